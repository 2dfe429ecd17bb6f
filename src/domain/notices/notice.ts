import type { EventCard } from '../event/card.ts'
import { claimPath, eventPath } from '../records/paths.ts'
import type { RsvpStatus } from '../rsvp/rsvp.ts'

export const NEWS_TOPICS = ['changes', 'confirmations', 'badges', 'answers'] as const
export const REMINDERS = ['dayBefore', 'hourBefore', 'atStart'] as const
/** What a person can turn on and off. */
export const TOPICS = [...NEWS_TOPICS, ...REMINDERS] as const
export type Reminder = (typeof REMINDERS)[number]
export type Topic = (typeof TOPICS)[number]

/** As much of an event as a notice tells. */
export type EventSummary = Pick<
  EventCard,
  'name' | 'startsAt' | 'endsAt' | 'timezone' | 'allDay' | 'status' | 'place' | 'room'
>

export type Change = (typeof CHANGES)[number]

/** The dates of a series that one notice tells of. */
export interface SeriesDates {
  uri: string
  count: number
  /** Empty in a push, which has no room for them. */
  subjects: string[]
  /** Not all of them changed in the same way. */
  mixed?: true
}

export interface ChangeNotice {
  kind: Change
  subject: string
  /** Absent from the push for an event that has been sealed. */
  event?: EventSummary
  /** Its place has changed as well. */
  newPlace?: true
  series?: SeriesDates
}

/** `commented` is for a host, and the last of `count` comments. */
export interface NoteNotice {
  kind: 'announced' | 'commented' | 'replied' | 'mentioned'
  subject: string
  event: EventSummary
  who: string
  /** How the note begins. */
  text: string
  count: number
}

/** Something to tell a person. `subject` is the canonical URI of an event, or a badge's. It holds no words of ours. */
export type Notice =
  | ChangeNotice
  | { kind: Reminder | 'confirmed' | 'leftWaitlist'; subject: string; event: EventSummary }
  /** `who` is the last of `count` people who gave this answer. */
  | { kind: 'answered'; subject: string; event: EventSummary; status: RsvpStatus; who: string; count: number }
  | { kind: 'badge'; subject: string; who: string }
  | NoteNotice
  | { kind: 'invited'; subject: string; event: EventSummary; who: string }
  /** A new event by someone who is followed, or in a `group` that is. A series has several `dates`. */
  | { kind: 'published'; subject: string; event: EventSummary; who: string; group?: string; dates: number }

/** What the Worker sends to a device. */
export type Push = { account: string } & (
  | { kind: 'notice'; notice: Notice; whoName?: string }
  /** Too many notices came at once to ring for each. */
  | { kind: 'several'; count: number }
  /** A time that the device asked for, without saying why. */
  | { kind: 'wake'; at: number }
  | { kind: 'welcome' }
)

const CHANGES = ['moved', 'relocated', 'cancelled', 'postponed', 'reinstated', 'removed', 'sealed'] as const

/** Any other kind shows only in the inbox. */
const TOPIC_OF: Partial<Record<Notice['kind'], Topic>> = {
  ...Object.fromEntries(CHANGES.map((kind) => [kind, 'changes'])),
  announced: 'changes',
  confirmed: 'confirmations',
  leftWaitlist: 'confirmations',
  badge: 'badges',
  answered: 'answers',
  dayBefore: 'dayBefore',
  hourBefore: 'hourBefore',
  atStart: 'atStart',
}

export const topicOf = ({ kind }: Notice): Topic | undefined => TOPIC_OF[kind]

export const isChange = (notice: Notice): notice is ChangeNotice => CHANGES.some((kind) => kind === notice.kind)

export function pathOf({ kind, subject }: Notice): string {
  if (['commented', 'replied', 'mentioned'].includes(kind)) return `${eventPath(subject)}#comments`
  if (kind === 'badge') return claimPath(subject)
  return kind === 'answered' ? `${eventPath(subject)}/guests` : eventPath(subject)
}

/** A push replaces an earlier one with the same tag, so that a reminder does not outlive the news of a move. */
export function tagOf(push: Push): string {
  if (push.kind === 'wake') return `wake ${push.at}`
  if (push.kind !== 'notice') return push.kind
  const { notice } = push
  if (notice.kind === 'answered') return `${notice.subject} ${notice.who}`
  if (notice.kind === 'announced') return `${notice.subject} announced`
  return topicOf(notice) === 'confirmations' ? `${notice.subject} confirmed` : notice.subject
}

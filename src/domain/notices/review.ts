// News is the difference between how things stand and what a person has been told. The device and the Worker each
// keep their own memory of that, and work it out with this one function.
import { compact, textOf } from '../../lib/json.ts'
import { wideHashOf } from '../../lib/text/hash.ts'
import { DAY } from '../../lib/time/instants.ts'
import { isCalledOff, isOver } from '../event/event.ts'
import type { Note } from '../note/note.ts'
import type { RsvpStatus } from '../rsvp/rsvp.ts'
import type { Change, ChangeNotice, EventSummary, NoteNotice, Notice } from './notice.ts'
import { gatherDates } from './series.ts'

/** How long an event is watched after its end, or remembered once it is out of sight. */
export const WATCHED_FOR = 30 * DAY
const MAX_TOLD = 10_000
const MAX_QUOTED = 280

/** `at` is when it happened, where that is known. */
interface Dated {
  at?: number
}

export interface GuestRsvp extends Dated {
  did: string
  status: RsvpStatus
}

export type NoteForReader = Pick<Note, 'id' | 'author' | 'text' | 'at'> & Pick<NoteNotice, 'kind'>

export type Role = 'hosting' | 'going' | 'interested' | 'saved'

/** How one account stands to an event now. */
export interface Involvement {
  subject: string
  role: Role
  /** May be absent once it is removed or sealed. */
  event?: EventSummary
  series?: string
  removed?: boolean
  /** It was public, and cannot be read any more. */
  sealed?: boolean
  /** This is the very version that they answered, or one from before it. */
  version?: 'answered' | 'earlier'
  waitlisted?: boolean
  confirmation?: Dated
  /** Other people's, for its host. */
  answers?: GuestRsvp[]
  /** Other people's that are meant for this account. */
  notes?: NoteForReader[]
}

export interface BadgeStanding extends Dated {
  subject: string
  from: string
}

export interface Involvements {
  events: Involvement[]
  badges: BadgeStanding[]
}

/** What is remembered of one event or badge. */
export interface Watch {
  subject: string
  /** As last seen, but with the last place that they knew it to be on at. Absent while it is out of sight. */
  event?: EventSummary
  series?: string
  /** When the event came into sight. */
  since?: number
  removed?: true
  sealed?: true
  /** It has only ever been seen as it was before they answered, so the step to the version that they answered is no news. */
  behind?: true
  /** They have been on its waitlist. */
  waitlisted?: true
  /** What is said only once. */
  told: string[]
  absentSince?: number
}

export const summaryOf = ({
  name,
  startsAt,
  endsAt,
  timezone,
  allDay,
  status,
  place,
  room,
}: EventSummary): EventSummary => compact({ name, startsAt, endsAt, timezone, allDay, status, place, room })

/** The most pressing of the changes, if any is worth telling. */
function changeOf(before: Watch, event: EventSummary, { removed, sealed }: Involvement): Change | undefined {
  const { status: was = 'scheduled', startsAt } = before.event ?? {}
  const { status = 'scheduled' } = event
  if (sealed) return before.sealed ? undefined : 'sealed'
  if (removed) return before.removed || before.sealed || was === 'cancelled' ? undefined : 'removed'
  if (isCalledOff(status)) return status === was ? undefined : status
  if (before.removed || was === 'cancelled') return 'reinstated'
  if (event.startsAt !== startsAt) return 'moved'
  if (was === 'postponed') return 'reinstated'
  return hasNewPlace(before, event) ? 'relocated' : undefined
}

/** A place that is a record of its own may arrive after its event, which is not a move. */
const hasNewPlace = ({ event: was }: Watch, { place, room }: EventSummary): boolean =>
  (!!was?.place && !!place && was.place !== place) || (!!was?.room && !!room && was.room !== room)

function noticeOfChange(before: Watch | undefined, event: EventSummary, involvement: Involvement) {
  const { subject, role, version, removed, sealed, series = before?.series } = involvement
  const isCatchingUp = before?.behind && version === 'answered' && !removed && !sealed
  const kind = before?.event && role !== 'hosting' && !isCatchingUp && changeOf(before, event, involvement)
  if (!kind) return undefined
  return compact<ChangeNotice>({
    kind,
    subject,
    event,
    newPlace: ((kind === 'moved' || kind === 'reinstated') && hasNewPlace(before, event)) || undefined,
    series: series ? { uri: series, count: 1, subjects: [subject] } : undefined,
  })
}

/** One for each kind, with the latest note's words. */
function noticesOfNotes(notes: NoteForReader[], about: Pick<NoteNotice, 'subject' | 'event'>): NoteNotice[] {
  return [...Map.groupBy(notes, ({ kind }) => kind)].map(([kind, alike]) => {
    const { author, text } = alike.reduce((a, b) => (b.at >= a.at ? b : a))
    const start = text.length > MAX_QUOTED ? `${textOf(text, MAX_QUOTED)}…` : text
    return { ...about, kind, who: author, text: start, count: alike.length }
  })
}

function reviewEvent(before: Watch | undefined, involvement: Involvement, since: number, now: number) {
  const { subject, removed, sealed, version, confirmation, answers = [], notes = [] } = involvement
  const known = involvement.event ?? before?.event
  if (!known) return []
  const event = summaryOf(known)
  const told = new Set(before?.told)
  const watchedSince = before?.event ? (before.since ?? since) : now
  const isNews = (key: string, { at }: Dated) => {
    if (told.has(key)) return false
    told.add(key)
    return at === undefined ? !!before : at > since
  }

  // Someone who has lost their place and is waiting again must hear of the next one.
  if (involvement.waitlisted && !confirmation) told.delete('confirmed')

  const notices: Notice[] = []
  const change = noticeOfChange(before, event, involvement)
  if (change) notices.push(change)
  if (confirmation && isNews('confirmed', confirmation)) {
    notices.push({ kind: before?.waitlisted ? 'leftWaitlist' : 'confirmed', subject, event })
  }
  const fresh = answers.filter((answer) => isNews(`${answer.did} ${answer.status}`, answer))
  for (const [status, alike] of Map.groupBy(fresh, (answer) => answer.status)) {
    const last = alike.reduce((a, b) => ((b.at ?? now) >= (a.at ?? now) ? b : a))
    notices.push({ kind: 'answered', subject, event, status, who: last.did, count: alike.length })
  }

  // What was written before they had anything to do with the event, they saw on its page. That is not remembered as
  // told, since a note that was read just as it was committed seems older than it is until the stream brings it.
  const unseen = notes
    .filter(({ at }) => !at || at > watchedSince)
    .filter(({ id, at }) => isNews(wideHashOf(id), { at }) && before?.event)
  const written = noticesOfNotes(unseen, { subject, event })
  // A new place is not told while the event is off, so it must still be new when the event is back on.
  const isOff = isCalledOff(event.status ?? 'scheduled')
  const lastKnown = (field: 'place' | 'room') => ((isOff || !event[field]) && before?.event?.[field]) || event[field]
  const watch = compact<Watch>({
    subject,
    event: compact({ ...event, place: lastKnown('place'), room: lastKnown('room') }),
    series: involvement.series ?? before?.series,
    since: watchedSince,
    removed: removed || undefined,
    sealed: sealed || undefined,
    behind: (version === 'earlier' && !change && (!before?.event || before.behind)) || undefined,
    waitlisted: involvement.waitlisted || before?.waitlisted,
    // What is forgotten while it still holds would be news again.
    told: [...told].slice(-(MAX_TOLD + answers.length + notes.length)),
  })
  // Thanks and photos come after the end.
  return { watch, notices: [...(isOver(event, now) ? [] : notices), ...written] }
}

function reviewBadge(before: Watch | undefined, { subject, from, at }: BadgeStanding, since: number) {
  // One that returns is news only if it was awarded while the last was away.
  const isNews = before ? (at ?? 0) > (before.absentSince ?? Infinity) : (at ?? Infinity) > since
  const notices: Notice[] = isNews ? [{ kind: 'badge', subject, who: from }] : []
  return { watch: { subject, told: [] }, notices }
}

/** Nothing from before `since` is news, so a first sync tells of nothing, in whatever order its records arrive. */
export function review(
  watches: Watch[],
  { events, badges }: Involvements,
  { since, now }: { since: number; now: number },
): { watches: Watch[]; notices: Notice[] } {
  const earlier = new Map(watches.map((watch) => [watch.subject, watch]))
  const reviewed = [
    ...events.flatMap((involvement) => reviewEvent(earlier.get(involvement.subject), involvement, since, now)),
    ...badges.map((badge) => reviewBadge(earlier.get(badge.subject), badge, since)),
  ]
  const present = new Set(reviewed.map(({ watch }) => watch.subject))
  // What has been told is kept for a while, in case its subject is only missing from an index that is being rebuilt.
  const absent = watches
    .filter(({ subject, absentSince = now }) => !present.has(subject) && now - absentSince < WATCHED_FOR)
    .map(({ subject, told, absentSince = now }) => ({ subject, told, absentSince }))
  return {
    watches: [...reviewed.map(({ watch }) => watch), ...absent],
    notices: gatherDates(reviewed.flatMap(({ notices }) => notices)),
  }
}

import { isChange, type Notice, type Push, type Topic, topicOf } from '../../src/domain/notices/notice.ts'
import { remindersOf } from '../../src/domain/notices/reminders.ts'
import { review, type Involvements, type Watch } from '../../src/domain/notices/review.ts'
import { compact } from '../../src/lib/json.ts'
import { DAY, HOUR, MINUTE } from '../../src/lib/time/instants.ts'

/** In case an alert was lost. */
const RECHECK_INTERVAL = 6 * HOUR
/** Anyone can answer an event or offer a badge, so after ringing for those the next ones are gathered for a while. */
export const QUIET_TIME = 5 * MINUTE
/** More notices than this at once, as when a host calls off a season, are sent as one. */
const MAX_AT_ONCE = 3
const NEWS_LIFETIME = 2 * DAY
const WAKE_LIFETIME = HOUR

export interface Account {
  did: string
  /** When it first asked for push. */
  since: number
  /** Every reminder up to here has been queued. */
  checkedAt: number
  quietUntil: number
}

/** What one account has asked for on one browser. */
export interface Device {
  endpoint: string
  topics: Topic[]
  timezone: string
  wakeAt: number[]
  /** It has had no push yet. */
  isNew?: boolean
}

export interface PlannedPush {
  endpoint: string
  push: Push
  expiresAt: number
}

export interface Plan {
  account: Account
  watches: Watch[]
  pushes: PlannedPush[]
  /** When to check again. */
  dueAt: number
  /** Those whose doings some of the pushes tell of, and who may be blocked. */
  people: string[]
}

export interface Subscriber {
  account: Account
  devices: Device[]
  watches: Watch[]
}

/** What a host has just made secret goes to no lock screen, and a push has little room. */
function asPushed(notice: Notice): Notice {
  if (!isChange(notice)) return notice
  const { kind, event, series } = notice
  return compact({
    ...notice,
    event: kind === 'sealed' ? undefined : event,
    series: series && { ...series, subjects: [] },
  })
}

const wants = ({ topics }: Device, notice: Notice): boolean => topics.some((topic) => topic === topicOf(notice))

function newsFor(account: string, device: Device, notices: Notice[]): Push[] {
  const wanted = notices.filter((notice) => wants(device, notice))
  const news: Push[] =
    wanted.length > MAX_AT_ONCE
      ? [{ account, kind: 'several', count: wanted.length }]
      : wanted.map((notice) => ({ account, kind: 'notice', notice: asPushed(notice) }))
  return device.isNew ? [{ account, kind: 'welcome' }, ...news] : news
}

/** Every push that a device wants at a set time. One is `foreseen` if its time was already known at the last check. */
function timetableOf({ account: { did: account }, watches }: Subscriber, device: Device, { events }: Involvements) {
  const knownStarts = new Map(watches.map(({ subject, event }) => [subject, event?.startsAt]))
  const reminders = events
    .flatMap((involvement) => remindersOf(involvement, device.topics, device.timezone))
    .map(({ at, until, ...notice }) => {
      const push: Push = { account, kind: 'notice', notice }
      return { at, until, push, foreseen: knownStarts.get(notice.subject) === notice.event.startsAt }
    })
  const wakes = device.wakeAt.map((at) => {
    const push: Push = { account, kind: 'wake', at }
    return { at, until: at + WAKE_LIFETIME, push, foreseen: true }
  })
  return [...reminders, ...wakes]
}

const withoutStrangers = ({ events }: Involvements): Involvements => ({
  events: events.map((involvement) => ({ ...involvement, answers: [] })),
  badges: [],
})

const everyoneIn = ({ events, badges }: Involvements): string[] => [
  ...badges.map(({ from }) => from),
  ...events.flatMap(({ answers = [], notes = [] }) => [
    ...notes.map(({ author }) => author),
    ...answers.map(({ did }) => did),
  ]),
]

/** What a blocked person has done is dated to before all news, so it is not told even once they are unblocked. */
export const withBlocksApplied = ({ events, badges }: Involvements, blocked: Set<unknown>): Involvements => ({
  events: events.map((involvement) => ({
    ...involvement,
    answers: involvement.answers?.map((answer) => (blocked.has(answer.did) ? { ...answer, at: 0 } : answer)),
    notes: involvement.notes?.map((note) => (blocked.has(note.author) ? { ...note, at: 0 } : note)),
  })),
  badges: badges.map((badge) => (blocked.has(badge.from) ? { ...badge, at: 0 } : badge)),
})

/**
 * What to send an account now, and what to remember. Reminders are never scheduled ahead: each check works them out
 * from the events as they stand, so they follow a move, and `checkedAt` lets each pass only once.
 */
export function planPushes(subscriber: Subscriber, involvements: Involvements, now: number): Plan {
  const { account, devices } = subscriber
  const isQuiet = now < account.quietUntil
  const { watches, notices } = review(subscriber.watches, isQuiet ? withoutStrangers(involvements) : involvements, {
    since: account.since,
    now,
  })
  const pushes: PlannedPush[] = []
  let dueAt = isQuiet ? account.quietUntil : now + RECHECK_INTERVAL
  for (const device of devices) {
    const { endpoint } = device
    for (const push of newsFor(account.did, device, notices))
      pushes.push({ endpoint, push, expiresAt: now + NEWS_LIFETIME })
    for (const { at, until, push, foreseen } of timetableOf(subscriber, device, involvements)) {
      if (at > now) dueAt = Math.min(dueAt, at)
      else if (foreseen && at > account.checkedAt && now < until) pushes.push({ endpoint, push, expiresAt: until })
    }
  }
  const ofPeople = notices.filter((notice) => 'who' in notice)
  const quietUntil = ofPeople.some(({ kind }) => kind !== 'announced') ? now + QUIET_TIME : account.quietUntil
  // A notice names only the last of those who did the same, and any of them may be blocked.
  const isTold = ofPeople.some((notice) => devices.some((device) => wants(device, notice)))
  const people = isTold ? [...new Set([...ofPeople.map(({ who }) => who), ...everyoneIn(involvements)])] : []
  return { account: { ...account, checkedAt: now, quietUntil }, watches, pushes, dueAt, people }
}

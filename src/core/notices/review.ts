// News is the difference between how things stand and what a person has been told. The device and the Worker each
// keep their own memory of that, and work it out with this one function.
import { compact } from '../json.ts'
import { isCalledOff, isOver } from '../records/event.ts'
import type { RsvpStatus } from '../records/rsvp.ts'
import { DAY } from '../time/instants.ts'
import type { Change, EventSummary, Notice } from './notice.ts'

/** How long an event is watched after its end, or remembered once it is out of sight. */
export const WATCHED_FOR = 30 * DAY
const MAX_TOLD = 10_000

/** `at` is when it happened, where that is known. */
interface Dated {
  at?: number
}

export interface Answer extends Dated {
  did: string
  status: RsvpStatus
}

export type Role = 'hosting' | 'going' | 'interested'

/** How one account stands to an event now. */
export interface EventStanding {
  subject: string
  role: Role
  /** May be absent once it is removed. */
  event?: EventSummary
  removed?: boolean
  /** They answered this very version, so nothing in it is news. */
  seen?: boolean
  waitlisted?: boolean
  confirmation?: Dated
  /** Other people's, for its host. */
  answers?: Answer[]
}

export interface BadgeStanding extends Dated {
  subject: string
  from: string
}

export interface Standings {
  events: EventStanding[]
  badges: BadgeStanding[]
}

/** What is remembered of one event or badge. */
export interface Watch {
  subject: string
  /** As last seen. Absent while it is out of sight. */
  event?: EventSummary
  removed?: true
  /** They have been on its waitlist. */
  waitlisted?: true
  /** What is said only once. */
  told: string[]
  absentSince?: number
}

const summaryOf = ({ name, startsAt, endsAt, timezone, allDay, status, place }: EventSummary): EventSummary =>
  compact({ name, startsAt, endsAt, timezone, allDay, status, place })

/** The most pressing of the changes, if any is worth telling. */
function changeOf(before: Watch | undefined, event: EventSummary, removed = false): Change | undefined {
  if (!before?.event) return undefined
  const { status: was = 'scheduled', startsAt, place } = before.event
  const { status = 'scheduled' } = event
  if (removed) return before.removed || was === 'cancelled' ? undefined : 'removed'
  if (isCalledOff(status)) return status === was ? undefined : status
  if (event.startsAt !== startsAt) return 'moved'
  if (before.removed || isCalledOff(was)) return 'reinstated'
  // A place that is a record of its own may arrive after its event, which is not a move.
  return place && event.place && place !== event.place ? 'relocated' : undefined
}

function reviewEvent(before: Watch | undefined, standing: EventStanding, since: number, now: number) {
  const { subject, role, removed, confirmation, answers = [] } = standing
  const known = standing.event ?? before?.event
  if (!known) return []
  const event = summaryOf(known)
  const told = new Set(before?.told)
  const isNews = (key: string, { at }: Dated) => {
    if (told.has(key)) return false
    told.add(key)
    return at === undefined ? !!before : at > since
  }

  const notices: Notice[] = []
  const change = role === 'hosting' || (standing.seen && !removed) ? undefined : changeOf(before, event, removed)
  if (change) notices.push({ kind: change, subject, event })
  if (confirmation && isNews('confirmed', confirmation)) {
    notices.push({ kind: before?.waitlisted ? 'leftWaitlist' : 'confirmed', subject, event })
  }
  const fresh = answers.filter((answer) => isNews(`${answer.did} ${answer.status}`, answer))
  for (const [status, alike] of Map.groupBy(fresh, (answer) => answer.status)) {
    const last = alike.reduce((a, b) => ((b.at ?? now) >= (a.at ?? now) ? b : a))
    notices.push({ kind: 'answered', subject, event, status, who: last.did, count: alike.length })
  }

  const watch = compact<Watch>({
    subject,
    event,
    removed: removed || undefined,
    waitlisted: standing.waitlisted || before?.waitlisted,
    told: [...told].slice(-MAX_TOLD),
  })
  return { watch, notices: isOver(event, now) ? [] : notices }
}

function reviewBadge(before: Watch | undefined, { subject, from, at = Infinity }: BadgeStanding, since: number) {
  const notices: Notice[] = !before && at > since ? [{ kind: 'badge', subject, who: from }] : []
  return { watch: { subject, told: [] }, notices }
}

/** Nothing from before `since` is news, so a first sync tells of nothing, in whatever order its records arrive. */
export function review(
  watches: Watch[],
  { events, badges }: Standings,
  { since, now }: { since: number; now: number },
): { watches: Watch[]; notices: Notice[] } {
  const earlier = new Map(watches.map((watch) => [watch.subject, watch]))
  const reviewed = [
    ...events.flatMap((standing) => reviewEvent(earlier.get(standing.subject), standing, since, now)),
    ...badges.map((badge) => reviewBadge(earlier.get(badge.subject), badge, since)),
  ]
  const present = new Set(reviewed.map(({ watch }) => watch.subject))
  // What has been told is kept for a while, in case its subject is only missing from an index that is being rebuilt.
  const absent = watches
    .filter(({ subject, absentSince = now }) => !present.has(subject) && now - absentSince < WATCHED_FOR)
    .map(({ subject, told, absentSince = now }) => ({ subject, told, absentSince }))
  return {
    watches: [...reviewed.map(({ watch }) => watch), ...absent],
    notices: reviewed.flatMap(({ notices }) => notices),
  }
}

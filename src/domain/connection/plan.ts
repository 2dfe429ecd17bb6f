// What must happen for the "Muster" calendar at a provider to hold what a person hosts and goes to.
import { compact, type JsonObject } from '../../lib/json.ts'
import { DAY } from '../../lib/time/instants.ts'
import { hasEnded } from '../../lib/time/schedule.ts'
import type { StatusLabels } from '../editing/status-label.ts'
import { type CalendarEvent, isCalledOff } from '../event/event.ts'
import { isAheadOf } from '../records/revisions.ts'
import { contentOf, type Copy, type CopyDraft, differing, digestsOf, sourceDigests } from './copies.ts'

/** Outlook follows five years at most, so only what starts within four is sent. */
export const SENT_AHEAD = 4 * 365 * DAY

/** What a device knows of an event. */
export interface Standing {
  event: CalendarEvent
  rev: string
  /** The person hosts it or is going. */
  attends: boolean
  isDiscreet: boolean
  /** Its record, if it is the person's own. */
  record?: JsonObject
}

/** `unsettled` is one that has unsent changes, or that the device cannot read whole. `unknown` is in no calendar here. */
export type Known = Standing | 'unsettled' | 'unknown'

export interface Wishes {
  /** Tells this connection from those of the person's other devices. */
  id: string
  account: string
  sendsPrivate?: boolean
  /** Private events were just turned off, so those that any device has sent are to go. */
  recallsPrivate?: boolean
  takesBack?: boolean
  /** The events whose copies were deleted there. */
  missing: string[]
}

export interface Writing {
  origin: string
  labels: StatusLabels
  now: number
}

export type Step =
  | { kind: 'create'; draft: CopyDraft }
  | { kind: 'update'; copy: Copy; draft: CopyDraft }
  | { kind: 'remove'; copy: Copy }
  | { kind: 'takeBack'; copy: Copy; record: JsonObject }
  | { kind: 'ask'; uri: string }

function draftOf(
  uri: string,
  standing: Standing,
  copy: Copy | undefined,
  wishes: Wishes,
  { origin, labels }: Writing,
): CopyDraft | undefined {
  const { event, rev, isDiscreet, record } = standing
  const [content, from] = [contentOf(uri, event, origin, labels), sourceDigests(uri, event)]
  if (!content || !from) return undefined
  const other = copy?.stamp.keeper === wishes.id ? undefined : copy?.stamp.keeper
  const stamp = compact({
    account: wishes.account,
    uri,
    rev,
    from,
    as: digestsOf(content),
    sealed: !!event.sealed || undefined,
    discreet: isDiscreet || undefined,
    keeper: other ?? (record && wishes.takesBack ? wishes.id : undefined),
  })
  return { ...content, isFree: isCalledOff(event.status), stamp }
}

function stepForCopy(
  copy: Copy,
  draft: CopyDraft,
  { record }: Standing,
  wishes: Wishes,
  now: number,
): Step | undefined {
  const [was, is] = [copy.stamp, draft.stamp]
  const hasChangedHere = differing(was.from, is.from).length > 0
  // Another device has written a version that has yet to reach this one.
  if (hasChangedHere && is.rev < was.rev && !isAheadOf(was.rev, now)) return undefined
  if (copy.edited && !copy.isTaken && record) {
    if (wishes.takesBack) return { kind: 'takeBack', copy, record }
    if (is.keeper && !hasChangedHere) return undefined
  }
  const isRestamped = was.sealed !== is.sealed || was.discreet !== is.discreet || was.keeper !== is.keeper
  return hasChangedHere || copy.edited || isRestamped ? { kind: 'update', copy, draft } : undefined
}

function stepFor(
  uri: string,
  known: Known,
  copy: Copy | undefined,
  wishes: Wishes,
  writing: Writing,
): Step | undefined {
  const removal = copy && ({ kind: 'remove', copy } as const)
  if (copy?.stamp.sealed && wishes.recallsPrivate) return removal
  // A device that lacks a private event's key knows nothing of it, and must not take that for a withdrawal.
  if (known === 'unsettled' || (known === 'unknown' && copy?.stamp.sealed)) return undefined
  if (known === 'unknown' || !known.attends) return removal
  const { event, record } = known
  if (event.sealed && !wishes.sendsPrivate) return copy?.stamp.sealed ? undefined : removal
  const draft = draftOf(uri, known, copy, wishes, writing)
  if (!draft || draft.startsAt > writing.now + SENT_AHEAD) return removal
  if (copy) return stepForCopy(copy, draft, known, wishes, writing.now)
  if (hasEnded(event, writing.now) || draft.isFree) return undefined
  return record && wishes.takesBack && wishes.missing.includes(uri) ? { kind: 'ask', uri } : { kind: 'create', draft }
}

/** `events` has every event of the person's calendar, and every one that has a copy. */
export function planSync(events: Map<string, Known>, copies: Copy[], wishes: Wishes, writing: Writing): Step[] {
  const byEvent = Map.groupBy(
    copies.toSorted((a, b) => (a.createdAt ?? 0) - (b.createdAt ?? 0) || (a.id < b.id ? -1 : 1)),
    ({ stamp }) => stamp.uri,
  )
  return [...events].flatMap(([uri, known]) => {
    // Two devices may each have added one at the same moment, and both keep the oldest. One that the person has
    // duplicated there and then changed is theirs.
    const [copy, ...others] = byEvent.get(uri) ?? []
    const doubles = others.filter(({ edited }) => !edited)
    const step = stepFor(uri, known, copy, wishes, writing)
    return [...(step ? [step] : []), ...doubles.map((double): Step => ({ kind: 'remove', copy: double }))]
  })
}

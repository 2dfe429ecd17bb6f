// Talks are events of their own, so calling off or moving their conference, here or in another app, does not touch them.
import { compact, type JsonObject, objectOf } from '../../lib/json.ts'
import { daysBetween } from '../../lib/time/days.ts'
import { readInstant, writeInstant } from '../../lib/time/instants.ts'
import { daysLater } from '../../lib/time/wall-times.ts'
import { dayIn } from '../../lib/time/zones.ts'
import { inCurrentShape } from '../editing/current-shape.ts'
import { type StatusLabels, withStatus } from '../editing/status-label.ts'
import { type CalendarEvent, isCalledOff, isOver, readEvent } from '../event/event.ts'
import { daysOf, MAX_DAYS } from './days.ts'

type SharedStatus = 'cancelled' | 'postponed' | 'scheduled'

/** What some talks must undergo to agree with their conference. `firstDay` is where a move puts the first of them. */
export type CatchUp<Item> = { talks: Item[] } & (
  | { kind: SharedStatus }
  | { kind: 'moved'; days: number; firstDay: string }
)

/** A talk that was called off by itself stays so when its conference is back on. */
function lacksStatus(record: JsonObject, wanted: SharedStatus, now: number): boolean {
  const talk = readEvent(record)
  if (!talk || talk.status === wanted) return false
  if (!isCalledOff(talk.status)) return wanted !== 'scheduled' && !isOver(talk, now)
  return wanted === 'cancelled' || objectOf(record.additionalData).calledOffWithParent === true
}

/**
 * The move that puts talks back on their conference's days: by whole weeks if that fits, or else to its first day.
 * There is none for a workshop on the eve, which makes the programme longer than the conference.
 */
function moveOnto(days: string[], talkDays: string[]): { days: number; firstDay: string } | undefined {
  const [first] = talkDays
  const strays = talkDays.filter((day) => !days.includes(day))
  if (!first || !strays.length || days.length === MAX_DAYS) return undefined
  const moves = days.map((firstDay) => ({ days: daysBetween(first, firstDay), firstDay }))
  const fitting = moves.slice(0, Math.max(0, days.length - daysBetween(first, talkDays.at(-1) ?? first)))
  const whole = fitting.find((move) => move.days % 7 === 0)
  return whole ?? fitting[0] ?? (strays.length === talkDays.length ? moves[0] : undefined)
}

export function catchUpOf<Item extends { base: JsonObject }>(
  conference: CalendarEvent,
  talks: Item[],
  zone: string,
  now: number,
): CatchUp<Item> | undefined {
  const kind = isCalledOff(conference.status) ? conference.status : 'scheduled'
  const lacking = talks.filter(({ base }) => lacksStatus(base, kind, now))
  if (lacking.length) return { kind, talks: lacking }
  if (kind !== 'scheduled') return undefined
  const talkDays = talks.flatMap(({ base }) => readInstant(base.startsAt) ?? []).map((start) => dayIn(start, zone))
  const move = moveOnto(daysOf(conference, zone), talkDays.toSorted())
  return move && { kind: 'moved', ...move, talks }
}

/** A move keeps the time on the conference's clocks, though they may go forward or back in between. */
export function caughtUp(talk: JsonObject, catchUp: CatchUp<unknown>, zone: string, labels: StatusLabels): JsonObject {
  if (catchUp.kind !== 'moved') {
    const calledOffWithParent = isCalledOff(catchUp.kind) || undefined
    const additionalData = compact({ ...objectOf(talk.additionalData), calledOffWithParent })
    return { ...withStatus(talk, catchUp.kind, labels), additionalData }
  }
  const [start, end] = [readInstant(talk.startsAt), readInstant(talk.endsAt)]
  if (start === undefined) return talk
  const moved = daysLater(start, catchUp.days, zone)
  const endsAt = end === undefined ? undefined : writeInstant(moved + end - start)
  return inCurrentShape({ ...talk, startsAt: writeInstant(moved), endsAt })
}

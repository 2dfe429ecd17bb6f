import { compact, type JsonObject, objectOf, textOf } from '../../lib/json.ts'
import { readInstant, writeInstant } from '../../lib/time/instants.ts'
import { isCount } from './terms.ts'

/**
 * `released` gives a place up and leaves the guest free to queue again. `cancelled` is said of a ticket. `waiting`
 * settles nothing: it tells the guest of a sealed event their turn, which depends on what only hosts can see.
 */
const OUTCOMES = ['confirmed', 'declined', 'released', 'cancelled', 'waiting'] as const
export type Outcome = (typeof OUTCOMES)[number]

const BASES = ['queue', 'ticket', 'turn'] as const

/** What a host or the server has decided about one guest. */
export interface Decision {
  event: string
  guest: string
  outcome: Outcome
  by: string
  /** By its maker's clock, and after every decision on the guest that they knew of. Zero in the older forms. */
  at: number
  /** Why it was made unasked. Absent if it is a host's own choice. */
  basis?: (typeof BASES)[number]
  /** The places that it gives, if more than one. */
  seats?: number
  /** It holds only if this many places are enough, or the event has more by now. Absent if it holds regardless. */
  limit?: number
  /** With `waiting`: their number on the waitlist, if there is one. */
  position?: number
  /** The host was warned that the event is full or the ticket cancelled, and went ahead. */
  override?: true
  /** When the desk received it. Of two confirmations for the last place, the first to be received holds. */
  heardAt?: number
}

/** The decision that counts for one guest. */
export type Ruling = Omit<Decision, 'event' | 'guest'>

const countOf = (value: unknown) => (isCount(value) ? value : undefined)

export function readDecision(value: unknown): Decision | undefined {
  const { outcome: stated, basis, seats, limit, override, ...rest } = objectOf(value)
  const [event, guest, by, at] = [textOf(rest.event), textOf(rest.guest), textOf(rest.by), readInstant(rest.at)]
  const outcome = OUTCOMES.find((known) => known === stated)
  if (!event || !guest || !by || !outcome || at === undefined) return undefined
  return compact<Decision>({
    event,
    guest,
    outcome,
    by,
    at,
    basis: BASES.find((known) => known === basis),
    seats: countOf(seats),
    limit: countOf(limit),
    position: countOf(rest.position),
    override: override === true || undefined,
    heardAt: readInstant(rest.heardAt),
  })
}

/** Without `heardAt`, which is the desk's to say. */
export const writeDecision = (decision: Decision): JsonObject =>
  compact({ ...decision, at: writeInstant(decision.at), heardAt: undefined })

/** At the same moment a refusal wins. */
const inOrder = (a: Ruling, b: Ruling): number =>
  a.at - b.at ||
  Number(a.outcome !== 'confirmed') - Number(b.outcome !== 'confirmed') ||
  (`${a.outcome} ${a.by} ${a.basis}` < `${b.outcome} ${b.by} ${b.basis}` ? -1 : 1)

export const whenHeard = ({ heardAt, at }: Ruling): number => heardAt ?? at

/** A proof, a signature or a mark in the event only repeats what the desk has, once it has anything as recent. */
const isReceipt = ({ heardAt, outcome, at, by }: Ruling, all: readonly Ruling[]): boolean =>
  !heardAt &&
  outcome === 'confirmed' &&
  all.some((other) => other.heardAt && (!at || (other.by === by && other.at >= at)))

/**
 * Which of the decisions on one guest counts, in whatever order they came. The latest does, except that only a host
 * can undo a host's decline, and only a host who was warned can admit someone whose ticket is cancelled.
 */
export function rulingOf(decisions: readonly Ruling[]): Ruling | undefined {
  const settling = decisions.filter(({ outcome }) => outcome !== 'waiting')
  const all = settling.filter((decision) => !isReceipt(decision, settling)).toSorted(inOrder)
  const chosen = all.findLast(({ basis }) => !basis)
  const ticket = all.findLast(({ basis }) => basis === 'ticket')
  if (ticket?.outcome === 'cancelled' && !(chosen?.override && chosen.at > ticket.at)) return ticket
  if (chosen?.outcome === 'declined') return chosen
  const latest = all.at(-1)
  if (latest?.outcome !== 'confirmed') return latest
  // Being confirmed a second time must not cost a guest their turn, nor a host's word its force.
  const run = all.slice(all.findLastIndex(({ outcome }) => outcome !== 'confirmed') + 1)
  const limits = run.map(({ limit }) => limit ?? Infinity)
  return compact({
    ...latest,
    basis: run.some(({ basis }) => basis === 'ticket') ? 'ticket' : latest.basis,
    limit: countOf(Math.max(...limits)),
    heardAt: Math.min(...run.map(whenHeard)),
  })
}

/** The turn that a guest was last told. */
export const turnOf = (decisions: readonly Ruling[]): Ruling | undefined =>
  decisions
    .filter(({ outcome }) => outcome === 'waiting')
    .toSorted(inOrder)
    .at(-1)

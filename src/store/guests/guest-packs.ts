// How an event's guests are stored as a view. IndexedDB charges by the row, so their lines are packed by a hash of the
// DID. A list of several packs also has a row of their tallies, so that a change to one guest touches one pack.
import { sealOf } from '../../domain/sealed/seal.ts'
import { hashOf, wideHashOf } from '../../lib/text/hash.ts'
import { rowsSeenBy } from '../account/access.ts'
import type { Store } from '../engine/database.ts'
import type { ViewRow } from '../engine/rows.ts'
import { viewRows } from '../engine/views.ts'
import type { EventFacts } from '../event/event-facts.ts'
import type { SocialGraph } from '../people/social-graph.ts'
import { type GuestLine, guestLinesFrom } from './guest-line.ts'
import { placesInside } from './guest-records.ts'
import { LOOK_UP_COST, rowsOfGuests } from './guest-rows.ts'
import { type GuestTally, sumOf, tallyOf } from './guest-tally.ts'

export const PACKS = 'guests'
export const TALLIES = 'guestTallies'
/** Packs are dealt again once they hold twice as many. */
const LINES_PER_PACK = 200

export interface Viewed {
  uri: string
  viewer: string
}

export interface PackTallies {
  /** A digest of what in the event bears on every line. */
  basis: string
  tallies: GuestTally[]
  /** A hash of each pack, for telling that it has changed without reading it. */
  digests: number[]
}

/** Some or all of an event's packs, and the tally of the whole list. */
export interface PackedGuests {
  tally: GuestTally
  packs: Map<number, GuestLine[]>
  /** The packs that are not among these are as they were stored. */
  partial?: true
  /** Absent if the list is one pack. */
  several?: PackTallies
}

export const packOf = (did: string, packs: number): number => hashOf(did) % packs

const byDid = (a: GuestLine, b: GuestLine): number => (a.did < b.did ? -1 : 1)

export const digestOf = (lines: GuestLine[]): number => hashOf(JSON.stringify(lines))

function basisOf(facts: EventFacts): string {
  const { record, hosts } = facts
  return wideHashOf(JSON.stringify([sealOf(record), placesInside(facts).toSorted(), hosts, record.declined]))
}

/** Undefined for a list of one pack, which is derived whole each time. */
export const storedTallies = async (store: Store, { uri, viewer }: Viewed) =>
  (await store.views.get([TALLIES, viewer, uri, 0]))?.value as PackTallies | undefined

export const linesIn = (row: ViewRow | undefined) => (row?.value ?? []) as GuestLine[]

/** In no useful order. */
export const storedLines = async (store: Store, { uri, viewer }: Viewed): Promise<GuestLine[]> =>
  (await viewRows(store, PACKS, viewer, uri).toArray()).flatMap(linesIn)

/** From facts that have all the event's rows. */
export function packAll(facts: EventFacts, graph: SocialGraph): PackedGuests {
  const lines = guestLinesFrom(facts, graph, facts.rows).toSorted(byDid)
  // Answers that only another account on the device may see have no line, and are counted from the rows each time.
  const isDivisible = facts.rows.length === facts.allRows.length
  const count = isDivisible ? Math.ceil(lines.length / LINES_PER_PACK) : 1
  if (count <= 1) return { tally: tallyOf(lines, facts), packs: new Map(lines.length ? [[0, lines]] : []) }
  const packs = Map.groupBy(lines, ({ did }) => packOf(did, count))
  const inOrder = Array.from({ length: count }, (_, position) => packs.get(position) ?? [])
  const [tallies, digests] = [inOrder.map((pack) => tallyOf(pack, facts)), inOrder.map(digestOf)]
  return { tally: sumOf(tallies), packs, several: { basis: basisOf(facts), tallies, digests } }
}

/** The packs that change with some people's lines. Undefined if the whole list has to be derived again. */
export async function repack(
  store: Store,
  facts: EventFacts,
  graph: SocialGraph,
  before: PackTallies,
  dids: string[],
): Promise<PackedGuests | undefined> {
  const { uri, viewer } = facts
  const [tallies, digests] = [[...before.tallies], [...before.digests]]
  const { lines: held } = sumOf(tallies)
  const isOutgrown = held + dids.length > 2 * LINES_PER_PACK * tallies.length
  if (isOutgrown || dids.length * LOOK_UP_COST > held || before.basis !== basisOf(facts)) return undefined

  const allRows = await rowsOfGuests(store, uri, dids)
  const rows = await rowsSeenBy(store, viewer, allRows)
  if (rows.length < allRows.length) return undefined
  const changed = new Set(dids)
  const lines = dids.length ? guestLinesFrom(facts, graph, rows, dids) : []
  const fresh = Map.groupBy(lines, ({ did }) => packOf(did, tallies.length))
  const positions = [...new Set(dids.map((did) => packOf(did, tallies.length)))]
  const stored = await store.views.bulkGet(positions.map((position) => [PACKS, viewer, uri, position]))
  const packs = new Map<number, GuestLine[]>()
  for (const [i, position] of positions.entries()) {
    const kept = linesIn(stored[i]).filter(({ did }) => !changed.has(did))
    const pack = [...kept, ...(fresh.get(position) ?? [])].toSorted(byDid)
    packs.set(position, pack)
    tallies[position] = tallyOf(pack, facts)
    digests[position] = digestOf(pack)
  }
  return { tally: sumOf(tallies), packs, partial: true, several: { ...before, tallies, digests } }
}

/** Every line, also those of the packs that have not changed. */
export async function withStoredPacks(store: Store, { uri, viewer }: Viewed, { packs, partial }: PackedGuests) {
  const stored = partial ? await viewRows(store, PACKS, viewer, uri).toArray() : []
  return [...packs.values(), ...stored.filter(({ position }) => !packs.has(Number(position))).map(linesIn)].flat()
}

export const rowsOfPacks = ({ packs, several }: PackedGuests): Omit<ViewRow, 'account' | 'subject'>[] => [
  ...[...packs].map(([position, value]) => ({ view: PACKS, position, value })),
  ...(several ? [{ view: TALLIES, position: 0, value: several }] : []),
]

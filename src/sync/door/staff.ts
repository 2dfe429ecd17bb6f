// Which devices are an event's doors: those whose keys are in the repositories of its present staff.
import { isRepoGone, listRecords } from '../../atproto/repo/repo.ts'
import { readDoorKey } from '../../domain/door/door-key.ts'
import { PASS_KEY } from '../../domain/records/nsids.ts'
import { finishAll } from '../../lib/error-log.ts'
import { sameJson } from '../../lib/json.ts'
import { readInstant, SECOND } from '../../lib/time/instants.ts'
import { doorOf } from '../../store/admission/door-row.ts'
import { changeSharing } from '../../store/door/sharing.ts'
import { type StaffedDoor, staffedDoor } from '../../store/door/staffed-door.ts'
import type { Network } from '../network.ts'

/** A browser that was cleared leaves its key behind, so only the newest count. */
const MAX_DOORS_PER_PERSON = 12
const ASK_AGAIN_AFTER = 5 * SECOND

async function doorKeysOf(network: Network, did: string): Promise<string[]> {
  const records = await listRecords(await network.pdsOf(did), did, PASS_KEY).catch((error: unknown) => {
    if (!isRepoGone(error)) throw error
    return []
  })
  const newest = records
    .map(({ value }) => value)
    .filter(({ doorKey }) => doorKey)
    .toSorted((a, b) => (readInstant(b.createdAt) ?? 0) - (readInstant(a.createdAt) ?? 0))
    .slice(0, MAX_DOORS_PER_PERSON)
  return (await Promise.all(newest.map(readDoorKey))).filter((key) => key !== undefined)
}

/** When each person's PDS was last asked for each door, since the page was opened. */
const askedAt = new WeakMap<Network, Map<string, number>>()

/** Everyone at first. After that one person a call, so that a large staff does not use up a venue's allowance at a PDS. */
function takeDue(network: Network, event: StaffedDoor): string[] {
  const asked = askedAt.get(network) ?? new Map<string, number>()
  askedAt.set(network, asked)
  const nameOf = (did: string) => `${event.viewer} ${event.uri} ${did}`
  const waited = (did: string) => Math.abs(network.now() - (asked.get(nameOf(did)) ?? Infinity))
  const due = event.staff.filter((did) => waited(did) >= ASK_AGAIN_AFTER)
  const unasked = due.filter((did) => !asked.has(nameOf(did)))
  const taken = unasked.length ? unasked : due.toSorted((a, b) => waited(b) - waited(a)).slice(0, 1)
  for (const did of taken) asked.set(nameOf(did), network.now())
  return taken
}

/** Looks for doors that have joined or left. Someone whose PDS does not answer keeps the doors that they had. */
export async function findDoors(network: Network, account: string, eventUri: string): Promise<void> {
  const { store } = network
  const event = await staffedDoor(network.store, account, eventUri)
  if (!event) return
  const lookUp = async (did: string) => {
    const found = await doorKeysOf(network, did)
    const { sharing } = await doorOf(store, event.viewer, event.uri)
    if (!sameJson(found, sharing?.keys[did]))
      await changeSharing(store, event, network.now(), ({ keys }) => ({ keys: { ...keys, [did]: found } }))
  }
  await finishAll(takeDue(network, event).map(lookUp))
}

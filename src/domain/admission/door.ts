import { compact } from '../../lib/json.ts'
import { arrivals, type CheckIn } from './check-ins.ts'
import type { Admission } from './guest-list.ts'
import { isPassFor, type PassFlaw, passFlaw, readPass } from './pass.ts'

/** All that a phone needs to work the door with no network. */
export interface Door {
  eventUri: string
  name?: string
  /** By DID. `keys` are the `did:key`s of the pass keys in that guest's own repository. */
  guests: ReadonlyMap<string, Admission & { keys: readonly string[] }>
  /** Those of the day. */
  checkIns: readonly CheckIn[]
}

/** None says that someone was declined, which is between them and the hosts. */
export type Refusal = PassFlaw | 'not-a-pass' | 'not-on-list' | 'not-confirmed' | 'cancelled'

/** The caller stores the `checkIn` of `admitted`. In a refusal, `did` is only who the pass names. */
export type DoorAnswer =
  { result: 'admitted' | 'already-in'; checkIn: CheckIn } | { result: 'refused'; reason: Refusal; did?: string }

/** The answer for someone whose identity is not in doubt. It can be asked again as the door learns more. */
export function judge(admission: Admission | undefined, checkIn: CheckIn, first = checkIn): DoorAnswer {
  const { did } = checkIn
  if (admission?.standing === 'cancelled') return { result: 'refused', reason: 'cancelled', did }
  if (first.at !== checkIn.at || first.door !== checkIn.door) return { result: 'already-in', checkIn: first }
  if (admission?.standing === 'confirmed') return { result: 'admitted', checkIn }
  return { result: 'refused', reason: admission ? 'not-confirmed' : 'not-on-list', did }
}

function admit({ guests, checkIns, name }: Door, did: string, method: CheckIn['method'], now: number): DoorAnswer {
  const guest = guests.get(did)
  // At the same instant as another of theirs, it would be taken for that one, which may have been undone.
  let at = now
  const taken = new Set(checkIns.filter((earlier) => earlier.did === did).map((earlier) => earlier.at))
  while (taken.has(at)) at++
  const checkIn = compact({ did, at, method, door: name, friends: (guest?.seats ?? 1) - 1 || undefined })
  return judge(guest, checkIn, arrivals(checkIns).get(did))
}

/** Answers whatever text the camera read. */
export async function admitByPass(door: Door, text: string, now: number): Promise<DoorAnswer> {
  const pass = readPass(text)
  if (!pass) return { result: 'refused', reason: 'not-a-pass' }
  const { did } = pass
  const guest = door.guests.get(did)
  if (!guest && (await isPassFor(pass, door.eventUri))) return { result: 'refused', reason: 'not-on-list', did }
  const flaw = await passFlaw(pass, door.eventUri, guest?.keys ?? [], now)
  return flaw ? { result: 'refused', reason: flaw, did } : admit(door, did, 'pass', now)
}

/** For a guest who is recognised and found in the list. */
export const admitByName = (door: Door, did: string, now: number): DoorAnswer => admit(door, did, 'name', now)

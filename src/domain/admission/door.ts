import { arrivals, type CheckIn } from './check-ins.ts'
import { isPassFor, type PassFlaw, passFlaw, readPass } from './pass.ts'

/** All that the host's phone needs to work the door with no network. */
export interface Door {
  eventUri: string
  /** By DID. `keys` are the `did:key`s of the pass keys in that guest's own repository. */
  guests: ReadonlyMap<string, { confirmed: boolean; keys: readonly string[] }>
  checkIns: readonly CheckIn[]
}

export type Refusal = PassFlaw | 'not-a-pass' | 'not-on-list' | 'not-confirmed'

/** The caller stores the `checkIn` of `admitted`. In a refusal, `did` is only who the pass names. */
export type DoorAnswer =
  { result: 'admitted' | 'already-in'; checkIn: CheckIn } | { result: 'refused'; reason: Refusal; did?: string }

function admit({ guests, checkIns }: Door, checkIn: CheckIn): DoorAnswer {
  const { did } = checkIn
  const earlier = arrivals(checkIns).get(did)
  if (earlier) return { result: 'already-in', checkIn: earlier }
  const guest = guests.get(did)
  if (!guest?.confirmed) return { result: 'refused', reason: guest ? 'not-confirmed' : 'not-on-list', did }
  return { result: 'admitted', checkIn }
}

/** Answers whatever text the camera read. */
export async function admitByPass(door: Door, text: string, now: number): Promise<DoorAnswer> {
  const pass = readPass(text)
  if (!pass) return { result: 'refused', reason: 'not-a-pass' }
  const { did } = pass
  const guest = door.guests.get(did)
  if (!guest && (await isPassFor(pass, door.eventUri))) return { result: 'refused', reason: 'not-on-list', did }
  const flaw = await passFlaw(pass, door.eventUri, guest?.keys ?? [], now)
  return flaw ? { result: 'refused', reason: flaw, did } : admit(door, { did, at: now, method: 'pass' })
}

/** For a guest whom the host recognises and finds in the list. */
export const admitByName = (door: Door, did: string, now: number): DoorAnswer =>
  admit(door, { did, at: now, method: 'name' })

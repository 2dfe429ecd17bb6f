import { call } from '../../atproto/api/lexicon-client.ts'
import { type CheckIn, identityOf } from '../../domain/admission/check-ins.ts'
import type { DoorKey } from '../../domain/door/door-key.ts'
import { logAddress } from '../../domain/door/log-address.ts'
import { inboxKeys, openInvitation, openPage } from '../../domain/door/pages.ts'
import { doorsOf, heardMark, type Reading, withShared } from '../../domain/door/sharing.ts'
import { calendar } from '../../domain/generated/community.ts'
import { chunksOf } from '../../lib/chunks.ts'
import { logged } from '../../lib/error-log.ts'
import { doorOf } from '../../store/admission/door-row.ts'
import { changeSharing } from '../../store/door/sharing.ts'
import { type StaffedDoor, staffedDoor } from '../../store/door/staffed-door.ts'
import type { Network } from '../network.ts'
import { storedDoorKey } from './door-key.ts'

/** Each has an inbox and a log, and the relay reads 200 at a time. */
const DOORS_PER_CALL = 100

interface OtherDoor extends Reading {
  point: string
  inbox: { address: string; key: string }
  /** Its person is no longer one of the staff. */
  hasLeft: boolean
}

interface Heard {
  from: OtherDoor
  circle: string
  checkIns: CheckIn[]
}

async function inboxFrom(own: DoorKey, eventUri: string, point: string) {
  const { secret, key } = await inboxKeys(own, eventUri, point, own.point)
  return { address: await logAddress(secret), key }
}

/** One request, which moves each door's cursors on. A page that does not open is passed over, or it would block the rest. */
async function readOn(network: Network, doors: OtherDoor[]) {
  const logs = doors.flatMap(({ inbox, inboxAfter, log }) => [
    { address: inbox.address, after: inboxAfter },
    ...(log ? [{ address: log.address, after: log.after }] : []),
  ])
  const { pages, more } = await call(network.index, calendar.getDoorPages.main, { logs })
  const byAddress = Map.groupBy(pages, ({ address }) => address)
  const heard: Heard[] = []
  let isInvited = false
  for (const door of doors) {
    const { log, inbox } = door
    for (const { seq, data } of (log && byAddress.get(log.address)) ?? []) {
      const page = log && (await openPage(log.key, data).catch(logged("open a door's page")))
      if (page) heard.push({ from: door, ...page })
      door.log = log && { ...log, after: seq }
    }
    for (const { seq, data } of byAddress.get(inbox.address) ?? []) {
      const invitation = await openInvitation(inbox.key, data).catch(logged("open a door's invitation"))
      door.inboxAfter = seq
      if (!invitation || invitation.number <= (door.log?.number ?? 0)) continue
      door.log = invitation
      isInvited = true
    }
  }
  return { heard, hasMoved: pages.length > 0, more: more || isInvited }
}

/** The check-ins are stored with the cursors, so none is skipped. A door that has left can add but no longer undo. */
const storeHeard = ({ store, now }: Network, event: StaffedDoor, doors: OtherDoor[], heard: Heard[]) =>
  changeSharing(store, event, now(), ({ log, readings }, { checkIns: held }) => {
    const known = new Set(heard.some(({ from }) => from.hasLeft) ? held.map(identityOf) : [])
    const atRelay = heard.flatMap(({ from, circle, checkIns }) =>
      from.hasLeft
        ? checkIns.filter((checkIn) => !known.has(identityOf(checkIn)))
        : checkIns.map((checkIn) => ({ ...checkIn, shared: heardMark(log, circle) })),
    )
    const moved = doors.map((door): [string, Reading] => [door.point, { inboxAfter: door.inboxAfter, log: door.log }])
    return { checkIns: withShared(held, atRelay, log), readings: { ...readings, ...Object.fromEntries(moved) } }
  })

/** Fetches the other doors' news. Those of someone who has left the staff are read one last time, and then forgotten. */
export async function hearDoors(network: Network, account: string, eventUri: string): Promise<void> {
  const { store } = network
  const event = await staffedDoor(network.store, account, eventUri)
  if (!event) return
  const [own, { sharing }] = await Promise.all([
    storedDoorKey(store, event.viewer),
    doorOf(store, event.viewer, event.uri),
  ])
  if (!own || !sharing) return
  const { staff } = event
  const left = Object.keys(sharing.keys).filter((did) => !staff.includes(did))
  const present = doorsOf(sharing, staff)
  // A door whose key has gone, as at a sign-out, may have left pages just before.
  const points = new Set([...present, ...doorsOf(sharing, left), ...Object.keys(sharing.readings)])
  points.delete(own.point)
  const others = await Promise.all(
    [...points].map(async (point) => ({
      ...sharing.readings[point],
      point,
      inbox: await inboxFrom(own, event.uri, point),
      hasLeft: !present.includes(point),
    })),
  )
  for (const doors of chunksOf(others, () => 1, DOORS_PER_CALL)) {
    for (let more = true; more; ) {
      const read = await readOn(network, doors)
      if (read.hasMoved) await storeHeard(network, event, doors, read.heard)
      more = read.more && read.hasMoved
    }
  }
  const gone = others.filter(({ hasLeft }) => hasLeft).map(({ point }) => point)
  if (!left.length && !gone.length) return
  await changeSharing(store, event, network.now(), ({ keys, readings }) => ({
    keys: without(keys, left),
    readings: without(readings, gone),
  }))
}

const without = <Value>(record: Record<string, Value>, keys: string[]): Record<string, Value> =>
  Object.fromEntries(Object.entries(record).filter(([key]) => !keys.includes(key)))

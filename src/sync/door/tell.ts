import { call } from '../../atproto/api/lexicon-client.ts'
import type { DoorKey, LogKeys } from '../../domain/door/door-key.ts'
import { inboxKeys, ownLogKeys, sealInvitation, sealPages } from '../../domain/door/pages.ts'
import { circleOf, doorsOf, isSpent, nextLog, type OwnLog, unshared, withShared } from '../../domain/door/sharing.ts'
import { calendar } from '../../domain/generated/community.ts'
import { chunksOf } from '../../lib/chunks.ts'
import { doorOf } from '../../store/admission/door-row.ts'
import { changeSharing } from '../../store/door/sharing.ts'
import { type StaffedDoor, staffedDoor } from '../../store/door/staffed-door.ts'
import type { Network } from '../network.ts'
import { storedDoorKey } from './door-key.ts'

const PAGES_PER_CALL = 25

interface Writer {
  own: DoorKey
  log: OwnLog
  keys: LogKeys
}

async function invite(
  network: Network,
  event: StaffedDoor,
  { own, log, keys }: Writer,
  readers: string[],
): Promise<void> {
  const note = (points: string[], isSent: boolean) =>
    changeSharing(network.store, event, network.now(), (sharing) => ({
      log: { ...log, readers: { ...sharing.log.readers, ...Object.fromEntries(points.map((to) => [to, isSent])) } },
    }))
  for (const points of chunksOf(readers, () => 1, PAGES_PER_CALL)) {
    // First, since they will have the key even if the reply is lost.
    await note(points, false)
    const pages = await Promise.all(
      points.map(async (to) => sealInvitation(await inboxKeys(own, event.uri, own.point, to), keys, log.number)),
    )
    await call(network.index, calendar.putDoorPages.main, { pages })
    await note(points, true)
  }
}

async function tell(network: Network, event: StaffedDoor, own: DoorKey): Promise<void> {
  const { store, now } = network
  const { sharing, checkIns } = await doorOf(store, event.viewer, event.uri)
  const readers = sharing ? doorsOf(sharing, event.staff).filter((point) => point !== own.point) : []
  if (!sharing || !readers.length) return
  const log = isSpent(sharing.log, readers, now()) ? nextLog(sharing.log, now()) : sharing.log
  if (log !== sharing.log) await changeSharing(store, event, now(), () => ({ log }))

  const circle = circleOf([own.point, ...readers])
  const news = unshared(checkIns, log, circle)
  const hasPages = news.length > 0 || checkIns.some(({ shared }) => shared === log.id)
  const uninvited = hasPages ? readers.filter((point) => !log.readers[point]) : []
  if (!news.length && !uninvited.length) return
  const keys = await ownLogKeys(own, event.uri, log.id)
  await invite(network, event, { own, log, keys }, uninvited)

  const sent: typeof checkIns = []
  try {
    for (const sealed of await sealPages(keys, circle, news)) {
      await call(network.index, calendar.putDoorPages.main, { pages: [sealed.page] })
      sent.push(...sealed.checkIns.map((checkIn) => ({ ...checkIn, shared: log.id })))
    }
  } finally {
    // Once, since a long list of check-ins is slow to store. A page that is sent twice does no harm.
    if (sent.length)
      await changeSharing(store, event, now(), (_, door) => ({ checkIns: withShared(door.checkIns, sent, log) }))
  }
}

/** Leaves at the relay whatever the other doors may lack. With nothing new, or no other door, it sends nothing. */
export async function tellDoors(network: Network, account: string, eventUri: string): Promise<void> {
  const own = await storedDoorKey(network.store, account)
  if (!own) return
  await navigator.locks.request(`muster-door-log ${own.point}`, async () => {
    const event = await staffedDoor(network.store, account, eventUri)
    if (event) await tell(network, event, own)
  })
}

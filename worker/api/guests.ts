import { LRUCache } from 'lru-cache'
import { ownDid } from '../../src/atproto/api/worker-identity.ts'
import { calendar } from '../../src/domain/generated/community.ts'
import { SECOND } from '../../src/lib/time/instants.ts'
import { readEventHeads } from '../catalog/admissions.ts'
import { type ArrivalKey, GUEST_MEMORY, oldestGuestChange, readGuestChanges, readGuests } from '../catalog/guests.ts'
import type { Context } from '../context.ts'
import { currentLists } from '../desk/guest-lists.ts'
import { placeAt, type PublicQueue, publicQueueOf } from '../desk/public-queue.ts'
import { deciderOf } from '../desk/rounds.ts'
import { readDeskHeads } from '../desk/stored-desks.ts'
import { tupleCursors } from './cursors.ts'
import { ApiError } from './errors.ts'
import { openMethod } from './method.ts'
import { eventUriParam, instantParam } from './params.ts'

const pageCursors = tupleCursors<ArrivalKey>('arrivals', 'number', 'string')
/** `at` is a time by which every earlier change had been told. */
const changeCursors = tupleCursors<[epoch: string, seq: number, at: number]>(
  'guest changes',
  'string',
  'number',
  'number',
)

/** Working a queue out reads every guest, and all of them ask. Shorter ones are cheap, and so always fresh. */
const LONG_QUEUE = 2000
const longQueues = new LRUCache<string, PublicQueue>({
  ttl: 10 * SECOND,
  maxSize: 100_000,
  sizeCalculation: ({ places }) => places.size,
})

const noSuchEvent = () => new ApiError(404, 'NotFound', 'The index has no such event')

async function askedEvent(c: Context, eventUri: string): Promise<string> {
  // A device takes the reply as the last word on who has withdrawn.
  c.header('Cache-Control', 'no-store')
  const uri = await eventUriParam(c, 'eventUri', eventUri)
  if (!uri) throw noSuchEvent()
  return uri
}

export const getGuests = openMethod(calendar.getGuests.main, async (c, { eventUri, limit, cursor }) => {
  const [after, now] = [pageCursors.read(cursor), Date.now()]
  const { epoch, seq, rsvps, next, counted } = await readGuests(c.var.db, await askedEvent(c, eventUri), limit, after)
  return { rsvps, cursor: next && pageCursors.write(next), since: changeCursors.write([epoch, seq, now]), ...counted }
})

export const getGuestChanges = openMethod(calendar.getGuestChanges.main, async (c, { eventUri, since }) => {
  const [[knownEpoch, after, at] = ['', 0, 0], now] = [changeCursors.read(since, 'since'), Date.now()]
  const uri = await askedEvent(c, eventUri)
  const { epoch, seq, counted, ...changes } = await readGuestChanges(
    c.var.db,
    uri,
    Math.max(after, oldestGuestChange(now)),
  )
  if (epoch !== knownEpoch || at < now - GUEST_MEMORY)
    throw new ApiError(400, 'ExpiredCursor', 'The changes since then are not known. Read the list again')
  return { ...changes, ...counted, since: changeCursors.write([epoch, seq, changes.more ? at : now]) }
})

async function readQueue(c: Context, uri: string): Promise<PublicQueue> {
  const [[head], deskOf] = await Promise.all([readEventHeads(c.var.db, [uri]), readDeskHeads(c.var.ledger, [uri])])
  const list = head?.record && (await currentLists(c.var, [head], deskOf)).get(uri)
  if (!list) throw noSuchEvent()
  return publicQueueOf(list, deciderOf(head, [ownDid(c.var.origin)], Date.now()) !== undefined)
}

export const getQueuePlace = openMethod(calendar.getQueuePlace.main, async (c, { eventUri, did, seenAt }) => {
  const instant = instantParam('seenAt', seenAt)
  const uri = await askedEvent(c, eventUri)
  let queue = longQueues.get(uri)
  // Someone who has only just answered is not in one that was kept.
  if (!queue || (did && !queue.places.has(did))) {
    queue = await readQueue(c, uri)
    if (queue.places.size > LONG_QUEUE) longQueues.set(uri, queue)
  }
  const place = did ? queue.places.get(did) : instant === undefined ? undefined : placeAt(queue, instant)
  return { placesLeft: queue.placesLeft, ...place }
})

import {
  type HostSeq,
  type JetstreamEndpoint,
  jetstreamEndpoints,
  readStreamMessage,
  type StreamCursor,
  seqAt,
  subscriptionUrl,
} from '../../atproto/repo/jetstream.ts'
import { isAheadOf } from '../../domain/records/revisions.ts'
import { logged } from '../../lib/error-log.ts'
import { DAY, MINUTE, SECOND } from '../../lib/time/instants.ts'
import { pause } from '../../lib/time/pause.ts'
import { ingest } from '../../store/engine/ingest.ts'
import type { RecordUpdate } from '../../store/engine/next-row.ts'
import { readCursor, saveCursor } from '../../store/engine/stream-cursor.ts'
import type { Network } from '../network.ts'

export interface StreamTiming {
  /** For the socket to open. */
  connect: number
  /** Scripts cannot see pings, so a dead socket looks like a quiet one. Either is reopened after this long. */
  silence: number
  /** The first wait once every host has failed; it doubles up to half a minute. */
  retry: number
}

/** A host replays by reading the whole network's commits, so for more than this it is quicker to catch up. */
const LONGEST_REPLAY = 5 * MINUTE
const TIMING: StreamTiming = { connect: 10 * SECOND, silence: LONGEST_REPLAY, retry: SECOND }
const MAX_RETRY = 30 * SECOND
/** With this many waiting to be stored the socket is dropped, and resumed from the cursor. */
const MAX_BACKLOG = 2000
/** A fresh start overlaps the catch-up that runs beside it. */
const FRESH_OVERLAP = MINUTE
/** A phone's clock can be days slow, so it only catches a stream that lies about the time as well. */
const SLOWEST_CLOCK = 7 * DAY

/** Where to resume. After a long gap, or by a clock that disagrees with the stream's, that is nowhere. */
async function startingCursor({ store, now }: Network): Promise<StreamCursor | undefined> {
  const saved = await readCursor(store)
  if (saved) return Math.abs(now() - saved.timeUs / 1000) < LONGEST_REPLAY ? saved : undefined
  const fresh = { timeUs: (now() - FRESH_OVERLAP) * 1000 }
  await store.write(['settings'], () => saveCursor(store, fresh))
  return fresh
}

/** Stores what one socket carries until it closes, stalls or is stopped. False if the host would not serve it. */
async function listen(
  network: Network,
  endpoint: JetstreamEndpoint,
  cursor: StreamCursor | undefined,
  signal: AbortSignal,
  timing: StreamTiming,
): Promise<boolean> {
  const { store, now } = network
  if (signal.aborted) return false
  const firstSeq = seqAt(endpoint, cursor) ?? 0
  const socket = new WebSocket(
    subscriptionUrl(endpoint, { collections: store.model.registry.inRepository, commitsOnly: true, cursor }),
  )
  const { promise: ended, resolve: end } = Promise.withResolvers<void>()
  const listening = new AbortController()
  const stop = () => {
    listening.abort()
    end()
  }
  let watchdog = setTimeout(stop, timing.connect)
  const expectMore = () => {
    clearTimeout(watchdog)
    watchdog = setTimeout(stop, timing.silence)
  }

  let served = false
  let backlog: RecordUpdate[] = []
  const start = cursor ?? { timeUs: now() * 1000 }
  let reached = start
  // One chain, so that batches are stored in order and none is stored after one has failed.
  let stored = Promise.resolve()
  const enqueue = (work: () => Promise<void>) => {
    stored = stored.then(work)
    stored.catch(stop)
  }
  const storeBacklog = async () => {
    const batch = backlog
    backlog = []
    await ingest(store, batch, 'stream', now(), reached)
  }
  const noteGap = () =>
    store.write(['settings'], async () => {
      await store.setSetting('streamGapAt', now())
      if (!cursor) await saveCursor(store, start)
    })
  const open = () => {
    served = true
    expectMore()
    // Only now, so that what is fetched to fill the gap reaches as far as the socket.
    if (!cursor) enqueue(noteGap)
  }
  const receive = ({ data }: MessageEvent) => {
    const message = readStreamMessage(data)
    expectMore()
    if (message.kind === 'gap') enqueue(noteGap)
    if (message.kind !== 'commit') return
    const { uri, rev, record, timeUs, seq } = message
    // The host has numbered its messages anew, and taken ours for one that is still to come.
    if (seq !== undefined && seq < firstSeq) {
      served = false
      stop()
      return
    }
    if (isAheadOf(rev, Math.min(timeUs / 1000, now() + SLOWEST_CLOCK))) return
    reached = { timeUs: Math.max(reached.timeUs, timeUs), at: seq === undefined ? seq : { url: endpoint.url, seq } }
    if (backlog.push({ uri, rev, record, streamedAt: timeUs / 1000 }) === 1) enqueue(storeBacklog)
    if (backlog.length >= MAX_BACKLOG) stop()
  }

  const options = { signal: listening.signal }
  socket.addEventListener('open', open, options)
  socket.addEventListener('message', receive, options)
  socket.addEventListener('close', stop, options)
  socket.addEventListener('error', stop, options)
  signal.addEventListener('abort', stop, options)
  await ended
  clearTimeout(watchdog)
  socket.close()
  await stored
  return served
}

/** A script cannot see why a socket was refused, so a host that will not take its sequence number is given the time. */
async function resume(network: Network, endpoint: JetstreamEndpoint, signal: AbortSignal, timing: StreamTiming) {
  const cursor = await startingCursor(network)
  if (await listen(network, endpoint, cursor, signal, timing)) return true
  return cursor?.at?.url === endpoint.url && listen(network, endpoint, { timeUs: cursor.timeUs }, signal, timing)
}

/** Follows Jetstream into the store until stopped. Version 2 is preferred: it can leave out account events. */
export async function followStream(network: Network, signal: AbortSignal, timing = TIMING): Promise<void> {
  let failures = 0
  let idleRounds = 0
  let home: HostSeq | undefined
  while (!signal.aborted) {
    const config = await network.config().catch(logged('read the network’s settings'))
    const endpoints = jetstreamEndpoints(config?.jetstreamUrls ?? [])
    const startedAt = network.now()
    // The host that last brought news is kept. After a round with none the next is tried, so a mute one cannot hold us.
    const latest = await network.store.setting('streamSeq').catch(logged('read the stream’s cursor'))
    if (latest && latest.seq !== home?.seq) [home, idleRounds] = [latest, 0]
    for (const version of [2, 1]) {
      const hosts = endpoints.filter((endpoint) => endpoint.version === version)
      const homeIndex = hosts.findIndex(({ url }) => url === home?.url)
      const first = (Math.max(0, homeIndex) + idleRounds) % hosts.length
      let served = false
      for (const endpoint of [...hosts.slice(first), ...hosts.slice(0, first)]) {
        served ||= !!(await resume(network, endpoint, signal, timing).catch(logged('store the stream')))
      }
      if (served) break
    }
    idleRounds++
    failures = network.now() - startedAt < MINUTE ? failures + 1 : 0
    if (failures)
      await pause(Math.min(timing.retry * 2 ** (failures - 1), MAX_RETRY) * (0.5 + Math.random() / 2), signal)
  }
}

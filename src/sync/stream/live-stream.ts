import {
  type JetstreamEndpoint,
  jetstreamEndpoints,
  REPLAY_WINDOW,
  readStreamMessage,
  subscriptionUrl,
} from '../../atproto/repo/jetstream.ts'
import { isAheadOf } from '../../domain/records/revisions.ts'
import { logged } from '../../lib/error-log.ts'
import { DAY, MINUTE, SECOND } from '../../lib/time/instants.ts'
import { ingest } from '../../store/engine/ingest.ts'
import type { RecordUpdate } from '../../store/engine/next-row.ts'
import type { Network } from '../network.ts'

export interface StreamTiming {
  /** For the socket to open. */
  connect: number
  /** Scripts cannot see pings, so a dead socket looks like a quiet one. Either is reopened after this long. */
  silence: number
  /** The first wait once every host has failed; it doubles up to half a minute. */
  retry: number
}

const TIMING: StreamTiming = { connect: 10 * SECOND, silence: 45 * SECOND, retry: SECOND }
const MAX_RETRY = 30 * SECOND
/** With this many waiting to be stored the socket is dropped, and resumed from the cursor. */
const MAX_BACKLOG = 2000
/** A fresh start overlaps the catch-up that runs beside it. */
const FRESH_OVERLAP = MINUTE
/** A phone's clock can be days slow, so it only catches a stream that lies about the time as well. */
const SLOWEST_CLOCK = 7 * DAY

/** Where to resume. Beyond the replay window that is the present, and a catch-up has to cover the rest. */
async function startingCursor({ store, now }: Network): Promise<number> {
  const saved = await store.setting('streamCursor')
  if (saved !== undefined && now() - saved / 1000 < REPLAY_WINDOW) return saved
  const cursor = (now() - FRESH_OVERLAP) * 1000
  await store.write(['settings'], async () => {
    if (saved !== undefined) await store.setSetting('streamGapAt', now())
    await store.setSetting('streamCursor', cursor)
  })
  return cursor
}

/** Stores what one socket carries until it closes, stalls or is stopped. True if it ever opened. */
async function listen(network: Network, endpoint: JetstreamEndpoint, signal: AbortSignal, timing: StreamTiming) {
  const { store, now } = network
  const cursorUs = await startingCursor(network)
  if (signal.aborted) return false
  const socket = new WebSocket(
    subscriptionUrl(endpoint, { collections: store.model.registry.inRepository, commitsOnly: true, cursorUs }),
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

  let opened = false
  let backlog: RecordUpdate[] = []
  let reachedUs = cursorUs
  // One chain, so that batches are stored in order and none is stored after one has failed.
  let stored = Promise.resolve()
  const enqueue = (work: () => Promise<void>) => {
    stored = stored.then(work)
    stored.catch(stop)
  }
  const storeBacklog = async () => {
    const batch = backlog
    backlog = []
    await ingest(store, batch, 'stream', now(), reachedUs)
  }
  const receive = ({ data }: MessageEvent) => {
    const message = readStreamMessage(data)
    expectMore()
    if (message.kind === 'gap') enqueue(() => store.setSetting('streamGapAt', now()))
    if (message.kind !== 'commit') return
    const { uri, rev, record, timeUs } = message
    if (isAheadOf(rev, Math.min(timeUs / 1000, now() + SLOWEST_CLOCK))) return
    reachedUs = timeUs
    if (backlog.push({ uri, rev, record, streamedAt: timeUs / 1000 }) === 1) enqueue(storeBacklog)
    if (backlog.length >= MAX_BACKLOG) stop()
  }

  const options = { signal: listening.signal }
  socket.addEventListener('open', () => (opened = true), options)
  socket.addEventListener('open', expectMore, options)
  socket.addEventListener('message', receive, options)
  socket.addEventListener('close', stop, options)
  socket.addEventListener('error', stop, options)
  signal.addEventListener('abort', stop, options)
  await ended
  clearTimeout(watchdog)
  socket.close()
  await stored
  return opened
}

function pause(duration: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(wake, signal.aborted ? 0 : duration)
    signal.addEventListener('abort', wake)
    function wake() {
      clearTimeout(timer)
      signal.removeEventListener('abort', wake)
      resolve()
    }
  })
}

/** Follows Jetstream into the store until stopped. Version 2 is preferred: it can leave out account events. */
export async function followStream(network: Network, signal: AbortSignal, timing = TIMING): Promise<void> {
  let failures = 0
  for (let round = 0; !signal.aborted; round++) {
    const config = await network.config().catch(logged('read the network’s settings'))
    const endpoints = jetstreamEndpoints(config?.jetstreamUrls ?? [])
    const startedAt = network.now()
    for (const version of [2, 1]) {
      // Each round starts at the next host, so one that accepts sockets and sends nothing cannot hold us.
      const hosts = endpoints.filter((endpoint) => endpoint.version === version)
      const first = round % hosts.length
      let opened = false
      for (const endpoint of [...hosts.slice(first), ...hosts.slice(0, first)]) {
        opened ||= !!(await listen(network, endpoint, signal, timing).catch(logged('store the stream')))
      }
      if (opened) break
    }
    failures = network.now() - startedAt < timing.silence ? failures + 1 : 0
    if (failures)
      await pause(Math.min(timing.retry * 2 ** (failures - 1), MAX_RETRY) * (0.5 + Math.random() / 2), signal)
  }
}

import { once } from 'node:events'
import type { Browser, Page } from '@playwright/test'
import { type WebSocket, WebSocketServer } from 'ws'
import { findFreePorts, LOOPBACK } from '../../sandbox/loopback.ts'
import { buildBenchWorker } from '../index/bench-worker.ts'
import { World } from '../index/world.ts'
import { type Finding, figure } from '../report.ts'
import { Edge } from './edge.ts'
import { phone } from './phone.ts'

const EVENTS = 50_000
const WARM_UP = 10_000
/** Within the device's backlog, so that one socket carries them all. */
const BURST = 1000

async function heapOf(page: Page): Promise<number> {
  const devtools = await page.context().newCDPSession(page)
  await devtools.send('HeapProfiler.collectGarbage')
  return (await devtools.send('Runtime.getHeapUsage')).usedSize / 1e6
}

/** Sends each burst once the device has stored the one before, and gives the heap after every ten. */
async function play(page: Page, socket: WebSocket): Promise<number[]> {
  const frames = new World(EVENTS, 6).frames()
  const heaps: number[] = []
  let timeUs = Date.now() * 1000
  for (let sent = 1; sent <= EVENTS; sent++) {
    socket.send(JSON.stringify({ ...JSON.parse(String(frames.next().value)), time_us: ++timeUs }))
    if (sent % BURST === 0) await page.evaluate(`bench.streamReaches(${timeUs})`)
    if (sent % WARM_UP === 0) heaps.push(await heapOf(page))
  }
  return heaps
}

/** With no service worker the page follows the stream itself, so one heap holds that and the screen's live queries. */
export async function benchmarkMemory(browser: Browser): Promise<Finding[]> {
  await buildBenchWorker()
  const edge = await Edge.start(50)
  const port = await findFreePorts(1)
  const jetstream = new WebSocketServer({ host: LOOPBACK, port })
  edge.jetstreamUrls = [`ws://${LOOPBACK}:${port}/subscribe`]
  try {
    const page = await phone(browser, { baseURL: edge.url, serviceWorkers: 'block' })
    const connection = once(jetstream, 'connection') as Promise<[WebSocket]>
    await page.goto('/')
    const heaps = await play(page, (await connection)[0])
    const name = `Heap after ${figure(EVENTS)} stream events against ${figure(WARM_UP)}`
    const detail = `${heaps.map(figure).join(', ')} MB`
    return [{ name, value: (heaps.at(-1) ?? 0) / (heaps[0] ?? 0), unit: '×', atMost: 1.1, detail }]
  } finally {
    await edge.stop()
    jetstream.close()
  }
}

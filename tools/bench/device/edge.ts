import { existsSync, readFileSync } from 'node:fs'
import { createServer, type Server } from 'node:http'
import { extname, join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { gzipSync } from 'node:zlib'
import type { ChangesPage, IndexedEvent } from '../../../src/atproto/api/index-api.ts'
import type { NetworkConfig } from '../../../src/atproto/api/network-config.ts'
import type { Findings } from '../../../src/domain/discover/finder.ts'
import { type CardColumns, fromColumns } from '../../../src/domain/event/card-columns.ts'
import { type EventCard, toCard } from '../../../src/domain/event/card.ts'
import { readEvent } from '../../../src/domain/event/event.ts'
import { APP_DIR } from '../../build/project.ts'
import { closeServer, findFreePorts, LOOPBACK, listenOnLoopback } from '../../sandbox/loopback.ts'
import { BenchWorker } from '../index/bench-worker.ts'
import { World } from '../index/world.ts'

const ROUND_TRIP = 150
/** The share of a made-up network's events that are listed and still to come. */
const COMING = 0.33
const TYPES: Record<string, string> = {
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.html': 'text/html',
  '.svg': 'image/svg+xml',
}

/** The built app in front of a real index, which is a 150 ms round trip away and answers in gzip. */
export class Edge {
  readonly cards: EventCard[] = []
  feedBytes = 0
  jetstreamUrls: string[] = []
  /** Awaited before each page of the feed is sent, given how many cards have been so far. */
  beforeFeedPage: (sent: number) => Promise<unknown> = async () => undefined
  readonly url: string
  readonly #index: BenchWorker
  readonly #server: Server

  private constructor(index: BenchWorker, port: number) {
    this.#index = index
    this.url = `http://${LOOPBACK}:${port}`
    this.#server = createServer(({ url = '' }, response) => {
      this.#answer(new URL(url, this.url)).then(
        ({ body, headers }) => response.writeHead(200, headers).end(body),
        () => response.writeHead(404).end(),
      )
    })
  }

  /** With about `cards` events in its feed. */
  static async start(cards: number): Promise<Edge> {
    const index = await BenchWorker.start()
    await index.ingest(new World(Math.round(cards / COMING), 4).frames({ profiles: true }), 'batched')
    const port = await findFreePorts(1)
    const edge = new Edge(index, port)
    await listenOnLoopback(port, edge.#server)
    return edge
  }

  async #answer({ pathname, searchParams }: URL): Promise<{ body: Buffer | string; headers: Record<string, string> }> {
    if (pathname === '/api/config') {
      const config: NetworkConfig = {
        plcUrl: `${this.url}/img`,
        jetstreamUrls: this.jetstreamUrls,
        allowHttp: true,
        suggestedAccounts: [],
      }
      return { body: JSON.stringify(config), headers: {} }
    }
    if (pathname.startsWith('/img/')) throw new RangeError('Made-up events have no pictures, and their hosts no PDS')
    if (pathname === '/bench/find') return { body: JSON.stringify(await this.#find(searchParams)), headers: {} }
    const method = pathname.split('community.calendar.')[1]
    if (!method) {
      const file = join(APP_DIR, extname(pathname) && existsSync(join(APP_DIR, pathname)) ? pathname : 'index.html')
      return {
        body: readFileSync(file),
        headers: {
          'content-type': TYPES[extname(file)] ?? 'application/octet-stream',
        },
      }
    }
    if (method === 'getChanges') await this.beforeFeedPage(this.cards.length)
    await delay(ROUND_TRIP)
    const { body } = await this.#index.query(method, Object.fromEntries(searchParams))
    const compressed = gzipSync(body)
    if (method === 'getChanges') {
      const { columns, people } = JSON.parse(body) as ChangesPage & { columns: CardColumns }
      const hosts = people.map(({ did }) => did)
      this.cards.push(...fromColumns(columns, hosts))
      this.feedBytes += compressed.length
    }
    return { body: compressed, headers: { 'content-encoding': 'gzip', 'cache-control': 'no-store' } }
  }

  /** The index's search, in the shape in which the device's own search answers. */
  async #find(params: URLSearchParams): Promise<Findings> {
    await delay(ROUND_TRIP)
    const { body } = await this.#index.query('searchEvents', Object.fromEntries(params))
    const { events, cursor } = JSON.parse(body) as { events: IndexedEvent[]; cursor?: string }
    const here = events.flatMap((view) => {
      const event = readEvent(view.value)
      return event ? { card: { ...toCard(view, event), going: view.rsvpCounts.going }, friends: [] } : []
    })
    const nothingElse = { elsewhere: [], elsewhereCount: 0, underWay: [], recommended: [] }
    return { here, hereCount: here.length + (cursor ? 1 : 0), total: this.cards.length, ...nothingElse }
  }

  async stop(): Promise<void> {
    await closeServer(this.#server)
    await this.#index.stop()
  }
}

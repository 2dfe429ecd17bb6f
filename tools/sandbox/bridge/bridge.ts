import { once } from 'node:events'
import { createServer, type IncomingMessage, type Server, type ServerResponse, STATUS_CODES } from 'node:http'
import { join } from 'node:path'
import type { Duplex } from 'node:stream'
import { type WebSocket, WebSocketServer } from 'ws'
import { closeServer, listenOnLoopback } from '../loopback.ts'
import type { Pds } from '../pds.ts'
import { listReposByCollection } from './collection-directory.ts'
import { EventLog } from './event-log.ts'
import { followFirehose } from './firehose.ts'
import type { Protocol } from './protocol.ts'
import { RequestError } from './request-error.ts'
import { type SocketInfo, Subscriber } from './subscriber.ts'
import { originalV1, v1 } from './v1.ts'
import { v2 } from './v2.ts'

const REPLAY_WINDOW_MS = 36 * 60 * 60 * 1000
const PING_INTERVAL_MS = 30_000
/** A public host's segment holds up to an hour of the network. */
const SEGMENT_SIZE = 50
const MAX_CLIENT_MESSAGE_BYTES = 10_000_000

export interface BridgeOptions {
  port: number
  dataDir: string
  pds: Pds
  firstSeq?: number
  replayWindowMs?: number
  pingIntervalMs?: number
  segmentSize?: number
  /** Leave out 2 to stand in for a host that still runs the original server, which has no seqs and exact timestamps. */
  versions?: (1 | 2)[]
}

/** Turns a PDS's firehose into what the public network offers: Jetstream and the relay's collection directory. */
export class Bridge {
  /** The relay's HTTP origin. */
  readonly url: string
  /** Jetstream's `ws://` origin, and each version's full address. */
  readonly jetstreamUrl: string
  readonly v1Url: string
  readonly v2Url: string
  readonly #options: BridgeOptions
  readonly #log: EventLog
  readonly #protocols: Protocol[]
  readonly #subscribers = new Map<WebSocket, Subscriber>()
  #running: { server: Server; abort: AbortController; following: Promise<void> } | undefined

  constructor(options: BridgeOptions) {
    const { port, dataDir, firstSeq = 1, replayWindowMs = REPLAY_WINDOW_MS, versions = [1, 2] } = options
    const isOriginal = !versions.includes(2)
    const segmentSize = isOriginal ? undefined : (options.segmentSize ?? SEGMENT_SIZE)
    this.#options = options
    this.#log = new EventLog({ path: join(dataDir, 'events.jsonl'), firstSeq, replayWindowMs, segmentSize })
    this.#protocols = (isOriginal ? [originalV1] : [v1, v2]).filter(({ version }) => versions.includes(version))
    this.url = `http://localhost:${port}`
    this.jetstreamUrl = `ws://localhost:${port}`
    this.v1Url = this.jetstreamUrl + v1.path
    this.v2Url = this.jetstreamUrl + v2.path
  }

  /** Starts, or starts again, and resolves once it has read what the PDS wrote in the meantime. */
  async start(): Promise<void> {
    if (this.#running) return
    const server = createServer((request, response) => this.#answer(request, response))
    server.on('upgrade', (request, socket, head) => this.#upgrade(request, socket, head))
    await listenOnLoopback(this.#options.port, server)
    const abort = new AbortController()
    this.#running = { server, abort, following: followFirehose(this.#options.pds.url, this.#log, abort.signal) }
    await this.caughtUp()
  }

  /** Drops every socket and refuses connections, like a host that has gone down. */
  async stop(): Promise<void> {
    if (!this.#running) return
    const { server, abort, following } = this.#running
    this.#running = undefined
    abort.abort()
    this.dropSockets()
    await Promise.all([closeServer(server), following])
  }

  /** Resolves once everything that the PDS has written so far is in the stream. */
  async caughtUp(): Promise<void> {
    const latest = (await this.#options.pds.context.sequencer.curr()) ?? 0
    while (this.#log.firehoseSeq < latest) {
      if (!this.#running) throw new Error('The bridge is stopped, so it cannot catch up')
      await Promise.race([once(this.#log, 'batch'), this.#running.following])
    }
  }

  openSockets(): SocketInfo[] {
    return [...this.#subscribers.values()].map((subscriber) => subscriber.info)
  }

  /** Silences sockets that are open now, without closing them. Later ones work as usual. */
  stallSockets(which: (socket: SocketInfo) => boolean = () => true): void {
    for (const subscriber of this.#subscribers.values()) if (which(subscriber.info)) subscriber.stall()
  }

  /** Hangs up on every client, as a host does when it is deployed. */
  dropSockets(): void {
    for (const socket of this.#subscribers.keys()) socket.terminate()
  }

  /** Puts everything written so far out of reach of a cursor, as if the replay window had passed. */
  async expireReplayWindow(): Promise<void> {
    await this.caughtUp()
    this.#log.expire()
  }

  #answer(request: IncomingMessage, response: ServerResponse): void {
    const send = (status: number, body: object) => {
      response.writeHead(status, { 'content-type': 'application/json', 'access-control-allow-origin': '*' })
      response.end(JSON.stringify(body))
    }
    try {
      const url = this.#urlOf(request)
      if (url.pathname === '/xrpc/com.atproto.sync.listReposByCollection') {
        send(200, listReposByCollection(this.#log.events, url.searchParams))
        return
      }
      // A browser cannot see why an upgrade failed, so a plain request to the same address gives the same refusal.
      this.#admit(request)
      throw new RequestError('This address takes a WebSocket', 'UpgradeRequired', 426)
    } catch (error) {
      if (!(error instanceof RequestError)) throw error
      send(error.status, error)
    }
  }

  #upgrade(request: IncomingMessage, connection: Duplex, head: Buffer): void {
    try {
      const { subscriber, subprotocol } = this.#admit(request)
      const handshake = new WebSocketServer({
        noServer: true,
        maxPayload: MAX_CLIENT_MESSAGE_BYTES,
        handleProtocols: (offered) => (subprotocol && offered.has(subprotocol) ? subprotocol : false),
      })
      handshake.handleUpgrade(request, connection, head, (socket) => {
        this.#subscribers.set(socket, subscriber)
        socket.on('close', () => this.#subscribers.delete(socket))
        subscriber.serve(socket, this.#options.pingIntervalMs ?? PING_INTERVAL_MS)
      })
    } catch (error) {
      if (!(error instanceof RequestError)) throw error
      refuseUpgrade(connection, error)
    }
  }

  #admit(request: IncomingMessage): { subscriber: Subscriber; subprotocol: string | undefined } {
    const url = this.#urlOf(request)
    const protocol = this.#protocols.find(({ path }) => path === url.pathname)
    if (!protocol) throw new RequestError(`Nothing is served at ${url.pathname}`, 'NotFound', 404)
    return { subscriber: new Subscriber(protocol, this.#log, url, request), subprotocol: protocol.subprotocol }
  }

  #urlOf(request: IncomingMessage): URL {
    const url = URL.parse(request.url ?? '', this.url)
    if (!url) throw new RequestError('The request has no readable path')
    return url
  }
}

function refuseUpgrade(connection: Duplex, error: RequestError): void {
  const body = JSON.stringify(error)
  const head = [
    `HTTP/1.1 ${error.status} ${STATUS_CODES[error.status]}`,
    'Connection: close',
    'Content-Type: application/json',
    `Content-Length: ${Buffer.byteLength(body)}`,
  ]
  connection.on('error', () => connection.destroy())
  connection.end(`${head.join('\r\n')}\r\n\r\n${body}`, () => connection.destroy())
}

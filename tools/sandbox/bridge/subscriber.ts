import type { IncomingMessage } from 'node:http'
import type { WebSocket } from 'ws'
import type { EventLog, LoggedEvent } from './event-log.ts'
import type { Filter } from './filter.ts'
import type { Protocol } from './protocol.ts'
import { readWholeNumber } from './request-error.ts'

const POLICY_VIOLATION = 1008

export interface SocketInfo {
  version: 1 | 2
  url: URL
  /** Browsers send their page's origin; the Worker sends none. */
  origin: string | undefined
}

/** One client of the stream. */
export class Subscriber {
  readonly info: SocketInfo
  readonly #protocol: Protocol
  readonly #log: EventLog
  readonly #notice: string | undefined
  #filter: Filter
  #backlog: LoggedEvent[]
  #awaitsHello: boolean
  #stalled = false

  /** Throws a `RequestError` while the request can still be refused over HTTP. */
  constructor(protocol: Protocol, log: EventLog, url: URL, { headers }: IncomingMessage) {
    const { filter, awaitsHello } = protocol.readRequest(url.searchParams, headers)
    const cursor = readWholeNumber(url.searchParams, 'cursor')
    const resumed = cursor === undefined ? undefined : protocol.resume(log, cursor)
    this.info = { version: protocol.version, url, origin: headers.origin }
    this.#protocol = protocol
    this.#log = log
    this.#filter = filter
    this.#awaitsHello = awaitsHello
    this.#backlog = resumed?.events ?? []
    this.#notice = resumed?.notice
  }

  /** Sends the backlog and then the live tail, until the socket closes. */
  serve(socket: WebSocket, pingIntervalMs: number): void {
    const onBatch = (events: LoggedEvent[]) => {
      if (this.#stalled) return
      this.#backlog.push(...events)
      this.#flush(socket)
    }
    const pings = setInterval(() => this.#stalled || socket.ping(), pingIntervalMs)
    this.#log.on('batch', onBatch)
    socket.on('message', (data: Buffer) => this.#receive(socket, data.toString()))
    socket.on('error', () => socket.terminate())
    socket.on('close', () => {
      clearInterval(pings)
      this.#log.off('batch', onBatch)
    })
    if (this.#notice) socket.send(this.#notice)
    this.#flush(socket)
  }

  /** Goes silent for good while staying open, like a connection whose signal has gone. */
  stall(): void {
    this.#stalled = true
  }

  #receive(socket: WebSocket, text: string): void {
    try {
      const filter = this.#protocol.readMessage(text)
      if (!filter) return
      this.#filter = filter
      this.#awaitsHello = false
      this.#flush(socket)
    } catch (error) {
      // A close frame has room for 123 bytes of reason.
      socket.close(
        POLICY_VIOLATION,
        String(error)
          .replaceAll(/[^ -~]/g, '?')
          .slice(0, 123),
      )
    }
  }

  #flush(socket: WebSocket): void {
    if (this.#awaitsHello || this.#stalled) return
    for (const event of this.#backlog.splice(0)) {
      const message = this.#protocol.encode(event)
      if (message && this.#filter(event, message)) socket.send(message)
    }
  }
}

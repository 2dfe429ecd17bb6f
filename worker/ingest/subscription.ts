import {
  type JetstreamEndpoint,
  readStreamMessage,
  type StreamMessage,
  subscriptionUrl,
} from '../../src/atproto/repo/jetstream.ts'
import { PROFILE } from '../../src/domain/records/nsids.ts'
import { SECOND } from '../../src/lib/time/instants.ts'
import { backoff } from '../scheduling.ts'
import { MIRRORED_COLLECTIONS } from './admit.ts'

const COLLECTIONS = [...MIRRORED_COLLECTIONS, PROFILE]
const CONNECT_TIMEOUT = 10 * SECOND
const LONGEST_PAUSE = 30 * SECOND

/** A socket cannot be told to wait, so at either bound it is closed, and opened again once the buffer is stored. */
export const BUFFER_LIMITS = { messages: 2000, characters: 4_000_000 }

export const timeOf = (message: StreamMessage): number | undefined => ('timeUs' in message ? message.timeUs : undefined)

type Socket = Pick<WebSocket, 'addEventListener' | 'close'>

export interface SubscriptionOptions {
  endpoints: JetstreamEndpoint[]
  /** A socket that says nothing for this long is taken to be dead. */
  idleLimit: number
  open: (url: string) => Socket
  now: () => number
  /** Called with each message that is buffered, or with none if the socket is lost or the buffer is filling up. */
  onChange: (message?: StreamMessage) => void
}

/** One Jetstream socket at a time, over a list of hosts, read into a bounded buffer. */
export class Subscription {
  readonly #options: SubscriptionOptions
  #socket: Socket | undefined
  #open = false
  #endpoint = 0
  #failures = 0
  /** When to act if nothing happens: to connect if there is no socket, or to give up on a silent one. */
  #deadline = 0
  #buffer: StreamMessage[] = []
  #characters = 0
  /** The host's time on the last message, while resuming on the same host after a full buffer. */
  #pausedAtUs: number | undefined
  #connectedFromUs = 0

  constructor(options: SubscriptionOptions) {
    this.#options = options
  }

  /** The address of the open socket. */
  get connectedTo(): string | undefined {
    return this.#open ? this.#options.endpoints[this.#endpoint]?.url : undefined
  }

  /** When `maintain` next has something to do. */
  get deadline(): number {
    return this.#options.endpoints.length ? this.#deadline : Infinity
  }

  /** Empties the buffer. If what is taken cannot be stored, call `abandon`. */
  take(): StreamMessage[] {
    this.#characters = 0
    return this.#buffer.splice(0)
  }

  /** Forgets all that was received, so that the next connection starts from the stored cursor. */
  abandon(): void {
    this.#close(0)
    this.take()
    this.#pausedAtUs = undefined
  }

  /** Drops a silent socket, and connects from the stored cursor if there is none and all that was read is stored. */
  maintain(cursorUs: number): void {
    const { endpoints, now, open } = this.#options
    if (this.#socket && now() >= this.#deadline) this.#failOver()
    const endpoint = endpoints[this.#endpoint]
    if (this.#socket || this.#buffer.length || !endpoint || now() < this.#deadline) return
    this.#connectedFromUs = this.#pausedAtUs ?? cursorUs
    const socket = open(subscriptionUrl(endpoint, { collections: COLLECTIONS, cursorUs: this.#connectedFromUs }))
    this.#socket = socket
    this.#deadline = now() + Math.min(CONNECT_TIMEOUT, this.#options.idleLimit)
    const ifCurrent = (action: () => void) => {
      if (this.#socket === socket) action()
    }
    socket.addEventListener('open', () => ifCurrent(() => this.#heard()))
    socket.addEventListener('message', ({ data }) => ifCurrent(() => this.#receive(String(data))))
    socket.addEventListener('close', () => ifCurrent(() => this.#failOver()))
    socket.addEventListener('error', () => ifCurrent(() => this.#failOver()))
  }

  #heard(): void {
    this.#open = true
    this.#deadline = this.#options.now() + this.#options.idleLimit
  }

  #receive(frame: string): void {
    this.#heard()
    const message = readStreamMessage(frame)
    const timeUs = timeOf(message)
    // Only news shows that a host works; one that replays a little and hangs up is failing.
    if (timeUs !== undefined && timeUs > this.#connectedFromUs) this.#failures = 0
    // A connection starts a few seconds early. Were those seconds enough to fill the buffer, it would never get on.
    if (timeUs !== undefined && timeUs < (this.#pausedAtUs ?? 0)) return
    this.#buffer.push(message)
    // A pause cannot get past a frame with no time, nor the one that it paused at. Were those counted, a single long
    // one would fill the buffer on every connection.
    if (timeUs !== undefined && timeUs !== this.#pausedAtUs) this.#characters += frame.length
    this.#options.onChange(this.#buffer.length < BUFFER_LIMITS.messages / 2 ? message : undefined)
    if (this.#buffer.length < BUFFER_LIMITS.messages && this.#characters < BUFFER_LIMITS.characters) return
    this.#pausedAtUs = this.#buffer.map(timeOf).findLast(Boolean) ?? this.#pausedAtUs
    this.#close(0)
    this.#options.onChange()
  }

  /** Each host is tried at once; the pauses begin when all have failed. */
  #failOver(): void {
    const { endpoints, now, onChange } = this.#options
    const wasMerelyQuiet = this.#open && now() >= this.#deadline
    this.#failures = wasMerelyQuiet ? 0 : this.#failures + 1
    this.#endpoint = (this.#endpoint + 1) % endpoints.length
    this.#pausedAtUs = undefined
    const rounds = Math.floor(this.#failures / endpoints.length)
    const roundEnded = rounds > 0 && this.#failures % endpoints.length === 0
    this.#close(roundEnded ? backoff(rounds, SECOND, LONGEST_PAUSE) : 0)
    onChange()
  }

  #close(pause: number): void {
    const socket = this.#socket
    this.#socket = undefined
    this.#open = false
    this.#deadline = this.#options.now() + pause
    socket?.close()
  }
}

import {
  type HostSeq,
  type JetstreamEndpoint,
  REWIND_US,
  readStreamMessage,
  type StreamCursor,
  type StreamMessage,
  seqAt,
  subscriptionUrl,
} from '../../src/atproto/repo/jetstream.ts'
import { PROFILE } from '../../src/domain/records/nsids.ts'
import { SECOND } from '../../src/lib/time/instants.ts'
import { backoff } from '../scheduling.ts'
import { MIRRORED_COLLECTIONS } from './admit.ts'

const COLLECTIONS = [...MIRRORED_COLLECTIONS, PROFILE]
const CONNECT_TIMEOUT = 10 * SECOND
const LONGEST_PAUSE = 30 * SECOND
/** No host says when a replay has ended. One that falls silent for this long has nothing more to send. */
const REPLAY_SILENCE = 1.5 * SECOND
/** A message that is older than this when it comes shows that the socket has fallen behind. */
const LONGEST_LAG = 30 * SECOND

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
  /** Called with each message that is buffered, or with none if the socket's state changes or the buffer is filling up. */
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
  #reached: HostSeq | undefined
  /** The host's time on the last message, while resuming after a full buffer on a host that gives no numbers. */
  #pausedAtUs: number | undefined
  /** What the current socket asked for. */
  #asked: StreamCursor = { timeUs: 0 }
  /** The socket has sent nothing yet but what came before the time that was asked for. */
  #replaying = false
  #broughtNews = false
  /** The current host would not go on from its own number, so it is asked by time. */
  #seqRefused = false

  #dialledAt = 0
  #liveAt = Infinity

  constructor(options: SubscriptionOptions) {
    this.#options = options
  }

  /** The address of the open socket. */
  get connectedTo(): string | undefined {
    return this.#open ? this.#options.endpoints[this.#endpoint]?.url : undefined
  }

  /** Since when the socket has had nothing left to replay, or when it will be taken to if it stays silent. */
  get liveAt(): number {
    return this.#liveAt
  }

  /** When `maintain` next has something to do. */
  get deadline(): number {
    return this.#options.endpoints.length ? this.#deadline : Infinity
  }

  /** The number of the last message read. It covers what has been taken for as long as the buffer is empty. */
  get reached(): HostSeq | undefined {
    return this.#reached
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
    this.#reached = undefined
    this.#pausedAtUs = undefined
  }

  /** Drops a silent socket, and connects from the stored cursor if there is none and all that was read is stored. */
  maintain(stored: StreamCursor): void {
    const { endpoints, now, open } = this.#options
    if (this.#socket && now() >= this.#deadline) this.#failOver()
    if (this.#socket || this.#buffer.length || now() < this.#deadline) return
    // After a restart, or a write that failed, the host to try first is the one that the stored number is from.
    const home = this.#reached ? -1 : endpoints.findIndex(({ url }) => url === stored.at?.url)
    if (home >= 0) [this.#endpoint, this.#reached] = [home, stored.at]
    const endpoint = endpoints[this.#endpoint]
    if (!endpoint) return
    this.#asked = { timeUs: this.#pausedAtUs ?? stored.timeUs, at: this.#seqRefused ? undefined : this.#reached }
    this.#replaying = true
    this.#broughtNews = false
    const socket = open(subscriptionUrl(endpoint, { collections: COLLECTIONS, cursor: this.#asked }))
    this.#socket = socket
    this.#dialledAt = now()
    this.#deadline = now() + Math.min(CONNECT_TIMEOUT, this.#options.idleLimit)
    const ifCurrent = (action: () => void) => {
      if (this.#socket === socket) action()
    }
    socket.addEventListener('open', () => ifCurrent(() => this.#opened()))
    socket.addEventListener('message', ({ data }) => ifCurrent(() => this.#receive(endpoint, String(data))))
    socket.addEventListener('close', () => ifCurrent(() => this.#lost(endpoint)))
    socket.addEventListener('error', () => ifCurrent(() => this.#lost(endpoint)))
  }

  #opened(): void {
    this.#heard()
    this.#liveAt = this.#options.now() + REPLAY_SILENCE
    this.#options.onChange()
  }

  #trackLag(timeUs: number): void {
    const now = this.#options.now()
    const wasLive = this.#liveAt <= now
    const isFresh = timeUs / 1000 >= Math.max(this.#dialledAt, now - LONGEST_LAG)
    this.#liveAt = isFresh ? Math.min(this.#liveAt, now) : now + REPLAY_SILENCE
    if (wasLive !== isFresh) this.#options.onChange()
  }

  #heard(): void {
    this.#open = true
    this.#deadline = this.#options.now() + this.#options.idleLimit
  }

  #receive(endpoint: JetstreamEndpoint, frame: string): void {
    this.#heard()
    const message = readStreamMessage(frame)
    const timeUs = timeOf(message)
    if (timeUs !== undefined) this.#trackLag(timeUs)
    const seq = 'seq' in message ? message.seq : undefined
    const firstSeq = seqAt(endpoint, this.#asked)
    if (seq !== undefined && seq < (firstSeq ?? 0)) {
      // The host has numbered its messages anew, and taken ours for one that is still to come.
      this.#redial({ byTime: true })
      return
    }
    const isRepeat = seq !== undefined && seq === firstSeq
    // Only news shows that a host works; one that replays a little and hangs up is failing.
    if (!isRepeat && timeUs !== undefined && timeUs > this.#asked.timeUs)
      [this.#failures, this.#broughtNews] = [0, true]
    if (seq !== undefined) [this.#reached, this.#seqRefused] = [{ url: endpoint.url, seq }, false]
    // A number that has been left behind would later replay all that has come from here.
    else if (this.#broughtNews && this.#reached?.url !== endpoint.url) this.#reached = undefined
    if (this.#isReplayed(timeUs) || isRepeat) return
    this.#buffer.push(message)
    // A pause cannot get past a frame with no time, nor the one that it paused at. Were those counted, a single long
    // one would fill the buffer on every connection.
    if (timeUs !== undefined && timeUs !== this.#pausedAtUs) this.#characters += frame.length
    this.#options.onChange(this.#buffer.length < BUFFER_LIMITS.messages / 2 ? message : undefined)
    if (this.#buffer.length < BUFFER_LIMITS.messages && this.#characters < BUFFER_LIMITS.characters) return
    if (this.#reached?.url !== endpoint.url) {
      this.#pausedAtUs = this.#buffer.map(timeOf).findLast(Boolean) ?? this.#pausedAtUs
    }
    this.#redial({ byTime: false })
  }

  /** Whether a message was stored before this socket opened. Such are never buffered, or they could fill the buffer. */
  #isReplayed(timeUs: number | undefined): boolean {
    if (timeUs === undefined) return false
    this.#replaying &&= timeUs < this.#asked.timeUs - REWIND_US
    return this.#replaying || timeUs < (this.#pausedAtUs ?? 0)
  }

  /** A host that numbers its messages is worth a second try, since any other would replay up to an hour. */
  #lost(endpoint: JetstreamEndpoint): void {
    if (this.#broughtNews && this.#reached?.url === endpoint.url) this.#redial({ byTime: false })
    else if (!this.#open && seqAt(endpoint, this.#asked) !== undefined) this.#redial({ byTime: true })
    else this.#failOver()
  }

  #redial({ byTime }: { byTime: boolean }): void {
    this.#seqRefused = byTime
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
    this.#seqRefused = false
    const rounds = Math.floor(this.#failures / endpoints.length)
    const roundEnded = rounds > 0 && this.#failures % endpoints.length === 0
    this.#close(roundEnded ? backoff(rounds, SECOND, LONGEST_PAUSE) : 0)
    onChange()
  }

  #close(pause: number): void {
    const socket = this.#socket
    this.#socket = undefined
    this.#open = false
    this.#liveAt = Infinity
    this.#deadline = this.#options.now() + pause
    socket?.close()
  }
}

import { EventEmitter } from 'node:events'
import { Journal } from '../journal.ts'

export interface Commit {
  rev: string
  operation: 'create' | 'update' | 'delete'
  collection: string
  rkey: string
  cid?: string
  record?: unknown
}

/** The fields that the relay puts on every event other than a commit. Its `seq` is not a Jetstream cursor. */
interface RelayEvent {
  did: string
  seq: number
  time: string
}

export type RepoEvent = { did: string } & (
  | { kind: 'commit'; commit: Commit }
  | { kind: 'identity'; identity: RelayEvent & { handle?: string } }
  | { kind: 'account'; account: RelayEvent & { active: boolean; status?: string } }
  | { kind: 'sync'; sync: RelayEvent & { rev: string; blocks: unknown } }
)

export type LoggedEvent = RepoEvent & { seq: number; timeUs: number }

/** One firehose message, which holds an event for each record that it changed. */
export interface FirehoseBatch {
  firehoseSeq: number
  time: string
  events: RepoEvent[]
}

/** Jetstream reads a cursor below this as a seq and any other as Unix microseconds. */
const FIRST_TIMESTAMP_CURSOR = 1e15

export const isSeqCursor = (cursor: number): boolean => cursor < FIRST_TIMESTAMP_CURSOR

export interface EventLogOptions {
  path: string
  firstSeq: number
  replayWindowMs: number
  /** How many events the new server seals into a segment. The original server has none. */
  segmentSize?: number
}

/** Every event that one bridge has seen, numbered and timed in strictly rising order. */
export class EventLog extends EventEmitter<{ batch: [LoggedEvent[]] }> {
  readonly events: LoggedEvent[] = []
  /** The last firehose message stored. It shares a line with its events, so a crash loses both or neither. */
  firehoseSeq = 0
  readonly #journal: Journal<FirehoseBatch>
  readonly #options: EventLogOptions
  #expiredBeforeUs = 0

  constructor(options: EventLogOptions) {
    super()
    this.setMaxListeners(0)
    this.#options = options
    this.#journal = new Journal(options.path)
    for (const batch of this.#journal.recover()) this.#number(batch)
  }

  append(batch: FirehoseBatch): void {
    this.#journal.append(batch)
    this.emit('batch', this.#number(batch))
  }

  /** The events from `cursor` on, inclusive, and whether the cursor lies before the replay window. */
  replay(cursor: number): { events: LoggedEvent[]; outdated: boolean } {
    const windowStartUs = Math.max(this.#expiredBeforeUs, (Date.now() - this.#options.replayWindowMs) * 1000)
    const kept = this.events.filter((event) => event.timeUs >= windowStartUs)
    if (!isSeqCursor(cursor)) {
      const fromUs = this.#resolve(cursor)
      return { events: kept.filter((event) => event.timeUs >= fromUs), outdated: cursor < windowStartUs }
    }
    const oldestSeq = kept[0]?.seq ?? this.#nextSeq
    // Cursor 0 asks for whatever is kept.
    return { events: kept.filter((event) => event.seq >= cursor), outdated: cursor > 0 && cursor < oldestSeq }
  }

  /** Moves the start of the replay window past everything logged so far. */
  expire(): void {
    this.#expiredBeforeUs = Math.max(this.#nextTimeUs, Date.now() * 1000)
  }

  /** Only sealed segments are indexed by time, so a time past the last of them means the whole of the active one. */
  #resolve(timeUs: number): number {
    const { segmentSize } = this.#options
    if (!segmentSize || timeUs > Date.now() * 1000) return timeUs
    const lastSealed = this.events[this.events.length - (this.events.length % segmentSize) - 1]
    return Math.min(timeUs, (lastSealed?.timeUs ?? 0) + 1)
  }

  get #nextSeq(): number {
    return this.#options.firstSeq + this.events.length
  }

  get #nextTimeUs(): number {
    return Math.max((this.events.at(-1)?.timeUs ?? 0) + 1, this.#expiredBeforeUs)
  }

  #number({ firehoseSeq, time, events }: FirehoseBatch): LoggedEvent[] {
    // The PDS's clock rather than ours, so that timestamps carry across bridges as they do across Jetstream hosts.
    const timeUs = Math.max(Date.parse(time) * 1000, this.#nextTimeUs)
    const logged = events.map((event, index) => ({ ...event, seq: this.#nextSeq + index, timeUs: timeUs + index }))
    this.events.push(...logged)
    this.firehoseSeq = firehoseSeq
    return logged
  }
}

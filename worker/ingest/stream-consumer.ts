import { DurableObject } from 'cloudflare:workers'
import {
  jetstreamEndpoints,
  REPLAY_WINDOW,
  type StreamCursor,
  type StreamMessage,
} from '../../src/atproto/repo/jetstream.ts'
import { DAY, HOUR, MINUTE, SECOND } from '../../src/lib/time/instants.ts'
import type { Tally } from '../budget/shares.ts'
import { WriteBudget } from '../budget/write-budget.ts'
import { readAccountsAfter } from '../catalog/accounts.ts'
import { Database } from '../catalog/database.ts'
import { applyDenylist } from '../catalog/denylist.ts'
import { archiveEnded, prune } from '../catalog/housekeeping.ts'
import { hiddenByLabelers, publishRestrictions } from '../catalog/labels.ts'
import type { StaleMark } from '../catalog/projection.ts'
import { markReadyIfCaughtUp, readAgenda, readStreamState, restartBackfill } from '../catalog/state.ts'
import { sweepOn } from '../catalog/sweep.ts'
import { wakeUsher } from '../desk/wake.ts'
import { crawlerOf, type Env } from '../env.ts'
import { readDenylist, storeOperatorDenylist } from '../issuer/ledger/denylist.ts'
import { openLedger } from '../issuer/ledger/ledger.ts'
import { alertNotifier, concernedByCommits, concernedByMarks } from '../push/alert.ts'
import { backoff, CALLS_PER_INVOCATION, ringBy } from '../scheduling.ts'
import { readSettings, type Settings } from '../settings.ts'
import { refillIndex } from '../vault/refill-index.ts'
import { CALLS_PER_ROUND, project } from './project.ts'
import { isCalendarCommit, storeMessages } from './store-messages.ts'
import { Subscription } from './subscription.ts'

const WATCHDOG_INTERVAL = 30 * SECOND
/** How long a message waits for others to share its transaction. */
const GATHERING_TIME = 25
/** A cursor this close to the end of the replay window may fall out of it while connecting. */
const REPLAY_MARGIN = 10 * MINUTE
/** The cursor with its sequence number. It counts only while D1 has the same time, so it is never ahead of the index. */
const CURSOR_KEY = 'cursor'

export interface StreamStatus {
  connectedTo?: string
  /** Why the last attempt to write failed, if it did. */
  error?: string
}

/** Whether the index has what the stream has carried until now, and if so whether it also has all that came before. */
export type Currency = 'behind' | 'backfilling' | 'complete'

/**
 * Follows Jetstream into the mirror, and is the only writer of the views. Messages are stored in the alarm, which
 * the runtime never runs twice at once and which outlives the object. A restart loses nothing.
 */
export class StreamConsumer extends DurableObject<Env> {
  readonly #settings: Settings
  readonly #subscription: Subscription
  readonly #budget: WriteBudget
  /** Only a hint: news of anyone else is stored too, but can wait for the watchdog. */
  readonly #known = new Set<string>()
  #lastAccountId = 0
  #epoch: string | undefined
  #vaultCopied = false
  #swept = false
  #archivedAt = 0
  #prunedAt = 0
  #failures = 0
  #error: string | undefined
  /** Saves asking storage about the alarm for each message. */
  #ringing = false
  /** The socket's `liveAt` when all that it had replayed was last in the views. */
  #caughtUpWith: number | undefined
  #isComplete = false
  #lastProjection: Promise<unknown> = Promise.resolve()

  constructor(ctx: DurableObjectState, env: Env) {
    super(ctx, env)
    this.#settings = readSettings(env)
    this.#budget = new WriteBudget(ctx.storage.kv, this.#settings.dailyWriteBudget)
    this.#subscription = new Subscription({
      endpoints: jetstreamEndpoints(this.#settings.jetstreamUrls),
      idleLimit: this.#settings.streamIdleLimit,
      open: (url) => new WebSocket(url),
      now: Date.now,
      onChange: (message) => {
        if (!message || this.#concernsUs(message)) this.ctx.waitUntil(this.#ringSoon())
      },
    })
  }

  /** Starts the consumer if it has stopped, and has it look for work. */
  async wake(): Promise<StreamStatus> {
    await ringBy(this.ctx.storage, Date.now() + GATHERING_TIME)
    return { connectedTo: this.#subscription.connectedTo, error: this.#error }
  }

  /** Asking starts the consumer, which after a restart knows nothing until it has caught up again. */
  async currency(): Promise<Currency> {
    if (!this.#epoch) await this.wake()
    return this.#currency
  }

  get #currency(): Currency {
    if (this.#caughtUpWith !== this.#subscription.liveAt) return 'behind'
    return this.#isComplete ? 'complete' : 'backfilling'
  }

  /** Adds rows that were written elsewhere to the day's tally, which is kept here since this object is always awake. */
  countWrites(rows: number): Tally | undefined {
    this.#budget.wrote(rows)
    return this.#budget.tally
  }

  /** Returns once a change just made to the mirror shows in the views, unless a long queue is ahead of it. */
  async settle(): Promise<void> {
    await this.#project(new Database(this.env.DB, this.#budget))
    await this.wake()
  }

  /** Hides or shows what an admin or a labeler has just denied or allowed. */
  async refreshDenylist(): Promise<void> {
    await this.#applyDenylist(new Database(this.env.DB, this.#budget))
    await this.settle()
  }

  override async alarm(): Promise<void> {
    this.#ringing = false
    let next: number
    try {
      const more = await this.#work(new Database(this.env.DB, this.#budget))
      this.#failures = 0
      this.#error = undefined
      const deadline = this.#budget.allows('stream') ? this.#subscription.deadline : Infinity
      const liveAt = this.#currency === 'behind' ? this.#subscription.liveAt : Infinity
      next = more ? Date.now() : Math.min(deadline, liveAt, Date.now() + WATCHDOG_INTERVAL)
    } catch (error) {
      console.error('The index could not be written; resuming from the stored cursor', error)
      this.#subscription.abandon()
      this.#error = String(error)
      next = Date.now() + backoff(++this.#failures, SECOND, 5 * MINUTE)
    }
    await ringBy(this.ctx.storage, next)
  }

  #concernsUs(message: StreamMessage): boolean {
    if (isCalendarCommit(message)) this.#known.add(message.did)
    return 'did' in message ? this.#known.has(message.did) : message.kind === 'gap'
  }

  async #ringSoon(): Promise<void> {
    if (this.#ringing) return
    this.#ringing = true
    await this.wake()
  }

  /** Says whether there is more to do at once. */
  async #work(db: Database): Promise<boolean> {
    if (!this.#epoch) await db.migrate()
    const { epoch, cursorUs } = await readStreamState(db)
    if (epoch !== this.#epoch) await this.#adopt(db, epoch)
    if (!this.#budget.allows('stream')) {
      // Midnight is well inside the replay window, so the stream goes on from the stored cursor then.
      this.#subscription.abandon()
      return this.#project(db)
    }

    const { liveAt } = this.#subscription
    const wasLive = liveAt <= Date.now()
    const [messages, at] = [this.#subscription.take(), this.#subscription.reached]
    const storedUs = messages.length ? await storeMessages(db, messages, cursorUs, Date.now()) : cursorUs
    if (messages.length) await this.ctx.storage.put<StreamCursor>(CURSOR_KEY, { timeUs: storedUs, at })
    this.#subscription.maintain(await this.#resumePoint(db, storedUs))
    await alertNotifier(this.env, concernedByCommits(messages))

    this.#vaultCopied ||= await refillIndex(db, openLedger(this.env.ISSUER_DB, this.#budget))
    await this.#keepHouse(db, Date.now())
    const more = await this.#project(db)
    await this.#handOver(db, wasLive && !more ? liveAt : this.#caughtUpWith)
    return more || !this.#vaultCopied || this.#sweep(db)
  }

  /** What a migration left to derive again waits for all other work, and has the least of the budget. */
  async #sweep(db: Database): Promise<boolean> {
    if (this.#swept || !this.#budget.allows('history')) return false
    this.#swept = !(await sweepOn(db))
    return !this.#swept
  }

  /** The first sight of a database: this object is new, or the index was dropped. */
  async #adopt(db: Database, epoch: string): Promise<void> {
    await this.#applyDenylist(db)
    // A deployment may have changed a setting that gives the crawler work.
    await crawlerOf(this.env).wake()
    this.#lastAccountId = 0
    this.#vaultCopied = false
    this.#swept = false
    this.#isComplete = false
    this.#epoch = epoch
  }

  async #applyDenylist(db: Database): Promise<void> {
    const ledger = openLedger(this.env.ISSUER_DB, this.#budget)
    await storeOperatorDenylist(ledger, this.#settings)
    const labelled = await hiddenByLabelers(db, this.#settings.labelers)
    await applyDenylist(db, [...(await readDenylist(ledger, this.#settings)), ...labelled])
    await publishRestrictions(db)
  }

  /** The stored cursor, unless the stream no longer reaches back to it. Version 1 would not say so itself. */
  async #resumePoint(db: Database, timeUs: number): Promise<StreamCursor> {
    const now = Date.now()
    if (now - timeUs / 1000 < REPLAY_WINDOW - REPLAY_MARGIN) {
      const numbered = await this.ctx.storage.get<StreamCursor>(CURSOR_KEY)
      return numbered?.timeUs === timeUs ? numbered : { timeUs }
    }
    this.#subscription.abandon()
    await db.batch(restartBackfill(now * 1000))
    return { timeUs: now * 1000 }
  }

  async #keepHouse(db: Database, now: number): Promise<void> {
    const [archiving, pruning] = [now - this.#archivedAt >= HOUR, now - this.#prunedAt >= DAY]
    await db.batch([...(archiving ? [archiveEnded(now)] : []), ...(pruning ? prune(now) : [])])
    if (archiving) this.#archivedAt = now
    if (pruning) this.#prunedAt = now
  }

  /** Projects for as long as the invocation's calls last, after any projection that is under way. */
  #project(db: Database): Promise<boolean> {
    const projection = this.#lastProjection.then(async () => {
      const derived: StaleMark[] = []
      let more = true
      while (more && this.#budget.allows('views') && db.usage.calls + CALLS_PER_ROUND <= CALLS_PER_INVOCATION) {
        more = await project(db, Date.now(), (marks) => derived.push(...marks), this.#budget.recordsLeft('views'))
      }
      await alertNotifier(this.env, concernedByMarks(derived))
      return more && this.#budget.allows('views')
    })
    this.#lastProjection = projection.catch(() => undefined)
    return projection
  }

  /** Learns of the crawler's accounts, and tells it and the usher when they have work. */
  async #handOver(db: Database, caughtUpWith: number | undefined): Promise<void> {
    for (const { id, did } of await readAccountsAfter(db, this.#lastAccountId)) {
      this.#known.add(did)
      this.#lastAccountId = id
    }
    await db.batch([markReadyIfCaughtUp()])
    const { crawlAt, geocodeAt, backlog, isComplete, hasRoundsDue } = await readAgenda(db)
    const before = this.#currency
    this.#caughtUpWith = caughtUpWith
    this.#isComplete = !!isComplete
    if (this.#currency !== 'behind' && (hasRoundsDue || before === 'behind')) await wakeUsher(this.env)
    const dueAt = Math.min(crawlAt, (this.#settings.geocoderUrl ? geocodeAt : null) ?? Infinity)
    if (backlog || dueAt <= Date.now()) await crawlerOf(this.env).wake()
  }
}

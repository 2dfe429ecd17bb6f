import { DurableObject } from 'cloudflare:workers'
import pLimit from 'p-limit'
import type { Push } from '../../src/domain/notices/notice.ts'
import { HOUR, MINUTE, SECOND } from '../../src/lib/time/instants.ts'
import { Database } from '../catalog/database.ts'
import type { Env } from '../env.ts'
import { Network } from '../network/network.ts'
import { backoff, CALLS_PER_INVOCATION, ringBy } from '../scheduling.ts'
import { readSettings } from '../settings.ts'
import type { Concerned } from './alert.ts'
import { readNames, readInvolvements } from './involvements.ts'
import { planPushes } from './plan.ts'
import { type QueuedPush, Roster, type Registration } from './roster.ts'
import { generateVapidKeys, type Outcome, sendPush, type VapidKeys } from './web-push.ts'

/** How long a change waits for others of the same commit. */
const GATHERING_TIME = SECOND
const CHECK_RETRY = MINUTE
/** What one check may ask of the databases, and then the names. */
const CALLS_PER_CHECK = 6
/** A Worker may wait on six connections at once. */
const PARALLEL_PUSHES = 6

const whoIn = (push: Push): string | undefined =>
  push.kind === 'notice' && 'who' in push.notice ? push.notice.who : undefined

/**
 * Sends Web Push. Subscriptions cannot be rebuilt from the network, so they are in this object's storage and not in
 * the index. All the work is done in the alarm, which the runtime never runs twice at once.
 */
export class Notifier extends DurableObject<Env> {
  readonly #roster = new Roster(this.ctx.storage)

  async publicKey(): Promise<string> {
    return (await this.#vapidKeys()).publicKey
  }

  async add(account: string, device: Registration): Promise<void> {
    this.#roster.add(account, device, Date.now())
    await this.wake()
  }

  remove(endpoint: string): void {
    this.#roster.remove(endpoint)
  }

  async alert(concerned: Concerned): Promise<void> {
    this.#roster.hasten(concerned, Date.now() + GATHERING_TIME)
    await this.wake()
  }

  /** Sets the alarm for whatever is next. With no subscribers there is none. */
  async wake(): Promise<void> {
    const next = this.#roster.nextDue()
    if (next !== undefined) await ringBy(this.ctx.storage, Math.max(next, Date.now()))
  }

  override async alarm(): Promise<void> {
    const db = new Database(this.env.DB)
    await this.#checkAccounts(db).catch((error: unknown) => console.error('An account could not be checked', error))
    await this.#sendQueued(db)
    await this.wake()
  }

  /** Made on first use, so that an operator has nothing to set up. */
  async #vapidKeys(): Promise<VapidKeys> {
    const { kv } = this.ctx.storage
    const keys = kv.get<VapidKeys>('vapid')
    if (keys) return keys
    const made = await generateVapidKeys()
    // Another request may have stored its own meanwhile.
    if (!kv.get('vapid')) kv.put('vapid', made)
    return this.#vapidKeys()
  }

  async #checkAccounts(db: Database): Promise<void> {
    while (db.usage.calls + CALLS_PER_CHECK <= CALLS_PER_INVOCATION) {
      const retryAt = Date.now() + CHECK_RETRY
      const did = this.#roster.claim(Date.now(), retryAt)
      if (!did) return
      const involvements = await readInvolvements(db, did, Date.now())
      // Read after the wait, since a device may have come or gone during it.
      const subscriber = this.#roster.subscriber(did)
      if (subscriber) this.#roster.commit(planPushes(subscriber, involvements, Date.now()), retryAt)
    }
  }

  async #sendQueued(db: Database): Promise<void> {
    const due = this.#roster.duePushes(Date.now(), CALLS_PER_INVOCATION)
    if (!due.length) return
    const { fetch } = new Network(readSettings(this.env))
    const vapid = await this.#vapidKeys()
    const people = due.flatMap(({ push }) => whoIn(push) ?? [])
    const names = await readNames(db, people).catch(() => undefined)
    await pLimit(PARALLEL_PUSHES).map(due, async (queued) => {
      const { push, destination, expiresAt } = queued
      const named = push.kind === 'notice' ? { ...push, whoName: names?.get(whoIn(push) ?? '') } : push
      const outcome = await sendPush(fetch, vapid, destination, named, Math.max(SECOND, expiresAt - Date.now())).catch(
        (error: unknown): Outcome => {
          console.error('A push could not be encrypted', error)
          return { kind: 'refused' }
        },
      )
      this.#settle(queued, outcome)
    })
  }

  #settle({ id, push, destination, failures }: QueuedPush, outcome: Outcome): void {
    if (outcome.kind === 'dead') this.#roster.remove(destination.endpoint, push.account)
    else if (outcome.kind !== 'later') this.#roster.dequeue(id)
    else {
      const wait = Math.max(Math.min(outcome.retryAfter, HOUR), backoff(failures + 1, 2 * SECOND, HOUR))
      this.#roster.postpone(id, Date.now() + wait)
    }
  }
}

import { DurableObject } from 'cloudflare:workers'
import pLimit from 'p-limit'
import { type Push, topicOf } from '../../src/domain/notices/notice.ts'
import type { Involvements } from '../../src/domain/notices/review.ts'
import { HOUR, MINUTE, SECOND } from '../../src/lib/time/instants.ts'
import { Database } from '../catalog/database.ts'
import type { Databases } from '../desk/guest-lists.ts'
import type { Env } from '../env.ts'
import { openLedger } from '../issuer/ledger/ledger.ts'
import { Network } from '../network/network.ts'
import { backoff, CALLS_PER_INVOCATION, ringBy } from '../scheduling.ts'
import { readSettings } from '../settings.ts'
import type { Concerned } from './alert.ts'
import { MAX_BLOCK_REQUESTS, readBlocks } from './blocks.ts'
import { readNames, readInvolvements } from './involvements.ts'
import { readPlaces } from './places.ts'
import { type Plan, planPushes, withBlocksApplied } from './plan.ts'
import { type QueuedPush, Roster, type Registration } from './roster.ts'
import { type Destination, generateVapidKeys, type Outcome, sendPush, signVapid, type VapidKeys } from './web-push.ts'

/** How long a change waits for others of the same commit. */
const GATHERING_TIME = SECOND
const CHECK_RETRY = MINUTE
/** What one check may ask of the databases, and then sending. */
const CALLS_PER_CHECK = 15
/** A Worker may wait on six connections at once. */
const PARALLEL_PUSHES = 6

/** How many more outside requests an alarm may make. */
interface Allowance {
  requests: number
}

const whoIn = (push: Push): string | undefined =>
  push.kind === 'notice' && 'who' in push.notice ? push.notice.who : undefined

const eventConfirmedBy = (push: Push): string | undefined =>
  push.kind === 'notice' && topicOf(push.notice) === 'confirmations' ? push.notice.subject : undefined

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
    const databases = { db: new Database(this.env.DB), ledger: openLedger(this.env.ISSUER_DB) }
    const allowance: Allowance = { requests: CALLS_PER_INVOCATION }
    await this.#checkAccounts(databases, allowance).catch((error: unknown) =>
      console.error('An account could not be checked', error),
    )
    await this.#sendQueued(databases, allowance)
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

  /** Signs a token only if the last for that push service is old. The object seldom lives as long, so it is stored. */
  async #authorization(destination: Destination): Promise<string> {
    const audience = `${new URL(destination.endpoint).origin} ${destination.contact}`
    const kept = this.#roster.token(audience, Date.now())
    if (kept) return kept
    const signed = await signVapid(await this.#vapidKeys(), destination)
    // Another push may have stored its own meanwhile.
    const first = this.#roster.token(audience, Date.now())
    if (!first) this.#roster.keepToken(audience, signed, Date.now())
    return first ?? signed
  }

  async #checkAccounts(databases: Databases, allowance: Allowance): Promise<void> {
    const calls = () => databases.db.usage.calls + databases.ledger.usage.calls
    while (calls() + CALLS_PER_CHECK <= CALLS_PER_INVOCATION && allowance.requests > MAX_BLOCK_REQUESTS) {
      const retryAt = Date.now() + CHECK_RETRY
      const did = this.#roster.claim(Date.now(), retryAt)
      if (!did) return
      const involvements = await readInvolvements(databases, did, Date.now())
      let plan = this.#plan(did, involvements)
      // The device could only make such a push silent, and iOS ignores that.
      if (plan?.people.length) {
        const { blocked, requests } = await readBlocks(readSettings(this.env), did, plan.people)
        allowance.requests -= requests
        plan = this.#plan(did, withBlocksApplied(involvements, blocked))
      }
      if (plan) this.#roster.commit(plan, retryAt)
    }
  }

  /** Reads the subscriber afresh, since a device may have come or gone during any wait. */
  #plan(did: string, involvements: Involvements): Plan | undefined {
    const subscriber = this.#roster.subscriber(did)
    return subscriber && planPushes(subscriber, involvements, Date.now())
  }

  /** A push may wait long for its service, and a guest may be declined meanwhile. */
  async #stillTrue(databases: Databases, due: QueuedPush[]): Promise<QueuedPush[]> {
    const events = due.flatMap(({ push }) => eventConfirmedBy(push) ?? [])
    const placeAt = await readPlaces(databases, events).catch((error: unknown) =>
      console.error('Places could not be checked before their pushes', error),
    )
    return due.filter((queued) => {
      const event = eventConfirmedBy(queued.push)
      if (!event || placeAt?.(event, queued.push.account).confirmation) return true
      this.#settle(queued, placeAt ? { kind: 'refused' } : { kind: 'later', retryAfter: 0 })
      return false
    })
  }

  async #sendQueued(databases: Databases, allowance: Allowance): Promise<void> {
    const due = await this.#stillTrue(databases, this.#roster.duePushes(Date.now(), allowance.requests))
    if (!due.length) return
    const { fetch } = new Network(readSettings(this.env))
    const people = due.flatMap(({ push }) => whoIn(push) ?? [])
    const names = await readNames(databases.db, people).catch(() => undefined)
    await pLimit(PARALLEL_PUSHES).map(due, async (queued) => {
      const { push, destination, expiresAt } = queued
      const named = push.kind === 'notice' ? { ...push, whoName: names?.get(whoIn(push) ?? '') } : push
      const outcome = await this.#authorization(destination)
        .then((token) => sendPush(fetch, token, destination, named, Math.max(SECOND, expiresAt - Date.now())))
        .catch((error: unknown): Outcome => {
          console.error('A push could not be signed and encrypted', error)
          return { kind: 'refused' }
        })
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

import sql, { type Sql } from 'sql-template-tag'
import { type Push, tagOf } from '../../src/domain/notices/notice.ts'
import type { Watch } from '../../src/domain/notices/review.ts'
import { DAY, HOUR } from '../../src/lib/time/instants.ts'
import { listOf } from '../catalog/database.ts'
import type { Concerned } from './alert.ts'
import type { Account, Device, Plan, Subscriber } from './plan.ts'
import schema from './schema.sql'
import type { Destination } from './web-push.ts'

const MAX_DEVICES = 10
/** An app renews its subscription every week that it is opened. */
const DEVICE_LIFETIME = 180 * DAY
/** Apple asks for a new token no more than hourly. */
const TOKEN_LIFETIME = 6 * HOUR

export type Registration = Device & Destination

export interface QueuedPush {
  id: number
  push: Push
  destination: Destination
  expiresAt: number
  failures: number
}

/** Who wants pushes, what they have been told and what is yet to be sent. Every method is atomic. */
export class Roster {
  readonly #storage: DurableObjectStorage

  constructor(storage: DurableObjectStorage) {
    this.#storage = storage
    storage.sql.exec(schema)
  }

  #run<Row extends Record<string, SqlStorageValue>>({ sql: text, values }: Sql): Row[] {
    return this.#storage.sql.exec<Row>(text, ...values).toArray()
  }

  #values<Value>(statement: Sql): Value[] {
    return this.#run<{ value: string }>(statement).map(({ value }) => JSON.parse(value) as Value)
  }

  add(did: string, device: Registration, now: number): void {
    const account: Account = { did, since: now, checkedAt: now, quietUntil: 0 }
    this.#storage.transactionSync(() => {
      this.#run(sql`
        INSERT INTO accounts VALUES (${did}, ${now}, ${JSON.stringify(account)})
        ON CONFLICT DO UPDATE SET due_at = min(due_at, ${now})`)
      this.#run(sql`
        INSERT INTO devices VALUES (${did}, ${device.endpoint}, true, ${now}, ${JSON.stringify(device)})
        ON CONFLICT DO UPDATE SET renewed_at = excluded.renewed_at, value = excluded.value`)
      this.#run(sql`
        DELETE FROM devices WHERE rowid IN (
          SELECT rowid FROM devices WHERE did = ${did} ORDER BY renewed_at DESC LIMIT -1 OFFSET ${MAX_DEVICES})`)
    })
  }

  /** For every account, unless one is named. */
  remove(endpoint: string, did?: string): void {
    this.#run(sql`DELETE FROM devices WHERE endpoint = ${endpoint} AND ${did ? sql`did = ${did}` : sql`true`}`)
  }

  hasten({ accounts, eventUris }: Concerned, dueAt: number): void {
    this.#run(sql`
      UPDATE accounts SET due_at = ${dueAt} WHERE +due_at > ${dueAt} AND did IN (
        SELECT * FROM ${listOf(accounts)} UNION SELECT did FROM watches WHERE subject IN ${listOf(eventUris)})`)
  }

  /** Takes the account that has waited longest for a check. It is due again at `retryAt`, should the check fail. */
  claim(now: number, retryAt: number): string | undefined {
    const [claimed] = this.#run<{ did: string }>(sql`
      UPDATE accounts SET due_at = ${retryAt}
      WHERE did = (SELECT did FROM accounts WHERE due_at <= ${now} ORDER BY due_at LIMIT 1) RETURNING did`)
    if (claimed)
      this.#run(sql`DELETE FROM devices WHERE did = ${claimed.did} AND renewed_at < ${now - DEVICE_LIFETIME}`)
    return claimed?.did
  }

  subscriber(did: string): Subscriber | undefined {
    const [account] = this.#values<Account>(sql`SELECT value FROM accounts WHERE did = ${did}`)
    if (!account) return undefined
    const devices = this.#run<{ value: string; is_new: number }>(
      sql`SELECT value, is_new FROM devices WHERE did = ${did}`,
    )
    return {
      account,
      devices: devices.map(({ value, is_new }) => ({ ...(JSON.parse(value) as Device), isNew: !!is_new })),
      watches: this.#values<Watch>(sql`SELECT value FROM watches WHERE did = ${did}`),
    }
  }

  /** Queues a plan's pushes together with the memory of them, which is what sends each once. */
  commit({ account, watches, pushes, dueAt }: Plan, retryAt: number): void {
    const { did, checkedAt } = account
    this.#storage.transactionSync(() => {
      // An alert that came during the check has moved `due_at`, and must stand.
      this.#run(sql`
        UPDATE accounts SET value = ${JSON.stringify(account)},
          due_at = iif(due_at = ${retryAt}, ${dueAt}, min(due_at, ${dueAt}))
        WHERE did = ${did}`)
      this.#run(sql`UPDATE devices SET is_new = false WHERE did = ${did} AND is_new`)
      this.#run(
        sql`DELETE FROM watches WHERE did = ${did} AND subject NOT IN ${listOf(watches.map(({ subject }) => subject))}`,
      )
      for (const watch of watches) {
        this.#run(sql`
          INSERT INTO watches VALUES (${did}, ${watch.subject}, ${JSON.stringify(watch)})
          ON CONFLICT DO UPDATE SET value = excluded.value WHERE value <> excluded.value`)
      }
      for (const { endpoint, push, expiresAt } of pushes) {
        this.#run(sql`
          INSERT INTO queue (did, endpoint, tag, due_at, expires_at, value)
          VALUES (${did}, ${endpoint}, ${tagOf(push)}, ${checkedAt}, ${expiresAt}, ${JSON.stringify(push)})`)
      }
    })
  }

  duePushes(now: number, limit: number): QueuedPush[] {
    this.#run(sql`DELETE FROM queue WHERE due_at <= ${now} AND expires_at <= ${now}`)
    return this.#values<QueuedPush>(sql`
      SELECT json_object(
        'id', id, 'push', json(q.value), 'destination', json(d.value), 'expiresAt', expires_at, 'failures', failures
      ) AS value
      FROM queue q JOIN devices d USING (did, endpoint) WHERE due_at <= ${now} ORDER BY due_at, id LIMIT ${limit}`)
  }

  dequeue(id: number): void {
    this.#run(sql`DELETE FROM queue WHERE id = ${id}`)
  }

  postpone(id: number, dueAt: number): void {
    this.#run(sql`UPDATE queue SET due_at = ${dueAt}, failures = failures + 1 WHERE id = ${id}`)
  }

  token(audience: string, now: number): string | undefined {
    return this.#run<{ token: string }>(sql`
      SELECT token FROM tokens WHERE audience = ${audience} AND signed_at > ${now - TOKEN_LIFETIME}`)[0]?.token
  }

  keepToken(audience: string, token: string, now: number): void {
    this.#run(sql`DELETE FROM tokens WHERE signed_at <= ${now - TOKEN_LIFETIME}`)
    this.#run(sql`INSERT OR REPLACE INTO tokens VALUES (${audience}, ${now}, ${token})`)
  }

  /** When there is next something to check or send. */
  nextDue(): number | undefined {
    const [next] = this.#run<{ at: number | null }>(sql`
      SELECT min(at) AS at FROM (SELECT min(due_at) AS at FROM accounts UNION ALL SELECT min(due_at) FROM queue)`)
    return next?.at ?? undefined
  }
}

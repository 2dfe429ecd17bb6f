import type { Copy } from '../../domain/connection/copies.ts'
import type { Wishes } from '../../domain/connection/plan.ts'
import type { Provider } from '../../domain/connection/providers.ts'
import type { Store } from '../engine/database.ts'
import { writeWithEviction } from '../quota/quota.ts'
import { mirrorsOf } from './mirrors.ts'

export interface Tokens {
  access: string
  expiresAt: number
  refresh?: string
}

/** Why the last attempt did not finish. */
export type Trouble = 'signIn' | 'permission' | 'busy' | 'unreachable' | 'behind'

export interface ListedCalendar {
  id: string
  name: string
}

/** An account's link to Google or Outlook on this device. It is in no record and no export. */
export interface ConnectionRow extends Wishes {
  provider: Provider
  /** A sign-in at the provider that is under way. */
  pending?: { state: string; verifier: string }
  /** Absent until the first one has come back. */
  connectedAt?: number
  tokens?: Tokens
  /** The address of the account there. */
  owner?: string
  sends: boolean
  /** The "Muster" calendar was deleted there, which stopped the sending. */
  wasDeleted?: true
  /** The calendars there, but for Muster's. */
  calendars: ListedCalendar[]
  /** The IDs of those that show here. */
  shown: string[]
  /** The "Muster" calendar, as it was last read or written. */
  own?: Reading & { id: string; copies: Copy[] }
  /** The names of the events that the provider would not take. */
  refused: string[]
  triedAt: number
  syncedAt?: number
  trouble?: Trouble
  /** The provider asked us to wait. */
  notBefore?: number
}

/** Where the reading of a calendar goes on from, and when it began. */
export interface Reading {
  cursor?: string
  begunAt: number
}

export type ConnectionKey = [account: string, provider: Provider]

export const findConnection = (store: Store, ...key: ConnectionKey) => store.connections.get(key)

export const countConnections = (store: Store) => store.connections.count()

export const connectionsOf = async (store: Store, account = ''): Promise<ConnectionRow[]> =>
  (await store.connections.where({ account }).toArray()).filter(({ connectedAt }) => connectedAt)

export function ensureConnection(
  store: Store,
  [account, provider]: ConnectionKey,
  change: Partial<ConnectionRow>,
): Promise<void> {
  return writeWithEviction(store, ['connections'], async () => {
    const blank = {
      id: crypto.randomUUID(),
      account,
      provider,
      sends: true,
      calendars: [],
      shown: [],
      missing: [],
      refused: [],
      triedAt: 0,
    }
    await store.connections.put({ ...blank, ...(await findConnection(store, account, provider)), ...change })
  })
}

export type ConnectionChange = Partial<ConnectionRow> | ((row: ConnectionRow) => Partial<ConnectionRow>)

/** Drops the mirrors of calendars that no longer show. Does nothing, and gives nothing, once the connection has gone. */
export function changeConnection(
  store: Store,
  key: ConnectionKey,
  change: ConnectionChange,
): Promise<ConnectionRow | undefined> {
  return writeWithEviction(store, ['connections', 'feedEntries'], async () => {
    const before = await findConnection(store, ...key)
    if (!before) return undefined
    const row = { ...before, ...(typeof change === 'function' ? change(before) : change) }
    await store.connections.put(row)
    if (before.shown.some((id) => !row.shown.includes(id))) {
      const hidden = (await mirrorsOf(store, key)).filter(({ mirror }) => !row.shown.includes(mirror.calendarId))
      await store.feedEntries.bulkDelete(hidden.map(({ id }) => id))
    }
    return row
  })
}

/** Removes the tokens and every mirror. What was written at the provider stays there. */
export function disconnect(store: Store, key: ConnectionKey): Promise<void> {
  return store.write(['connections', 'feedEntries'], async () => {
    await store.feedEntries.bulkDelete((await mirrorsOf(store, key)).map(({ id }) => id))
    await store.connections.delete(key)
  })
}

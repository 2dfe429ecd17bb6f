import { SEALED_ANSWER } from '../../domain/records/nsids.ts'
import { currentAccount } from '../account/access.ts'
import type { Store } from '../engine/database.ts'
import { afterOpening, type RecordUpdate } from '../engine/next-row.ts'
import type { Held, Opened, SealKeyRow } from '../engine/rows.ts'
import { learnKeys, storeKeys } from './keys.ts'
import type { Sealed } from './try-keys.ts'

/** Worked out ahead, since it is needed inside transactions. */
async function addAliases(store: Store): Promise<void> {
  const rows = await store.records
    .where({ collection: SEALED_ANSWER })
    .filter(({ openedWith, alias }) => !!openedWith && !alias)
    .toArray()
  if (!rows.length) return
  const { guestAlias } = await import('../../domain/sealed/answer-address.ts')
  const named = rows.map(async ({ uri, did, openedWith = '' }) => ({
    key: uri,
    changes: { alias: await guestAlias(openedWith, did) },
  }))
  const aliases = await Promise.all(named)
  await store.write(['records'], () => store.records.bulkUpdate(aliases))
}

/** Most people have no keys, and so never load the code. */
const tryKeys = async (rows: Sealed[], keys: SealKeyRow[]): Promise<Map<string, Opened>> =>
  rows.length && keys.length ? (await import('./try-keys.ts')).tryKeys(rows, keys) : new Map()

/** The URIs of those updates that one of the device's keys opens. */
export async function openableAmong(store: Store, updates: RecordUpdate[]): Promise<Set<string>> {
  const sealed = updates.flatMap(({ uri, record }) =>
    record && store.model.registry.of(uri)?.storage === 'encrypted' ? { uri, envelope: record.value } : [],
  )
  return new Set((await tryKeys(sealed, sealed.length ? await store.sealKeys.toArray() : [])).keys())
}

/** Tries the device's keys on the sealed records that have arrived. Decrypting cannot be done inside a transaction. */
export async function openSealed(store: Store): Promise<void> {
  for (;;) {
    const rows = await store.records
      .where('collection')
      .anyOf(store.model.registry.storedIn('encrypted'))
      .filter(({ unopened, deleted }) => !!unopened && unopened !== 'locked' && !deleted)
      .toArray()
    if (!rows.length) return addAliases(store)
    const keys = await store.sealKeys.toArray()
    const opened = await tryKeys(rows, keys)
    await store.write(['records'], async () => {
      // A key that came meanwhile has not been tried.
      if ((await store.sealKeys.count()) !== keys.length) return
      const stored = await store.records.bulkGet(rows.map(({ uri }) => uri))
      const tried = stored.flatMap((row, i) => {
        const declaration = row?.unopened && row.cid === rows[i]?.cid && store.model.registry.of(row.uri)
        return declaration ? afterOpening(declaration, row, opened.get(row.uri)) : []
      })
      await store.records.bulkPut(tried)
      await learnKeys(store, tried)
    })
  }
}

/** Adds keys and tries them, for the current account unless they name their holders. One who has signed out meanwhile gets none. */
export function addKeys(store: Store, keys: (Omit<SealKeyRow, 'holders'> & Partial<Held>)[]): Promise<void> {
  return store.write(['sealKeys', 'settings'], async () => {
    const current = await currentAccount(store)
    const present = new Set([current, ...(await store.accounts.toCollection().primaryKeys())])
    const held = keys.map(({ holders = [current], ...key }) => ({
      ...key,
      holders: holders.filter((holder) => present.has(holder)),
    }))
    store.afterCommit(openSealed)
    await storeKeys(
      store,
      held.filter(({ holders }) => holders.length),
    )
  })
}

import { SEALED_ANSWER, SEALED_COLLECTIONS } from '../../core/records/collections.ts'
import { afterOpening } from '../confirmed.ts'
import type { Store } from '../database.ts'
import { learnKeys } from './keys.ts'

/** Worked out ahead, since it is needed inside transactions. */
async function addAliases(store: Store): Promise<void> {
  const rows = await store.records
    .where({ collection: SEALED_ANSWER })
    .filter(({ openedWith, alias }) => !!openedWith && !alias)
    .toArray()
  if (!rows.length) return
  const { guestAlias } = await import('../../core/sealed/answer-address.ts')
  const named = rows.map(async ({ uri, did, openedWith = '' }) => ({
    key: uri,
    changes: { alias: await guestAlias(openedWith, did) },
  }))
  await store.records.bulkUpdate(await Promise.all(named))
}

/**
 * Tries the device's keys on the sealed records that have arrived. Decrypting cannot be done inside a transaction,
 * so whoever stores such records calls this afterwards.
 */
export async function openSealed(store: Store): Promise<void> {
  for (;;) {
    const rows = await store.records
      .where('collection')
      .anyOf(SEALED_COLLECTIONS)
      .filter(({ unopened, deleted }) => !!unopened && unopened !== 'locked' && !deleted)
      .toArray()
    if (!rows.length) return addAliases(store)
    const keys = await store.sealKeys.toArray()
    // Most people have no keys, and so never load the code.
    const opened = keys.length ? await (await import('./try-keys.ts')).tryKeys(rows, keys) : undefined
    await store.write(async () => {
      // A key that came meanwhile has not been tried.
      if ((await store.sealKeys.count()) !== keys.length) return
      const stored = await store.records.bulkGet(rows.map(({ uri }) => uri))
      const tried = stored.flatMap((row, i) =>
        row?.unopened && row.cid === rows[i]?.cid ? afterOpening(row, opened?.get(row.uri)) : [],
      )
      await store.records.bulkPut(tried)
      await learnKeys(store, tried)
    })
  }
}

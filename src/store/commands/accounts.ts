import { DISCREET_RSVP } from '../../core/records/collections.ts'
import { KEPT_COLLECTIONS, recordsOf } from '../confirmed.ts'
import type { Store } from '../database.ts'
import { NOTHING_SPARE, prune } from '../prune.ts'
import { dropUnusedKeys } from '../sealed/keys.ts'

/** Makes an account the current one after a sign-in. A form begun before it becomes theirs. */
export function enterAccount(store: Store, did: string): Promise<void> {
  return store.write(async () => {
    await store.accounts.put({ ...(await store.accounts.get(did)), did, signInEnded: false })
    await store.setSetting('account', did)
    const unowned = store.drafts.where({ account: '' })
    await store.drafts.bulkPut((await unowned.toArray()).map((draft) => ({ ...draft, account: did })))
    await unowned.delete()
  })
}

/** Removes an account and all that tells of it: its records, unsent work, drafts, keys and what was opened. */
export function forgetAccount(store: Store, did: string, now: number): Promise<void> {
  return store.write(async () => {
    await store.accounts.delete(did)
    await store.outbox.where({ account: did }).delete()
    await store.drafts.where({ account: did }).delete()
    await store.people.delete(did)
    await store.graphs.delete(did)
    await store.offers.where({ recipient: did }).delete()
    await store.records.where({ recipient: did }).delete()
    await store.signingKeys.where({ account: did }).delete()
    await store.doors.where({ account: did }).delete()
    for (const table of [store.notices, store.watchlists, store.feeds, store.feedEntries])
      await table.where({ account: did }).delete()
    await store.evidence.clear()
    await store.records.bulkDelete(
      (await recordsOf(store, did, [...KEPT_COLLECTIONS, DISCREET_RSVP])).map(({ uri }) => uri),
    )
    await prune(store, now, NOTHING_SPARE)
    await dropUnusedKeys(store)
    if ((await store.setting('account')) === did) {
      await store.setSetting('account', (await store.accounts.toCollection().first())?.did)
    }
  })
}

import type { AgendaSnapshot } from '../../domain/snapshot.ts'
import type { Store } from '../engine/database.ts'

/** Stores nothing if its account has signed out, or given way to another, while it was being drawn. */
export const storeSnapshot = (store: Store, snapshot: AgendaSnapshot): Promise<void> =>
  store.write(['settings'], async () => {
    if (((await store.setting('account')) ?? '') === snapshot.account) await store.setSetting('snapshot', snapshot)
  })

export const dropSnapshot = (store: Store): Promise<void> => store.setSetting('snapshot', undefined)

import type { Store } from '../engine/database.ts'
import { involvedEventUris } from '../event/calendar.ts'
import { heldBy } from './access.ts'

/** The device's accounts, each with its number of unsent changes. */
export async function accountsOn(store: Store): Promise<{ did: string; unsent: number }[]> {
  const dids = await store.accounts.toCollection().primaryKeys()
  return Promise.all(dids.map(async (did) => ({ did, unsent: await store.outbox.where({ account: did }).count() })))
}

/** What the device holds for an account, and so what signing out would lose. */
export async function accountSummary(store: Store, account: string) {
  const keys = await store.signingKeys.where({ account }).toArray()
  return {
    unsent: await store.outbox.where({ account }).count(),
    drafts: await store.drafts.where({ account }).count(),
    calendar: (await involvedEventUris(store, account)).length,
    areas: heldBy(account, await store.areas.toArray()),
    hasUnsavedKey: keys.some(({ purpose, backedUp }) => purpose === 'signing' && !backedUp),
    hasCheckIns: (await store.doors.where({ account }).toArray()).some(({ checkIns }) => checkIns.length),
  }
}

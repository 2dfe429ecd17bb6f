import { EVENT_FORMS, isEventForm, RSVP_FORMS } from '../../domain/records/registry.ts'
import { heldBy } from '../account/access.ts'
import type { Store } from '../engine/database.ts'
import { recordsOf } from '../engine/records.ts'
import { intentsOf, isAboutEvent } from '../outbox/outbox.ts'
import { rsvpRows } from '../outbox/overlay.ts'

/** Every event that the account has saved, hosts, has answered or has an unsent change for. */
export async function involvedEventUris(store: Store, account = ''): Promise<string[]> {
  const [saved, rows, intents] = await Promise.all([
    store.saved.toArray(),
    recordsOf(store, account, [...EVENT_FORMS, ...RSVP_FORMS]),
    intentsOf(store, account),
  ])
  const hosted = rows.filter((row) => isEventForm(row.collection) && !row.deleted)
  return [
    ...new Set(
      [...heldBy(account, saved), ...hosted, ...rsvpRows(rows), ...intents.filter(isAboutEvent)].flatMap(
        ({ eventUri }) => eventUri ?? [],
      ),
    ),
  ]
}

/** Whether the account has answered an event that the device has yet to look up. */
export async function awaitsEvents(store: Store, account: string): Promise<boolean> {
  return (await store.guestLists.bulkGet(await involvedEventUris(store, account))).some((list) => !list?.refreshedAt)
}

export const wasOpened = async (store: Store, eventUri: string) => !!(await store.guestLists.get(eventUri))

/** When the index was last asked for an event and its guests, if it answered. */
export async function countedAt(store: Store, eventUri: string): Promise<number | undefined> {
  const list = await store.guestLists.get(eventUri)
  return list?.reported && list.refreshedAt
}

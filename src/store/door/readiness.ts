import { deskReadAt } from '../admission/desk-state.ts'
import type { Store } from '../engine/database.ts'

/** When the older of an event's answers and its decisions was read. Undefined until both have been. */
export async function listReadAt(store: Store, account: string, eventUri: string): Promise<number | undefined> {
  const [decisions, answers] = await Promise.all([deskReadAt(store, account, eventUri), store.guestLists.get(eventUri)])
  return decisions && answers?.refreshedAt ? Math.min(decisions, answers.refreshedAt) : undefined
}

import type { Store } from '../engine/database.ts'
import type { NoticeRow } from '../engine/inbox-rows.ts'

/** Newest first. */
export const inboxOf = (store: Store, account: string): Promise<NoticeRow[]> =>
  store.notices.where('account').equals(account).reverse().toArray()

export const countUnread = (store: Store, account: string) => store.notices.where({ account, unread: 1 }).count()

export async function markRead(store: Store, ids: number[]): Promise<void> {
  await store.notices.where('id').anyOf(ids).modify({ unread: 0 })
}

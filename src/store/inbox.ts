import { sameJson } from '../core/json.ts'
import type { Notice } from '../core/notices/notice.ts'
import { review, type Watch } from '../core/notices/review.ts'
import type { Store } from './database.ts'
import { standingsOf } from './standings.ts'

const MAX_NOTICES = 200

export interface NoticeRow {
  id: number
  account: string
  /** When the device learned of it. */
  at: number
  notice: Notice
  /** A number, since IndexedDB cannot index a boolean. */
  unread: 0 | 1
}

/** What an account's inbox has already taken into account. */
export interface WatchlistRow {
  account: string
  /** When the account was first used on this device. */
  since: number
  watches: Watch[]
}

/** Newest first. */
export const inboxOf = (store: Store, account: string): Promise<NoticeRow[]> =>
  store.notices.where('account').equals(account).reverse().toArray()

export async function markRead(store: Store, ids: number[]): Promise<void> {
  await store.notices.where('id').anyOf(ids).modify({ unread: 0 })
}

/** Like answers to one event gather in one line until it is read. */
async function file(store: Store, account: string, notice: Notice, at: number): Promise<void> {
  let gathered = notice
  if (notice.kind === 'answered') {
    for (const { id, notice: earlier } of await store.notices.where({ account, unread: 1 }).toArray()) {
      if (earlier.kind !== 'answered' || earlier.subject !== notice.subject || earlier.status !== notice.status)
        continue
      gathered = { ...notice, count: notice.count + earlier.count }
      await store.notices.delete(id)
    }
  }
  await store.notices.add({ account, at, notice: gathered, unread: 1 })
}

/** Files whatever is news. Two must not run at once, or the slower could take an older state for a change. */
export async function updateInbox(store: Store, account: string, now: number): Promise<void> {
  // Apart from the write, which would keep every screen waiting while the whole calendar is read.
  const standings = await standingsOf(store, account, now)
  await store.write(async () => {
    if (!(await store.accounts.get(account))) return
    const known = await store.watchlists.get(account)
    const since = known?.since ?? now
    const { watches, notices } = review(known?.watches ?? [], standings, { since, now })
    if (!sameJson(watches, known?.watches)) await store.watchlists.put({ account, since, watches })
    if (!notices.length) return
    for (const notice of notices) await file(store, account, notice, now)
    await store.notices.bulkDelete((await inboxOf(store, account)).slice(MAX_NOTICES).map(({ id }) => id))
  })
}

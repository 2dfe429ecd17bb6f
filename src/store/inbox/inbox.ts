import { isChange, type Notice } from '../../domain/notices/notice.ts'
import { review } from '../../domain/notices/review.ts'
import { joinDates, seriesIn } from '../../domain/notices/series.ts'
import { sameJson } from '../../lib/json.ts'
import { MINUTE } from '../../lib/time/instants.ts'
import type { Store } from '../engine/database.ts'
import type { NoticeRow } from '../engine/inbox-rows.ts'
import { involvementsOf } from './involvements.ts'
import { inboxOf } from './notices.ts'

const MAX_NOTICES = 200
/** The dates of a series may reach the device one by one. Those this close together changed together. */
const ONE_CHANGE = 2 * MINUTE

/** A line and a notice as one, if the notice adds to it. */
function joined({ notice: earlier, at, unread }: NoticeRow, notice: Notice, now: number): Notice | undefined {
  if (isChange(notice)) return Math.abs(now - at) < ONE_CHANGE ? joinDates(earlier, notice) : undefined
  if (!unread || !('count' in notice && 'count' in earlier) || notice.kind === 'announced') return undefined
  const statusOf = (each: Notice) => ('status' in each ? each.status : undefined)
  const isAlike =
    earlier.kind === notice.kind && earlier.subject === notice.subject && statusOf(earlier) === statusOf(notice)
  return isAlike ? { ...notice, count: notice.count + earlier.count } : undefined
}

/** Like answers or comments on one event gather in one line until it is read, and so do the dates of one change to a series. */
async function file(store: Store, account: string, notice: Notice, at: number): Promise<void> {
  const rows = await inboxOf(store, account)
  // Only a series' latest line can grow, or an earlier change would take in part of this one.
  const line = rows.find((row) =>
    isChange(notice) ? seriesIn(row.notice) === seriesIn(notice) : joined(row, notice, at),
  )
  const both = line && joined(line, notice, at)
  if (both) await store.notices.delete(line.id)
  await store.notices.add({ account, at, notice: both ?? notice, unread: 1 })
}

/** Call it inside a transaction. */
export async function fileNotices(store: Store, account: string, notices: Notice[], now: number): Promise<void> {
  if (!notices.length) return
  for (const notice of notices) await file(store, account, notice, now)
  await store.notices.bulkDelete((await inboxOf(store, account)).slice(MAX_NOTICES).map(({ id }) => id))
}

/** Files whatever is news. Two must not run at once, or the slower could take an older state for a change. */
export async function updateInbox(store: Store, account: string, now: number): Promise<void> {
  // Apart from the write, which would keep every screen waiting while the whole calendar is read.
  const involvements = await involvementsOf(store, account, now)
  await store.write(['accounts', 'watchlists', 'notices'], async () => {
    if (!(await store.accounts.get(account))) return
    const known = await store.watchlists.get(account)
    const since = known?.since ?? now
    const { watches, notices } = review(known?.watches ?? [], involvements, { since, now })
    if (!sameJson(watches, known?.watches)) await store.watchlists.put({ ...known, account, since, watches })
    await fileNotices(store, account, notices, now)
  })
}

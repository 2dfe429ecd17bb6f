// Anyone can write to the relay, so it has a share of its own: a flood stops the doors' sharing and nothing else.
import sql, { type Sql } from 'sql-template-tag'
import { DAY } from '../../src/lib/time/instants.ts'
import { DailyLimitError } from '../catalog/database.ts'
import type { Context } from '../context.ts'

const SHARE_OF_BUDGET = 0.45
/** The page, the day's tally, and the page again when it expires. */
const ROWS_PER_PAGE = 3
/** A week of the first fits a free database, and of the second a paid one. */
const DAILY_BYTES = { budgeted: 32e6, unlimited: 256e6 }
/** What a row takes besides its data. */
const ROW_BYTES = 50

export const dayOf = (time: number): number => Math.floor(time / DAY)

/** The statement that counts these pages against the day's allowance. Throws if there is no room for them. */
export async function spendAllowance(c: Context, pages: { data: string }[], now: number): Promise<Sql> {
  const budget = c.var.settings.dailyWriteBudget
  const bytes = pages.reduce((total, { data }) => total + data.length + ROW_BYTES, 0)
  const used = await c.var.ledger.first<{ pages: number; bytes: number }>(
    sql`SELECT pages, bytes FROM door_days WHERE day = ${dayOf(now)}`,
  )
  if (
    ((used?.pages ?? 0) + pages.length) * ROWS_PER_PAGE > (budget ?? Infinity) * SHARE_OF_BUDGET ||
    (used?.bytes ?? 0) + bytes > DAILY_BYTES[budget === undefined ? 'unlimited' : 'budgeted']
  ) {
    throw new DailyLimitError("The doors have used their share of this server's writes, until midnight UTC")
  }
  return sql`
    INSERT INTO door_days VALUES (${dayOf(now)}, ${pages.length}, ${bytes})
    ON CONFLICT DO UPDATE SET pages = pages + excluded.pages, bytes = bytes + excluded.bytes`
}

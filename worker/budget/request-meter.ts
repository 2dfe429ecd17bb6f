import { SECOND } from '../../src/lib/time/instants.ts'
import { DailyLimitError, type Meter } from '../catalog/database.ts'
import type { Context } from '../context.ts'
import { streamOf } from '../env.ts'
import { rowsLeft, type Tally, type Work } from './shares.ts'

/** Asking before every write would add a journey to the Durable Object to each signed-in call. */
const TRUSTED_FOR = 10 * SECOND

/** What this isolate last heard. */
let heard: { tally: Tally | undefined; until: number } = { tally: undefined, until: 0 }

/** Adds rows to the day's tally, and gives it. Undefined if there is no budget. */
export async function updateTally(c: Context, rows = 0): Promise<Tally | undefined> {
  if (c.var.settings.dailyWriteBudget === undefined) return undefined
  const tally = await streamOf(c.env).countWrites(rows)
  heard = { tally, until: Math.min(Date.now() + TRUSTED_FOR, tally?.resetsAt ?? Infinity) }
  return tally
}

/** A tally that cannot be reached is no reason to refuse people. */
function doWithout(error: unknown): void {
  console.error('The write budget could not be reached', error)
  heard = { tally: undefined, until: 0 }
}

/** Throws if the day's budget has no room for this kind of work. */
export async function requireBudget(c: Context, work: Work): Promise<void> {
  if (Date.now() >= heard.until) await updateTally(c).catch(doWithout)
  if (rowsLeft(heard.tally, work) <= 0) {
    throw new DailyLimitError('This server has used its DAILY_WRITE_BUDGET, and stores nothing more until midnight UTC')
  }
}

/** Refuses a request's writes before D1 would refuse everyone's reads. */
export const requestMeter = (c: Context): Meter => ({
  beforeWrite: () => requireBudget(c, 'requests'),
  wrote(rows) {
    if (heard.tally) heard.tally.written += rows
    c.executionCtx.waitUntil(updateTally(c, rows).catch(doWithout))
  },
})

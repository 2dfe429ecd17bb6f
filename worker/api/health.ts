import { SECOND, writeInstant } from '../../src/lib/time/instants.ts'
import { updateTally } from '../budget/request-meter.ts'
import { expectedDay, stoppedWork, type Tally } from '../budget/shares.ts'
import { readProgress } from '../catalog/progress.ts'
import type { Context } from '../context.ts'
import { streamOf } from '../env.ts'

function describeBudget(tally: Tally, backlog: number) {
  const lastDay = expectedDay(tally, backlog)
  return {
    ...tally,
    resetsAt: writeInstant(tally.resetsAt),
    stopped: stoppedWork(tally),
    backfillEndsOn: lastDay === undefined ? undefined : writeInstant(lastDay).slice(0, 10),
  }
}

/** How ingest is doing. Asking also starts it, should it have stopped. */
export async function readHealth(c: Context) {
  const now = Date.now()
  const { db, settings } = c.var
  const [progress, stream, tally] = await Promise.all([readProgress(db, now), streamOf(c.env).wake(), updateTally(c)])
  const cursorTime = Math.floor(progress.cursorUs / 1000)
  const walking = progress.walkDueAt <= now
  return {
    ready: progress.ready === 1,
    stream: {
      connected: stream.connectedTo !== undefined,
      host: stream.connectedTo,
      cursor: writeInstant(cursorTime),
      lagSeconds: Math.max(0, Math.round((now - cursorTime) / SECOND)),
      writeError: stream.error,
    },
    backfill: {
      relay: progress.walkFailures ? ('failing' as const) : walking ? ('walking' as const) : ('walked' as const),
      relayUrl: settings.relayUrl,
      walkedAt: progress.walkedAt === null ? undefined : writeInstant(progress.walkedAt),
      accounts: progress.accounts,
      accountsWaiting: progress.accountsWaiting,
      recordsWaiting: progress.backlog,
      failingHosts: progress.failingHosts,
      failingAddresses: settings.geocoderUrl ? progress.addressesFailing : 0,
    },
    waiting: { changes: progress.stale, addresses: settings.geocoderUrl ? progress.addressesWaiting : 0 },
    budget: tally && describeBudget(tally, progress.backlog),
    databaseBytes: db.bytes,
    skipped: {
      frames: progress.skippedFrames,
      records: Object.values(progress.skipped).reduce((sum, count) => sum + count, 0),
      reasons: progress.skipped,
    },
  }
}

/** 503 until the first backfill has been through once. */
export async function serveHealth(c: Context): Promise<Response> {
  const health = await readHealth(c)
  c.header('Cache-Control', 'no-store')
  if (health.ready) return c.json(health)
  const refusal = { error: 'NotReady', message: 'The first backfill is still running' }
  return c.json({ ...refusal, ...health }, 503, { 'Retry-After': '1' })
}

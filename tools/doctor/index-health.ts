// What the Worker says of its own work, from /xrpc/_health.
import { isLoopback } from '../../src/atproto/loopback.ts'
import { arrayOf, type JsonObject, objectOf, textOf } from '../../src/lib/json.ts'
import { broken, type Finding, messageOf, off, ok, type Verdict, warning } from './finding.ts'
import { bodyOf, type Probe } from './probe.ts'

const BUDGET = 'DAILY_WRITE_BUDGET'
const FREE_PLAN = { rowsADay: 100_000, bytes: 500e6 }
const PAID_PLAN = { bytes: 10e9 }
const NEARLY_FULL = 0.8
const LONG_LAG_SECONDS = 600

const count = (value: unknown): string => Number(value ?? 0).toLocaleString('en')

/** A Worker that cannot tell gives `{error, message}` alone, and so does a failure to ask it. */
export const readHealth = (probe: Probe): Promise<JsonObject> =>
  probe.fetch('/xrpc/_health').then(bodyOf, (error: unknown) => ({ message: messageOf(error) }))

export const hasAnswered = (health: JsonObject): boolean => typeof health.ready === 'boolean'

function unanswered({ error, message }: JsonObject): Verdict {
  const said = textOf(message) ?? '/xrpc/_health gave no report'
  if (error !== 'DailyLimitReached') {
    return broken(said, { setting: 'DB', advice: 'If the index’s database is gone, run `npm run rebuild-index`.' })
  }
  return said.includes('read limit')
    ? broken(said, { setting: 'EDGE_CACHE_SECONDS', advice: 'Raise it, or move to the paid plan.' })
    : broken(said, { setting: BUDGET, advice: 'Set it to what the account’s other databases leave of 100,000 rows.' })
}

function database({ databaseBytes, budget, stream }: JsonObject, isLocal: boolean): Verdict {
  const bytes = Number(databaseBytes ?? 0)
  const isFree = Number(objectOf(budget).limit) <= FREE_PLAN.rowsADay
  const most = isFree ? FREE_PLAN.bytes : PAID_PLAN.bytes
  const size = `It holds ${count(Math.ceil(bytes / 1e6))} MB`
  const shrink = { setting: 'KEEP_PAST_DAYS', advice: 'Set or lower it, to drop old events.' }
  const writeError = textOf(objectOf(stream).writeError)
  if (writeError) {
    const remedy = /maximum (DB size|account storage)/.test(writeError)
      ? shrink
      : { advice: 'See `npx wrangler tail`.' }
    return broken(`Writes are failing: ${writeError}`, remedy)
  }
  if (isLocal || bytes < most * NEARLY_FULL) return ok(size)
  return warning(`${size}, and the ${isFree ? 'free' : 'paid'} plan allows ${count(most / 1e6)} MB`, shrink)
}

function writeBudget({ budget }: JsonObject, isLocal: boolean): Verdict {
  if (!budget) {
    return isLocal
      ? off('A local database has no daily limit', BUDGET)
      : off('There is none, which suits only the paid plan', BUDGET)
  }
  const { limit, written, stopped } = objectOf(budget)
  const used = `${count(written)} of ${count(limit)} rows are written today`
  const remedy = { setting: BUDGET, advice: 'On the paid plan, raise or empty it. On the free plan, wait.' }
  const waiting = arrayOf(stopped)
  if (waiting.includes('requests')) return broken(`${used}, so signed-in calls are refused until midnight UTC`, remedy)
  if (waiting.includes('stream')) return warning(`${used}, so new changes wait until midnight UTC`, remedy)
  return waiting.length ? warning(`${used}, so backfill waits until midnight UTC`, remedy) : ok(used)
}

function ingest({ stream, budget }: JsonObject, isLocal: boolean, hosts: number): Verdict {
  const { host, lagSeconds, writeError } = objectOf(stream)
  if (!hosts) return off('Changes are found only by the rolling check', 'JETSTREAM_URLS')
  if (arrayOf(objectOf(budget).stopped).includes('stream')) return off('It is paused by the write budget', BUDGET)
  if (writeError) return off('It is paused while writes fail')
  if (!textOf(host)) {
    return broken('The Worker is connected to no Jetstream host', {
      setting: 'JETSTREAM_URLS',
      advice: 'List a host that works and that the Worker can reach.',
    })
  }
  const following = `The Worker follows ${String(host)}`
  // A private network can be silent for days.
  if (isLocal || Number(lagSeconds) < LONG_LAG_SECONDS) return ok(following)
  return warning(`${following}, and is ${count(lagSeconds)} s behind`, {
    setting: 'JETSTREAM_URLS',
    advice: 'If that does not fall, put another host first.',
  })
}

function backfill(health: JsonObject): Verdict {
  const { relay, accounts, accountsWaiting, recordsWaiting, failingHosts } = objectOf(health.backfill)
  if (relay === 'failing') {
    return broken('The Worker cannot read the relay’s lists of accounts', {
      setting: 'RELAY_URL',
      advice: 'Name a relay that the Worker can reach. A private one must also be in ALLOWED_ORIGINS.',
    })
  }
  if (health.ready) return ok(`${count(accounts)} accounts are known, and ${count(failingHosts)} PDS hosts are failing`)
  const endsOn = textOf(objectOf(health.budget).backfillEndsOn)
  const left = `${count(accountsWaiting)} accounts and ${count(recordsWaiting)} records`
  return warning(`The first backfill has ${left} to go${endsOn ? `, and should end on ${endsOn}` : ''}`)
}

/** Its address may hold a key and is not published, so only the Worker's own attempts can tell. */
function geocoder(health: JsonObject): Verdict {
  const { failingAddresses } = objectOf(health.backfill)
  if (!failingAddresses)
    return ok(`No look-up is failing, and ${count(objectOf(health.waiting).addresses)} are waiting`)
  return warning(`The Worker’s last try failed for ${count(failingAddresses)} of its addresses`, {
    setting: 'GEOCODER_URL',
    advice: 'Name a geocoder that answers in GeoJSON. If it is refusing, raise GEOCODER_INTERVAL_SECONDS.',
  })
}

export function judgeHealth(health: JsonObject, origin: string, jetstreamHosts: number): Finding[] {
  if (!hasAnswered(health)) return [{ check: 'Database', ...unanswered(health) }]
  const isLocal = isLoopback(origin)
  return [
    { check: 'Database', ...database(health, isLocal) },
    { check: 'Write budget', ...writeBudget(health, isLocal) },
    { check: 'Stream', ...ingest(health, isLocal, jetstreamHosts) },
    { check: 'Backfill', ...backfill(health) },
    { check: 'Geocoder', ...geocoder(health) },
  ]
}

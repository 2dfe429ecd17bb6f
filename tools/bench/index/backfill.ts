import { mkdtempDisposable } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { readEvent } from '../../../src/domain/event/event.ts'
import { isEventCollection } from '../../../src/domain/records/nsids.ts'
import { SECOND } from '../../../src/lib/time/instants.ts'
import { hasEnded } from '../../../src/lib/time/schedule.ts'
import { build } from '../../build/build.ts'
import { findFreePorts } from '../../sandbox/loopback.ts'
import { FreePlan } from '../../sandbox/testing/free-plan.ts'
import { networkVars } from '../../server/network.ts'
import { LocalWorker } from '../../server/worker.ts'
import { type Finding, figure } from '../report.ts'
import { World } from './world.ts'
import { serveWorld } from './world-network.ts'

const EVENTS = 15_000
const DAILY_LIMIT = 100_000
const POLL = 2 * SECOND

interface Health {
  ready?: boolean
  message?: string
  backfill: { accounts: number; accountsWaiting: number }
  waiting: { changes: number }
  budget: { stopped: string[] }
}

/** The whole Worker reads a network of today's size for the first time, on a D1 that enforces the free plan's limit. */
export async function benchmarkBackfill(): Promise<Finding[]> {
  await build()
  await using folder = await mkdtempDisposable(join(tmpdir(), 'muster-bench-'))
  const network = await serveWorld(new World(EVENTS, 2))
  const plan = new FreePlan(DAILY_LIMIT)
  const services = { plc: network.url, relay: network.url, jetstream: [network.jetstreamUrl] }
  const vars = { ...networkVars(services), DAILY_WRITE_BUDGET: String(DAILY_LIMIT) }
  const worker = new LocalWorker({ port: await findFreePorts(1), dataDir: folder.path, vars, adapt: plan.adapt })

  async function untilSettled(isDone: (health: Health) => boolean): Promise<Health> {
    for (;;) {
      network.tick(plan.now)
      await delay(POLL)
      const health = (await (await fetch(`${worker.url}/xrpc/_health`)).json()) as Health
      if (health.ready === undefined) throw new Error(health.message)
      if (!health.waiting.changes && isDone(health)) return health
    }
  }

  /** The share of the events that have not ended which the index holds. */
  async function upcomingShown(): Promise<number> {
    const { now } = plan
    const upcoming = network.records.filter(
      ({ collection, value }) => isEventCollection(collection) && !hasEnded(readEvent(value) ?? {}, now),
    )
    const statement = (await worker.database()).prepare('SELECT count(*) AS n FROM events WHERE ends > ?')
    return Number(await statement.bind(now).first('n')) / upcoming.length
  }

  try {
    await worker.start()
    const shares: number[] = []
    let health: Health
    do {
      if (shares.length) plan.nextDay()
      console.error(`Day ${plan.days.length} of the backfill…`)
      // The day is over once nothing has been written between two looks.
      let before = -Infinity
      health = await untilSettled(({ ready, budget }) => {
        const isStill = plan.written - before <= 1
        before = plan.written
        return ready || (budget.stopped.length > 0 && isStill)
      })
      shares.push(await upcomingShown())
    } while (!health.ready)
    const written = plan.days.map((day) => day.written)
    const mostRead = Math.max(...plan.days.map(({ read }) => read))

    console.error('The rolling check…')
    plan.nextDay()
    await (await worker.database()).prepare('UPDATE accounts SET due_at = 2').run()
    await untilSettled(({ backfill }) => !backfill.accountsWaiting)
    const accounts = `${figure(health.backfill.accounts)} accounts`
    const percentages = shares.map((share) => `${Math.floor(share * 100)}%`).join(', ')
    return [
      {
        name: 'Days of a first backfill',
        value: written.length,
        unit: '',
        detail: `${figure(network.records.length)} records of ${accounts}`,
      },
      { name: 'Days until every upcoming event is in', value: shares.indexOf(1) + 1, unit: '', detail: percentages },
      {
        name: 'Most rows written in a day',
        value: Math.max(...written),
        unit: '',
        atMost: DAILY_LIMIT,
        detail: written.map(figure).join(' + '),
      },
      { name: 'Most rows read in a day', value: mostRead, unit: '', atMost: 5e6, detail: 'with no visitors' },
      {
        name: 'Rows written by a rolling check',
        value: plan.written,
        unit: '',
        detail: `${accounts}; ${figure(plan.days.at(-1)?.read ?? 0)} read`,
      },
    ]
  } finally {
    await worker.stop()
    await network.stop()
  }
}

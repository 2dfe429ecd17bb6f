import { type Finding, figure, percentile } from '../report.ts'
import { compareWithBaseline } from './against-baseline.ts'
import { BenchWorker, buildBenchWorker } from './bench-worker.ts'
import { type Loaded, visitor } from './visitor.ts'
import { LIST, WORKLOADS, type Workload } from './workloads.ts'
import { World } from './world.ts'

const SMALL = 15_000
const LARGE = 150_000
const WARM_UP = 100
const SAMPLES = 600
const PAGE = 25

/** The two indexes take turns, so that whatever else the machine is doing weighs on both alike. */
async function compare(small: Loaded, large: Loaded, workload: Workload): Promise<Finding[]> {
  const [askSmall, askLarge] = [visitor(small, workload), visitor(large, workload)]
  const turns = []
  for (let turn = 0; turn < WARM_UP + SAMPLES; turn++) turns.push({ small: await askSmall(), large: await askLarge() })
  const measured = turns.slice(WARM_UP)
  const p95 = (size: 'small' | 'large', of: 'milliseconds' | 'databaseMilliseconds' = 'milliseconds') =>
    percentile(
      measured.map((turn) => turn[size][of]),
      95,
    )
  const times = (size: 'small' | 'large') => `${figure(p95(size))} ms (${p95(size, 'databaseMilliseconds')} in SQLite)`
  const growth = {
    name: `${workload.name}: p95 with ten times the events`,
    value: p95('large') / p95('small'),
    unit: '×',
    atMost: workload.growth,
    detail: `${times('small')}, then ${times('large')}`,
  }
  if (workload !== LIST) return [growth]
  const rows = measured.filter((turn) => turn.large.results === PAGE).map((turn) => turn.large.rowsRead / PAGE)
  const detail = `the worst of ${rows.length} full pages; median ${figure(percentile(rows, 50))}`
  return [growth, { name: 'List: rows read per result', value: Math.max(...rows), unit: '', atMost: 20, detail }]
}

/** Each way writes new records into the index that already holds `SMALL` events. */
async function compareIngest(worker: BenchWorker): Promise<Finding[]> {
  const rateOf = async (events: number, method: 'batched' | 'single' | 'bare') => {
    const { records, milliseconds } = await worker.ingest(new World(events, 100 + events).frames(), method)
    return records / (milliseconds / 1000)
  }
  const [single, bare, batched] = [
    await rateOf(300, 'single'),
    await rateOf(1000, 'bare'),
    await rateOf(5000, 'batched'),
  ]
  const detail = (baseline: number) => `${figure(batched)} records a second, against ${figure(baseline)}`
  return [
    {
      name: 'Ingest: against one statement at a time',
      value: batched / single,
      unit: '×',
      atLeast: 5,
      detail: detail(single),
    },
    { name: 'Ingest: against two bare inserts a record', value: batched / bare, unit: '×', detail: detail(bare) },
  ]
}

export async function benchmarkIndex(): Promise<Finding[]> {
  await buildBenchWorker()
  const small = { worker: await BenchWorker.start(), world: new World(SMALL, 2) }
  const large = { worker: await BenchWorker.start(), world: new World(LARGE, 3) }
  try {
    console.error(`Indexing ${figure(SMALL)} and ${figure(LARGE)} events…`)
    const { records, rowsWritten, bytes } = await small.worker.ingest(small.world.frames(), 'batched')
    await large.worker.ingest(large.world.frames(), 'batched')

    const findings: Finding[] = []
    for (const workload of WORKLOADS) findings.push(...(await compare(small, large, workload)))
    const detail = `${figure(SMALL)} events and ${figure(records - SMALL)} RSVPs`
    return [
      ...findings,
      ...(await compareWithBaseline(small)),
      ...(await compareIngest(small.worker)),
      { name: 'Rows written to index a network', value: rowsWritten, unit: '', detail },
      { name: 'Size of its database', value: bytes / 1e6, unit: ' MB', atMost: 70, detail },
    ]
  } finally {
    await Promise.all([small.worker.stop(), large.worker.stop()])
  }
}

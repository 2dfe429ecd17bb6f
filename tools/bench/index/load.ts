import { setTimeout as delay } from 'node:timers/promises'
import { MINUTE, SECOND } from '../../../src/lib/time/instants.ts'
import { type Finding, figure, percentile } from '../report.ts'
import { BenchWorker, buildBenchWorker } from './bench-worker.ts'
import { visitor } from './visitor.ts'
import { WORKLOADS } from './workloads.ts'
import { World } from './world.ts'

const EVENTS = 15_000
const CLIENTS = 50
const EVENTS_PER_WRITE = 10

/** Each client asks again as soon as it is answered, for a minute, while new records arrive every second. */
export async function benchmarkLoad(): Promise<Finding[]> {
  await buildBenchWorker()
  const index = { worker: await BenchWorker.start(), world: new World(EVENTS, 2) }
  try {
    await index.worker.ingest(index.world.frames(), 'batched')
    const deadline = Date.now() + MINUTE
    const times: number[] = []
    const errors: string[] = []
    const repeat = async (work: (turn: number) => Promise<unknown>) => {
      for (let turn = 0; Date.now() < deadline; turn++) await work(turn).catch((error) => errors.push(String(error)))
    }
    const client = (id: number) => {
      const kinds = WORKLOADS.map((workload) => visitor(index, workload, 2 * id + 1))
      return repeat(async () => {
        for (const ask of kinds) times.push((await ask()).milliseconds)
      })
    }
    await Promise.all([
      ...Array.from({ length: CLIENTS }, (_, id) => client(id)),
      repeat(async (turn) => {
        await delay(SECOND)
        await index.worker.ingest(new World(EVENTS_PER_WRITE, 1000 + turn).frames(), 'batched')
      }),
    ])
    const detail =
      errors[0] ??
      `${figure(times.length)} answers; median ${figure(percentile(times, 50))} ms, p95 ${figure(percentile(times, 95))} ms`
    return [{ name: `Errors under ${CLIENTS} clients for a minute`, value: errors.length, unit: '', atMost: 0, detail }]
  } finally {
    await index.worker.stop()
  }
}

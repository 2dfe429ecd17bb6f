import { Random } from '../random.ts'
import type { BenchWorker } from './bench-worker.ts'
import type { Workload } from './workloads.ts'
import type { World } from './world.ts'

export interface Loaded {
  worker: BenchWorker
  world: World
}

/** A client that goes on to the next page a third of the time. */
export function visitor({ worker, world }: Loaded, workload: Workload, seed = 7) {
  const [random, whim] = [new Random(seed), new Random(seed + 1)]
  let params = workload.params(random, world)
  return async () => {
    const { body, ...cost } = await worker.query(workload.method, params)
    const { events, cursor }: { events: unknown[]; cursor?: string } = JSON.parse(body)
    const another = workload.params(random, world)
    params = whim.chance(1 / 3) && cursor ? { ...params, cursor } : another
    return { ...cost, results: events.length }
  }
}

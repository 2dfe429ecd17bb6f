import { Random } from '../random.ts'
import { type Finding, figure, percentile } from '../report.ts'
import type { Loaded } from './visitor.ts'
import { LIST } from './workloads.ts'

const QUESTIONS = 150
const ROUNDS = 4

type Ask = () => Promise<{ milliseconds: number }>

/** One question, as it is put to the index and to the baseline. */
interface Pair {
  index: Ask
  baseline: Ask
}

/** The two take turns at going first, since the second finds the rows warm. The first round only warms up. */
async function compare(name: string, pairs: Pair[]): Promise<Finding> {
  const times = { index: [] as number[], baseline: [] as number[] }
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [i, pair] of pairs.entries()) {
      for (const side of (round + i) % 2 ? (['index', 'baseline'] as const) : (['baseline', 'index'] as const)) {
        const { milliseconds } = await pair[side]()
        if (round) times[side].push(milliseconds)
      }
    }
  }
  const both = (rank: number) =>
    `${figure(percentile(times.index, rank))} ms against ${figure(percentile(times.baseline, rank))}`
  return {
    name: `${name}: median against one read of the same rows`,
    value: percentile(times.index, 50) / percentile(times.baseline, 50),
    unit: '×',
    atMost: 1.15,
    detail: `${both(50)}; p95 ${both(95)}`,
  }
}

/** Times lists and single events against a Worker that is told which rows the answer has. */
export async function compareWithBaseline({ worker, world }: Loaded): Promise<Finding[]> {
  const random = new Random(11)
  const [lists, singles]: [Pair[], Pair[]] = [[], []]
  while (lists.length < QUESTIONS) {
    const params = LIST.params(random, world)
    const { events }: { events: { uri: string }[] } = JSON.parse((await worker.query(LIST.method, params)).body)
    if (!events.length) continue
    const uris = events.map(({ uri }) => uri)
    const rows: { id: number }[] = JSON.parse((await worker.baseline('ids', JSON.stringify(uris))).body)
    const ids = JSON.stringify(rows.map(({ id }) => id))
    lists.push({ index: () => worker.query(LIST.method, params), baseline: () => worker.baseline('list', ids) })
    const uri = random.pick(uris)
    singles.push({ index: () => worker.query('getEvent', { uri }), baseline: () => worker.baseline('event', uri) })
  }
  return [await compare('List', lists), await compare('`getEvent`', singles)]
}

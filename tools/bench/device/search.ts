import type { Page } from '@playwright/test'
import { Random } from '../random.ts'
import { type Finding, figure, percentile } from '../report.ts'
import type { Edge } from './edge.ts'

const SEARCHES = 40

/** Types a word into the empty field, and gives the time from each key that changed the results to their paint. */
async function type(page: Page, word: string, side: 'device' | 'index'): Promise<number[]> {
  const field = page.getByRole('searchbox')
  await field.fill('')
  await page.getByRole('heading', { name: /^[\d,]+ events( here)?$/ }).waitFor()
  await page.evaluate(`bench.searchOn = '${side}'; new Promise((resolve) => requestIdleCallback(resolve))`)
  const times: number[] = []
  for (const key of word) {
    await page.evaluate('bench.awaitKey()')
    // Asked for before the key, so that no script of ours runs while it is timed.
    const timing = page.evaluate<number | undefined>('bench.key')
    await page.evaluate('true')
    await page.keyboard.press(key)
    const elapsed = await timing
    if (elapsed) times.push(elapsed)
  }
  return times
}

/** The same words go into the same screen, answered in turn by the device and by the index. */
export async function compareSearch(page: Page, edge: Pick<Edge, 'cards'>): Promise<Finding> {
  const random = new Random(5)
  const times = { device: [] as number[], index: [] as number[] }
  for (let search = 0; search <= SEARCHES; search++) {
    const word = /^[a-z]{0,6}/.exec(random.pick(edge.cards).name)?.[0] ?? ''
    for (const side of ['device', 'index'] as const) {
      const keys = await type(page, word, side)
      // The first search also waits for the text index to be built.
      if (search) times[side].push(...keys)
    }
  }
  const summary = (keys: number[]) =>
    `${figure(percentile(keys, 95))} ms (median ${figure(percentile(keys, 50))}, ${keys.length} keys)`
  return {
    name: 'Search, key to painted results: the index’s p95 against the device’s',
    value: percentile(times.index, 95) / percentile(times.device, 95),
    unit: '×',
    atLeast: 4,
    detail: `${summary(times.index)}, against ${summary(times.device)}`,
  }
}

import type { Page } from '@playwright/test'
import { type Finding, figure, percentile } from '../report.ts'
import { BARE_PATH } from './bare-page.ts'
import { slowed } from './phone.ts'

/** The median time from navigation to a painted event. The launches take turns, so that noise weighs on all alike. */
async function timeLaunches(rounds: number, launches: [Page, string][]): Promise<number[]> {
  const samples = launches.map((): number[] => [])
  for (let round = 0; round < rounds; round++) {
    for (const [i, [page, path]] of launches.entries()) {
      await slowed(page, async () => {
        await page.goto(path)
        samples[i]?.push(await page.evaluate('bench.firstRow'))
      })
      await page.goto('/icon.svg')
    }
  }
  return samples.map((times) => percentile(times, 50))
}

const ratio = (name: string, base = 0, time = 0, atMost?: number): Finding => ({
  name,
  value: time / base,
  unit: '×',
  atMost,
  detail: `${figure(base)} ms, then ${figure(time)} ms`,
})

/** All three phones are offline. `bare` has only the bare page. */
export async function compareLaunches({ few, many, bare }: Record<'few' | 'many' | 'bare', Page>): Promise<Finding[]> {
  const [small, large, floor] = await timeLaunches(15, [
    [few, '/'],
    [many, '/'],
    [bare, BARE_PATH],
  ])
  const discover = await timeLaunches(5, [
    [few, '/discover'],
    [many, '/discover'],
  ])
  return [
    ratio('Offline launch with 15,000 events against 50', small, large, 1.25),
    ratio('The same, straight into Discover', discover[0], discover[1]),
    ratio('Offline launch with 15,000 events against a bare precached page', floor, large),
  ]
}

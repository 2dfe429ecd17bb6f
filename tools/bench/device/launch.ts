import { setTimeout as delay } from 'node:timers/promises'
import type { Page } from '@playwright/test'
import { type Finding, figure, percentile } from '../report.ts'
import { slowed } from './phone.ts'

/** Chromium closes a database two seconds after its last page has gone. */
const UNTIL_COLD = 2500

export interface Launch {
  page: Page
  path: string
  /** The selector of what is waited for. */
  shows: string
  /** The selector of a link to tap as soon as it is painted. */
  taps?: string
}

async function closeApp(page: Page): Promise<void> {
  await page.goto('about:blank')
  const devtools = await page.context().newCDPSession(page)
  await devtools.send('ServiceWorker.enable')
  await devtools.send('ServiceWorker.stopAllWorkers')
  await devtools.detach()
}

/** From the navigation to the paint, with the service worker stopped. */
export async function timeLaunch({ page, path, shows, taps }: Launch): Promise<number> {
  const reported = page.waitForEvent('console', (message) => message.text().startsWith('bench:'))
  const stopwatch = await page.addInitScript(`bench.timeLaunch(${JSON.stringify({ shows, taps })})`)
  const elapsed = await slowed(page, async () => {
    await page.goto(path, { waitUntil: 'commit' })
    return Number((await reported).text().slice('bench:'.length))
  })
  await stopwatch.dispose()
  return elapsed
}

/** The median of each launch. They take turns, so that noise weighs on all alike. */
export async function timeLaunches<Name extends string>(rounds: number, launches: Record<Name, Launch>) {
  const runs = Object.entries<Launch>(launches).map(([name, launch]) => ({ name, launch, times: [] as number[] }))
  for (const { launch } of runs) await closeApp(launch.page)
  let previous: Page | undefined
  for (let round = 0; round < rounds; round++) {
    for (const { launch, times } of runs) {
      await delay(launch.page === previous ? UNTIL_COLD : UNTIL_COLD / 2)
      times.push(await timeLaunch(launch))
      // People do not close an app at its first paint, and the browser compiles for next time what runs after it.
      if (round < 3) await launch.page.evaluate('bench.settled()')
      await closeApp(launch.page)
      previous = launch.page
    }
  }
  return Object.fromEntries(runs.map(({ name, times }) => [name, percentile(times, 50)])) as Record<Name, number>
}

export const ratio = (name: string, base: number, time: number, atMost?: number): Finding => ({
  name,
  value: time / base,
  unit: '×',
  atMost,
  detail: `${figure(base)} ms, then ${figure(time)} ms`,
})

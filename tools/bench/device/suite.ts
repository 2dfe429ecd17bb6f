import type { Browser, Page } from '@playwright/test'
import { eventPath } from '../../../src/domain/records/paths.ts'
import { buildBenchWorker } from '../index/bench-worker.ts'
import { type Finding, figure } from '../report.ts'
import { bareLaunch } from './bare-page.ts'
import { Edge } from './edge.ts'
import { ratio, timeLaunches } from './launch.ts'
import { phone, slowed } from './phone.ts'
import { compareSearch } from './search.ts'

const [FEW, MANY] = [50, 15_000]
const SAVED_EVENTS = 8

/** Opens Discover on an empty device and lets the feed in: one page, and the rest once that one is on screen. */
async function firstSync(page: Page, edge: Edge) {
  const launched = Promise.withResolvers<void>()
  let firstPage = 0
  edge.beforeFeedPage = async (sent) => {
    await launched.promise
    firstPage ||= sent
    if (sent) await page.evaluate('bench.firstRow')
  }
  await page.goto('/discover')
  await page.waitForFunction('navigator.serviceWorker.controller')
  await page.getByRole('heading', { name: /^No events/ }).waitFor()
  await page.evaluate('bench.settled()')
  const longestAtStart = await page.evaluate<number>('bench.longestTaskSince(0)')
  const start = await page.evaluate<number>('performance.now()')
  launched.resolve()
  await page.evaluate('bench.firstRow')
  await page.evaluate("navigator.locks.request('muster-feed', () => true)")
  edge.beforeFeedPage = async () => undefined
  await page.evaluate('bench.settled()')
  return { longestAtStart, longestTask: await page.evaluate<number>(`bench.longestTaskSince(${start})`), firstPage }
}

async function fillCalendar(page: Page, edge: Edge): Promise<void> {
  for (const { uri } of edge.cards.slice(0, SAVED_EVENTS)) {
    await page.goto(eventPath(uri))
    await page.getByRole('button', { name: 'Save on this device' }).click()
    await page.getByRole('button', { name: 'Save on this device', pressed: true }).waitFor()
  }
  await page.evaluate('bench.settled()')
  await page.context().setOffline(true)
}

/** The production build in Chromium, with the page's thread slowed four times. */
export async function benchmarkDevice(browser: Browser): Promise<Finding[]> {
  await buildBenchWorker()
  console.error(`Indexing enough events for ${figure(MANY)} cards…`)
  const [small, large] = [await Edge.start(FEW), await Edge.start(MANY)]
  try {
    const many = await phone(browser, { baseURL: large.url })
    const { longestAtStart, longestTask, firstPage } = await slowed(many, () => firstSync(many, large))
    const cards = large.cards.length
    const sync = [
      {
        name: 'First sync, gzipped, per 15,000 cards',
        value: (large.feedBytes / cards) * 0.015,
        unit: ' MB',
        atMost: 1.5,
        detail: `${figure(cards)} cards; events were on screen after the first ${firstPage}`,
      },
      {
        name: 'First sync: longest task on the page’s thread',
        value: longestTask,
        unit: ' ms',
        atMost: 200,
        detail: 'with Discover open',
      },
      {
        name: 'Before it: longest task in starting the app',
        value: longestAtStart,
        unit: ' ms',
        detail: 'with no events yet, and the list on show',
      },
    ]
    const search = await slowed(many, () => compareSearch(many, large))
    await fillCalendar(many, large)
    await many.goto('about:blank')
    const few = await phone(browser, { baseURL: small.url })
    await firstSync(few, small)
    await fillCalendar(few, small)
    const shows = 'article h3'
    const times = await timeLaunches(9, {
      bare: await bareLaunch(browser),
      many: { page: many, path: '/', shows },
      few: { page: few, path: '/', shows },
      discover: { page: many, path: '/discover', shows },
    })
    return [
      ratio('Offline launch with 15,000 cards against 50', times.few, times.many, 1.25),
      ratio('Launch to Discover’s list with 15,000 cards, against the bare page', times.bare, times.discover, 8),
      search,
      ...sync,
    ]
  } finally {
    await Promise.all([small.stop(), large.stop()])
  }
}

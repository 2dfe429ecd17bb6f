import { readFileSync } from 'node:fs'
import { stripTypeScriptTypes } from 'node:module'
import { join } from 'node:path'
import { type Browser, chromium, type Page } from '@playwright/test'
import { eventPath } from '../../../src/core/records/paths.ts'
import { chromiumLaunchOptions } from '../../browser/chromium.ts'
import { buildBenchWorker } from '../index/bench-worker.ts'
import { Random } from '../random.ts'
import { type Finding, figure, percentile } from '../report.ts'
import { Edge } from './edge.ts'

const [FEW, MANY] = [50, 15_000]
const SLOWDOWN = 4
const LAUNCHES = 9
const SAVED_EVENTS = 8
const SEARCHES = 25

async function phone(browser: Browser, edge: Edge): Promise<Page> {
  const context = await browser.newContext({ baseURL: edge.url, viewport: { width: 390, height: 844 }, isMobile: true })
  await context.addInitScript(
    stripTypeScriptTypes(readFileSync(join(import.meta.dirname, 'page/stopwatches.ts'), 'utf8')),
  )
  const page = await context.newPage()
  page.setDefaultTimeout(180_000)
  await (await context.newCDPSession(page)).send('Emulation.setCPUThrottlingRate', { rate: SLOWDOWN })
  return page
}

/** Opens Discover on an empty device and lets the feed in: one page, and the rest once that one is on screen. */
async function firstSync(page: Page, edge: Edge): Promise<{ longestTask: number; firstPage: number }> {
  const launched = Promise.withResolvers<void>()
  let firstPage = 0
  edge.beforeFeedPage = async (sent) => {
    await launched.promise
    firstPage ||= sent
    if (sent) await page.evaluate('bench.firstRow')
  }
  await page.goto('/discover')
  await page.waitForFunction('navigator.serviceWorker.controller')
  await page.getByText('Natural Earth').waitFor()
  await page.evaluate('new Promise((resolve) => requestIdleCallback(resolve))')
  const start = await page.evaluate<number>('performance.now()')
  launched.resolve()
  await page.evaluate('bench.firstRow')
  await page.evaluate("navigator.locks.request('muster-feed', () => true)")
  edge.beforeFeedPage = async () => undefined
  return { longestTask: await page.evaluate(`bench.longestTaskSince(${start})`), firstPage }
}

async function compareSearch(page: Page, edge: Edge): Promise<Finding> {
  const random = new Random(5)
  const [onDevice, overNetwork]: [number[], number[]] = [[], []]
  const field = page.getByRole('searchbox')
  for (let search = 0; search <= SEARCHES; search++) {
    const word = random.pick(edge.cards).name.slice(0, 6)
    for (const key of word.replace(/[^a-z].*/, '')) {
      await field.focus()
      await page.evaluate('bench.awaitKey()')
      await page.keyboard.press(key)
      const elapsed = await page.evaluate<number | undefined>('bench.key')
      // The first search also waits for the text index to be built.
      if (search && elapsed) onDevice.push(elapsed)
    }
    await field.fill('')
    for (let length = 1; length <= 4; length++)
      overNetwork.push(await page.evaluate(`bench.askIndex(${JSON.stringify(word.slice(0, length))})`))
  }
  const [device, network] = [percentile(onDevice, 95), percentile(overNetwork, 95)]
  const detail = `key to paint ${figure(device)} ms (median ${figure(percentile(onDevice, 50))}) over ${onDevice.length} keys; the index's reply alone ${figure(network)} ms`
  return { name: 'Search on the device against the index, p95', value: network / device, unit: '×', atLeast: 3, detail }
}

async function fillCalendar(page: Page, edge: Edge): Promise<void> {
  for (const { uri } of edge.cards.slice(0, SAVED_EVENTS)) {
    await page.goto(eventPath(uri))
    await page.getByRole('button', { name: 'Save on this device' }).click()
    await page.getByRole('button', { name: 'Save on this device', pressed: true }).waitFor()
  }
  await page.context().setOffline(true)
}

/** The two phones take turns, so that whatever else the machine is doing weighs on both alike. */
async function compareLaunch(few: Page, many: Page, path: string, name: string, atMost?: number): Promise<Finding> {
  const times = new Map<Page, number[]>([
    [few, []],
    [many, []],
  ])
  for (let launch = 0; launch < LAUNCHES; launch++) {
    for (const [page, samples] of times) {
      await page.goto(path)
      samples.push(await page.evaluate('bench.firstRow'))
      await page.goto('/icon.svg')
    }
  }
  const [small = 0, large = 0] = [...times.values()].map((samples) => percentile(samples, 50))
  return {
    name,
    value: large / small,
    unit: '×',
    atMost,
    detail: `${figure(small)} ms, then ${figure(large)} ms; medians of ${LAUNCHES}`,
  }
}

/** The production build in Chromium, with the page's thread slowed four times. */
export async function benchmarkDevice(): Promise<Finding[]> {
  await buildBenchWorker()
  console.error(`Indexing enough events for ${figure(MANY)} cards…`)
  const [small, large] = [await Edge.start(FEW), await Edge.start(MANY)]
  const browser = await chromium.launch(chromiumLaunchOptions())
  try {
    const many = await phone(browser, large)
    const { longestTask, firstPage } = await firstSync(many, large)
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
    ]
    const search = await compareSearch(many, large)
    await fillCalendar(many, large)
    await many.goto('/icon.svg')
    const few = await phone(browser, small)
    await firstSync(few, small)
    await fillCalendar(few, small)
    return [
      await compareLaunch(few, many, '/', 'Offline launch with 15,000 events against 50', 1.25),
      await compareLaunch(few, many, '/discover', 'The same, straight into Discover'),
      search,
      ...sync,
    ]
  } finally {
    await Promise.all([browser.close(), small.stop(), large.stop()])
  }
}

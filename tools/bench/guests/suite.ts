import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import type { Browser, Locator, Page } from '@playwright/test'
import { SECOND } from '../../../src/lib/time/instants.ts'
import { build } from '../../build/build.ts'
import { findFreePorts } from '../../sandbox/loopback.ts'
import { startSandboxServer } from '../../server/server.ts'
import { slowed } from '../device/phone.ts'
import { type Finding, figure, percentile } from '../report.ts'
import type { MadeUpGuest } from './crowd.ts'
import { setStage, type Stage } from './stage.ts'

const [FEW, MANY] = [150, 20_000]
const CAPACITY = 100
const ROUNDS = 2
const TRIES_PER_ROUND = 4
const BETWEEN_TRIES = 500

interface Measure {
  name: string
  atMost?: number
  /** Where it is done: on whose phone, and under the event's path. */
  on: ['host' | 'guest', string]
  /** One try, which is given a number of its own. */
  time(page: Page, crowd: MadeUpGuest[], turn: number): Promise<number>
}

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })
const search = (page: Page) => page.getByRole('searchbox')

async function timed(
  page: Page,
  type: 'click' | 'keydown',
  selector: string,
  act: () => Promise<void>,
): Promise<number> {
  await page.evaluate(`timers.arm('${type}', ${JSON.stringify(selector)})`)
  await act()
  return page.evaluate('timers.elapsed')
}

async function lineOf(page: Page, guest: MadeUpGuest | undefined): Promise<Locator> {
  await search(page).fill(guest?.handle ?? '')
  const line = page.getByRole('listitem').filter({ hasText: guest?.handle })
  await line.waitFor()
  await delay(BETWEEN_TRIES)
  return line
}

const MEASURES: Measure[] = [
  {
    name: 'A tap on Going',
    atMost: 1.3,
    on: ['guest', ''],
    time: (page, _crowd, turn) =>
      timed(page, 'click', 'button[aria-pressed=true]', () => button(page, turn % 2 ? 'Interested' : 'Going').click()),
  },
  {
    name: 'A check-in at the door',
    atMost: 1.5,
    on: ['host', '/door'],
    async time(page, crowd, turn) {
      const line = await lineOf(page, crowd[turn])
      const elapsed = await timed(page, 'click', 'dialog[open]', () => line.getByRole('button').click())
      await page.getByRole('dialog', { name: 'Admitted' }).getByRole('button', { name: 'Next guest' }).click()
      return elapsed
    },
  },
  {
    name: 'A key in the door’s search',
    atMost: 1.5,
    on: ['host', '/door'],
    async time(page, crowd, turn) {
      // Both lists go from every guest to those whose number begins so.
      await lineOf(page, crowd[0])
      await search(page).fill('guest')
      await delay(BETWEEN_TRIES)
      return timed(page, 'keydown', 'main li', () => page.keyboard.press(String(1 + (turn % 9))))
    },
  },
  {
    name: 'A frame of scrolling the list',
    atMost: 1.5,
    on: ['host', '/guests'],
    async time(page) {
      const frames = await page.evaluate<number[]>('timers.scroll(60, 40)')
      return frames.reduce((sum, frame) => sum + frame) / frames.length
    },
  },
  {
    name: 'Confirming one guest',
    atMost: 3,
    on: ['host', '/guests'],
    async time(page, crowd, turn) {
      const line = await lineOf(page, crowd.at(-1 - turn))
      return timed(page, 'click', 'main li', () => line.getByRole('button', { name: /^Confirm / }).click())
    },
  },
  {
    name: 'Launch straight to the door’s list',
    atMost: 2,
    on: ['host', '/door'],
    async time(page, crowd) {
      await page.reload()
      await page.getByText(`@${crowd[0]?.handle}`).waitFor()
      return page.evaluate('performance.now()')
    },
  },
]

async function round(stage: Stage, measure: Measure, first: number): Promise<number[]> {
  const [whose, under] = measure.on
  const page = stage[whose]
  await page.goto(stage.path + under)
  await page.evaluate('bench.settled()')
  const times: number[] = []
  await slowed(page, async () => {
    for (let turn = first; turn < first + TRIES_PER_ROUND; turn++) {
      times.push(await measure.time(page, stage.crowd, turn))
      await delay(BETWEEN_TRIES)
    }
  })
  await page.goto('/icon.svg')
  return times
}

async function compare(small: Stage, large: Stage, measure: Measure): Promise<Finding> {
  console.error(`${measure.name}…`)
  const [few, many]: [number[], number[]] = [[], []]
  for (let first = 0; first < ROUNDS * TRIES_PER_ROUND; first += TRIES_PER_ROUND) {
    few.push(...(await round(small, measure, first)))
    many.push(...(await round(large, measure, first)))
  }
  const [before, after] = [percentile(few, 50), percentile(many, 50)]
  const { name, atMost } = measure
  return { name, value: after / before, unit: '×', atMost, detail: `${figure(before)} ms, then ${figure(after)} ms` }
}

/** The same work at a large event and at a small one, on phones that take turns. */
export async function benchmarkGuests(browser: Browser): Promise<Finding[]> {
  await build()
  const dataDir = await mkdtemp(join(tmpdir(), 'muster-bench-'))
  const server = await startSandboxServer({ port: await findFreePorts(), dataDir })
  try {
    console.error(`Making events of ${figure(FEW)} and ${figure(MANY)} guests…`)
    const small = await setStage(browser, server, FEW, CAPACITY)
    const large = await setStage(browser, server, MANY, CAPACITY)
    const findings: Finding[] = []
    for (const measure of MEASURES) findings.push(await compare(small, large, measure))
    const detail = 'At full speed, with the first guests on screen meanwhile'
    return [
      ...findings,
      { name: 'Reading the whole list on a new phone', value: large.firstRead / SECOND, unit: ' s', detail },
    ]
  } finally {
    await server.stop()
    await rm(dataDir, { recursive: true })
  }
}

import { setTimeout as delay } from 'node:timers/promises'
import type { Browser, Page } from '@playwright/test'
import { eventPath } from '../../../src/domain/records/paths.ts'
import { DAY, writeInstant } from '../../../src/lib/time/instants.ts'
import { signIn } from '../../browser/sign-in.ts'
import type { SandboxAccount } from '../../sandbox/account.ts'
import { type Finding, percentile } from '../report.ts'
import { ratio } from './launch.ts'
import { phone, slowed } from './phone.ts'
import { holds, onSandbox, publishEvents, regularAt } from './regular.ts'

const SLOW_NETWORK = 2000
const UNSENT = 200
const HISTORY = 560
const ROUNDS = 4
const TAPS_PER_ROUND = 8
const BETWEEN_TAPS = 600

type Tap = [shown: number, stored: number]

/** Changes the answer back and forth. */
async function tapRound(page: Page, goesOn = async (taps: Tap[]) => taps.length < TAPS_PER_ROUND): Promise<Tap[]> {
  const taps: Tap[] = []
  do {
    await page.evaluate('bench.awaitTap()')
    await page
      .getByRole('button', { name: /^(Going|Interested)$/, pressed: false })
      .first()
      .click()
    taps.push(await page.evaluate('bench.tap'))
    await delay(BETWEEN_TAPS)
  } while (await goesOn(taps))
  return taps
}

/** Two sides take turns, and their medians are compared. */
async function compare(name: string, atMost: number, sides: [() => Promise<Tap[]>, () => Promise<Tap[]>]) {
  const [base, other]: [Tap[], Tap[]] = [[], []]
  for (let round = 0; round < ROUNDS; round++) {
    base.push(...(await sides[0]()))
    other.push(...(await sides[1]()))
  }
  const median = (taps: Tap[], step: 0 | 1) =>
    percentile(
      taps.map((tap) => tap[step]),
      50,
    )
  return [
    ratio(`Tap to paint: ${name}`, median(base, 0), median(other, 0), atMost),
    ratio('The same, until the answer is stored', median(base, 1), median(other, 1)),
  ]
}

const timedRound = (page: Page) => slowed(page, () => tapRound(page))

async function againstSlowNetwork(page: Page): Promise<Finding[]> {
  let latency = 0
  // Every request of the page and the service worker passes through here on both sides.
  await page.context().route('**', async (route) => {
    await delay(latency)
    await route.continue().catch(() => undefined)
  })
  const side = (wait: number) => async () => {
    latency = wait
    const taps = await timedRound(page)
    latency = 0
    await page.evaluate("navigator.locks.request('muster-outbox', () => true)")
    return taps
  }
  const findings = await compare('a 2 s network against none', 1.1, [side(0), side(SLOW_NETWORK)])
  await page.context().unroute('**')
  return findings
}

/** Imports a calendar with no signal, which queues a change for each of its events. */
async function queueChanges(page: Page): Promise<void> {
  const eventPage = page.url()
  const start = (i: number) => writeInstant(Date.now() + (i + 1) * DAY).replace(/[-:]|\.\d+/g, '')
  const events = Array.from(
    { length: UNSENT },
    (_, i) => `BEGIN:VEVENT\nUID:${i}\nSUMMARY:Talk ${i}\nDTSTART:${start(i)}\nEND:VEVENT`,
  )
  const buffer = Buffer.from(['BEGIN:VCALENDAR', ...events, 'END:VCALENDAR'].join('\n'))
  await page.goto('/import')
  await page.locator('input[type=file]').setInputFiles({ name: 'talks.ics', mimeType: 'text/calendar', buffer })
  await page.getByRole('button', { name: `Publish ${UNSENT} events` }).click()
  await page.getByRole('progressbar').waitFor()
  await page.goto(eventPage)
}

/** Guests who are signed in to the sandbox's PDS answer one event. */
export const benchmarkRsvp = (browser: Browser): Promise<Finding[]> =>
  onSandbox(async ({ sandbox, url }) => {
    const [answered, ...history] = await publishEvents(sandbox, HISTORY + 1)
    async function atEvent(person: SandboxAccount, prepare?: (page: Page) => Promise<unknown>): Promise<Page> {
      const page = await phone(browser, { baseURL: url })
      await prepare?.(page)
      await signIn(page, person)
      await page.goto(eventPath(answered?.uri ?? ''))
      await page.waitForFunction('navigator.serviceWorker.controller')
      await page.evaluate('bench.settled()')
      // The first answer also loads the code that sends it.
      if (!prepare) await tapRound(page)
      return page
    }

    async function duringFirstSync(): Promise<Tap[]> {
      const { promise: released, resolve: release } = Promise.withResolvers<void>()
      const page = await atEvent(await regularAt(sandbox, history), (fresh) =>
        fresh.route(/com\.atproto\.sync\./, async (route) => {
          await released
          await route.continue().catch(() => undefined)
        }),
      )
      const taps = await slowed(page, () => {
        release()
        return tapRound(page, async () => !(await holds(page, HISTORY)))
      })
      await page.context().close()
      return taps
    }

    const idle = await atEvent(await sandbox.createAccount())
    const whenIdle = () => timedRound(idle)
    const findings = [
      ...(await againstSlowNetwork(idle)),
      ...(await compare(`during a first sync of ${HISTORY} RSVPs, against idle`, 1.3, [whenIdle, duringFirstSync])),
    ]
    const backedUp = await atEvent(await sandbox.createAccount())
    for (const page of [idle, backedUp]) await page.context().setOffline(true)
    await queueChanges(backedUp)
    await tapRound(backedUp)
    const withUnsent = () => timedRound(backedUp)
    return [...findings, ...(await compare(`${UNSENT} unsent changes against none`, 1.3, [whenIdle, withUnsent]))]
  })

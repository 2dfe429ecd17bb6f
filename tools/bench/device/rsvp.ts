import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import type { Browser, Page } from '@playwright/test'
import { EVENT } from '../../../src/domain/records/nsids.ts'
import { eventPath } from '../../../src/domain/records/paths.ts'
import { signIn } from '../../browser/sign-in.ts'
import { build } from '../../build/build.ts'
import { findFreePorts } from '../../sandbox/loopback.ts'
import { startSandboxServer } from '../../server/server.ts'
import { type Finding, figure, percentile } from '../report.ts'
import { phone, slowed } from './phone.ts'

const SLOW_NETWORK = 2000
const ROUNDS = 4
const TAPS_PER_ROUND = 8
const BETWEEN_TAPS = 600

async function tapRound(page: Page): Promise<number[]> {
  const times: number[] = []
  for (let tap = 0; tap < TAPS_PER_ROUND; tap++) {
    await page.evaluate('bench.awaitTap()')
    await page.getByRole('button', { name: tap % 2 ? 'Interested' : 'Going', exact: true }).click()
    times.push(await page.evaluate('bench.tap'))
    await delay(BETWEEN_TAPS)
  }
  return times
}

async function compareTaps(page: Page): Promise<Finding> {
  let latency = 0
  // Every request of the page and the service worker passes through here on both sides.
  await page.context().route('**', async (route) => {
    await delay(latency)
    await route.continue().catch(() => undefined)
  })
  const times = new Map<number, number[]>([
    [0, []],
    [SLOW_NETWORK, []],
  ])
  // The first answer also loads the code that sends it.
  await tapRound(page)
  for (let round = 0; round < ROUNDS; round++) {
    for (const [wait, samples] of times) {
      latency = wait
      samples.push(...(await slowed(page, () => tapRound(page))))
      latency = 0
      await page.evaluate("navigator.locks.request('muster-outbox', () => true)")
    }
  }
  const [fast = 0, slow = 0] = [...times.values()].map((samples) => percentile(samples, 50))
  const detail = `${figure(fast)} ms, then ${figure(slow)} ms; medians of ${ROUNDS * TAPS_PER_ROUND}`
  return { name: 'RSVP, tap to paint: a 2 s network against none', value: slow / fast, unit: '×', atMost: 1.1, detail }
}

/** A guest who is signed in to the sandbox's PDS changes their answer back and forth. */
export async function benchmarkRsvp(browser: Browser): Promise<Finding[]> {
  await build()
  const dataDir = await mkdtemp(join(tmpdir(), 'muster-bench-'))
  const server = await startSandboxServer({ port: await findFreePorts(), dataDir })
  try {
    const host = await server.sandbox.createAccount()
    const { uri } = await host.put(EVENT, { name: 'Repair night', startsAt: '2099-03-11T22:00:00.000Z' })
    const page = await phone(browser, { baseURL: server.url })
    await signIn(page, await server.sandbox.createAccount())
    await page.goto(eventPath(uri))
    await page.evaluate('navigator.serviceWorker.ready.then(() => true)')
    return [await compareTaps(page)]
  } finally {
    await server.stop()
    await rm(dataDir, { recursive: true })
  }
}

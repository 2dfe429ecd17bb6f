// The visits whose requests are counted.
import { expect, type Page } from '@playwright/test'
import { EVENT, FOLLOW, RSVP } from '../../../src/domain/records/nsids.ts'
import { eventPath } from '../../../src/domain/records/paths.ts'
import { MINUTE, writeInstant } from '../../../src/lib/time/instants.ts'
import { signIn } from '../../browser/sign-in.ts'
import type { Sandbox } from '../../sandbox/index.ts'
import { HISTORY, writeHistory } from './history.ts'

export const MAX_FIRST_VISIT = 10

const patiently = { timeout: 3 * MINUTE }

/** What a phone's pages and service worker ask of the Worker's API from now on. Files and pictures are not of it. */
function indexRequestsOf(page: Page, origin: string): string[] {
  const asked: string[] = []
  page.context().on('request', (request) => {
    const url = new URL(request.url())
    if (url.origin === origin && /^\/(xrpc|api)\//.test(url.pathname)) asked.push(url.pathname.replace(/.*[./]/, ''))
  })
  return asked
}

/** Until the index has an event, with its host's handle and as many going. */
async function untilIndexed(origin: string, uri: string, going: number): Promise<void> {
  const ask = async (): Promise<unknown> =>
    (await fetch(`${origin}/xrpc/community.calendar.getEvent?uri=${uri}`)).json()
  await expect
    .poll(ask, patiently)
    .toMatchObject({ event: { creator: { handle: expect.any(String) }, rsvpCounts: { going } } })
}

/** Until the app holds none of the locks under which it fetches and sends. */
const untilQuiet = (page: Page): Promise<void> =>
  expect
    .poll(
      () => page.evaluate('navigator.locks.query().then(({ held }) => held.map(({ name }) => name).join())'),
      patiently,
    )
    .not.toMatch(/muster-(feed|calendar|outbox)/)

/** Someone who follows the host opens a link on a new phone, taps Going and signs in, and their answer is sent. */
export async function firstVisit(page: Page, sandbox: Sandbox, origin: string): Promise<string[]> {
  const [host, guest] = [await sandbox.createAccount(), await sandbox.createAccount()]
  await guest.put(FOLLOW, { subject: host.did, createdAt: writeInstant(Date.now()) })
  const { uri } = await host.put(EVENT, { name: 'Repair night', startsAt: '2099-03-11T22:00:00.000Z' })
  await untilIndexed(origin, uri, 0)

  const asked = indexRequestsOf(page, origin)
  await page.goto(eventPath(uri))
  // A person reads for longer than the first catch-up takes, and would not cut it short by leaving.
  await expect.poll(() => asked, patiently).toEqual(expect.arrayContaining(['getChanges', 'getEvents']))
  await page.getByText(host.handle).first().waitFor()
  await untilQuiet(page)
  await page.getByRole('button', { name: 'Going', exact: true }).click()
  await signIn(page, guest)
  await expect.poll(() => guest.list(RSVP), patiently).toHaveLength(1)
  await expect.poll(() => asked, patiently).toEqual(expect.arrayContaining(['getPeopleRSVPs', 'notifyOfUpdate']))
  await untilQuiet(page)
  return [...asked]
}

/** Someone with a long history signs in on a new phone, and their calendar fills. */
export async function firstSync(page: Page, sandbox: Sandbox, origin: string, history = HISTORY): Promise<string[]> {
  const [host, guest] = [await sandbox.createAccount(), await sandbox.createAccount()]
  await untilIndexed(origin, (await writeHistory(host, guest, history)).at(-1) ?? '', 1)

  const asked = indexRequestsOf(page, origin)
  await signIn(page, guest)
  await expect(page.getByRole('button', { name: `Show ${history.past} past events` })).toBeVisible(patiently)
  await expect(page.getByRole('link', { name: /Day \d/ })).toHaveCount(history.coming, patiently)
  await untilQuiet(page)
  return [...asked]
}

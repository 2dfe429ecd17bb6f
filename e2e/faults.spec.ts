import { EVENT, RSVP } from '../src/domain/records/nsids.ts'
import {
  ageSignIn,
  button,
  cardArrives,
  field,
  link,
  publish,
  publishEvent,
  readyForOffline,
  repeatUntilShown,
  rowsOf,
  title,
  valuesOf,
} from './support/app.ts'
import { expect, signIn, test as base } from './support/fixtures.ts'
import { acceptUpdate, releaseUpdate } from './support/update.ts'

const test = base.extend({
  /** A signed-in guest, with the app installed, on the page of someone else's event. */
  visit: async ({ page, newPerson }, provide) => {
    const [host, guest] = [await newPerson(), await newPerson()]
    const event = await publishEvent(host)
    await signIn(page, guest)
    await readyForOffline(page)
    await page.goto(event.path)
    await expect(title(page)).toHaveText(event.name)
    await provide({ host, guest, event })
  },
})

const outboxEmpties = (page, timeout?) => expect.poll(() => rowsOf(page, 'muster', 'outbox'), { timeout }).toEqual([])

test('with the PDS down, an answer is kept and explained, the index still serves, and it is sent later @slow', async ({
  page,
  sandbox,
  visit: { guest, event },
}) => {
  sandbox.pds.outages.set('down')
  await button(page, 'Going').click()
  await expect(button(page, 'Going')).toHaveAttribute('aria-pressed', 'true')
  await page.goto('/you/changes')
  await expect(page.getByText("Your account's server hasn't answered yet.")).toBeVisible()
  await page.goto('/')
  await expect(link(page, event.name)).toBeVisible()
  await page.goto('/p/atelier.test')
  await expect(page.getByRole('article').first()).toBeVisible()

  sandbox.pds.outages.set()
  await outboxEmpties(page, 60_000)
  expect(await valuesOf(guest, RSVP)).toMatchObject([{ subject: { uri: event.uri } }])
})

test('with Jetstream down, answers are sent and counted, and what was missed arrives when it is back @slow', async ({
  page,
  sandbox,
  newDevice,
  visit: { host, guest, event },
}) => {
  await sandbox.bridge.stop()
  await button(page, 'Going').click()
  await outboxEmpties(page)
  expect(await guest.list(RSVP)).toHaveLength(1)
  const stranger = (await newDevice()).page
  await repeatUntilShown(() => stranger.goto(event.path), stranger.getByText('1 going'))

  await host.put(EVENT, { ...event.record, name: 'Renamed unheard' }, event.rkey)
  await sandbox.bridge.start()
  await expect(title(page)).toHaveText('Renamed unheard', { timeout: 60_000 })
})

test('with the Worker down, sign-in by DID, my calendar and a public RSVP work', async ({
  page,
  server,
  newPerson,
}) => {
  const [host, me] = [await newPerson(), await newPerson()]
  const [answered, mine] = [await publishEvent(host), await publishEvent(me)]
  await me.put(RSVP, { status: 'going', subject: { uri: answered.uri, cid: answered.cid } })
  await page.goto('/')
  await readyForOffline(page)
  await cardArrives(page, mine.name)
  await server.worker.stop()

  await signIn(page, { handle: me.did, password: me.password })
  for (const { name } of [answered, mine]) await expect(link(page, name)).toBeVisible()
  const unindexed = await publishEvent(host)
  await page.goto(unindexed.path)
  await button(page, 'Interested').click()
  await outboxEmpties(page)
  expect((await valuesOf(me, RSVP)).map(({ subject }) => subject.uri)).toEqual([answered.uri, unindexed.uri])
})

for (const [step, minutes, request] of [
  ['finding the sign-in server', 10, '/.well-known/oauth'],
  ['renewing the token', 120, '/.well-known/oauth'],
  ['reading the repository', 0, 'getLatestCommit'],
] as const) {
  test(`a connection that hangs while ${step} is given up, and holds nothing back for good @slow`, async ({
    page,
    sandbox,
    visit: { guest, event },
  }) => {
    // Otherwise the launch's own requests would hang first, and use up the browser's connections.
    await page.waitForLoadState('networkidle')
    sandbox.pds.outages.set('hanging')
    if (minutes) await ageSignIn(page, minutes)
    await button(page, 'Going').click()
    await expect(button(page, 'Going')).toHaveAttribute('aria-pressed', 'true')
    await expect.poll(() => rowsOf(page, 'muster', 'outbox')).toMatchObject([{ attempts: 1 }])
    await expect.poll(() => sandbox.pds.outages.missed.join()).toContain(request)
    await button(page, 'Interested').click()
    await expect(button(page, 'Interested')).toHaveAttribute('aria-pressed', 'true')

    sandbox.pds.outages.set()
    await outboxEmpties(page, 90_000)
    expect(await valuesOf(guest, RSVP)).toMatchObject([{ status: `${RSVP}#interested`, subject: { uri: event.uri } }])
  })
}

test('an update with unsent work in two tabs loses none, and sends each change once', async ({
  page,
  context,
  sandbox,
  visit: { guest },
}) => {
  sandbox.pds.outages.set('down')
  await button(page, 'Going').click()
  const other = await context.newPage()
  await other.goto('/new')
  await field(other, 'Name').fill('Written before the update')
  await publish(other)
  await expect(title(other)).toHaveText('Written before the update')

  await releaseUpdate(page)
  await acceptUpdate(other)
  await expect(button(page, 'Going')).toHaveAttribute('aria-pressed', 'true')
  await expect(title(other)).toHaveText('Written before the update')
  expect(await rowsOf(page, 'muster', 'outbox')).toHaveLength(2)

  sandbox.pds.outages.set()
  for (const tab of [page, other]) await tab.evaluate(() => dispatchEvent(new Event('online')))
  await outboxEmpties(page)
  expect(await valuesOf(guest, EVENT)).toMatchObject([{ name: 'Written before the update' }])
  expect(await guest.list(RSVP)).toHaveLength(1)
})

test('on a disk with nothing left to free, a change is refused in words and earlier ones are kept', {
  tag: '@slow',
}, async ({ page, context, baseURL, visit: { guest } }) => {
  await context.setOffline(true)
  await button(page, 'Going').click()
  await expect(button(page, 'Going')).toHaveAttribute('aria-pressed', 'true')
  const devtools = await context.newCDPSession(page)
  await devtools.send('Storage.overrideQuotaForOrigin', { origin: baseURL, quotaSize: 1 })
  // Chromium checks the quota again only when its last reading is half a minute old.
  await page.waitForTimeout(35_000)
  await button(page, 'Interested').click()
  await expect(page.getByText('This device is out of space')).toBeVisible()
  await expect(button(page, 'Going')).toHaveAttribute('aria-pressed', 'true')

  await devtools.send('Storage.overrideQuotaForOrigin', { origin: baseURL })
  await context.setOffline(false)
  await outboxEmpties(page, 60_000)
  expect(await valuesOf(guest, RSVP)).toMatchObject([{ status: `${RSVP}#going` }])
})

import { EVENT, RSVP } from '../src/domain/records/nsids.ts'
import {
  ageSignIn,
  browserSockets,
  button,
  closeApp,
  link,
  publishEvent,
  readyForOffline,
  title,
} from './support/app.ts'
import { expect, signIn, test } from './support/fixtures.ts'

/** Headless pages are always visible, so this tells the page what a phone would. */
const setHidden = (page, hidden) =>
  page.evaluate((value) => {
    Object.defineProperty(document, 'hidden', { value, configurable: true })
    document.dispatchEvent(new Event('visibilitychange'))
  }, hidden)

test('the service worker holds one socket for all tabs, and none when no tab is on show', async ({
  page,
  context,
  sandbox,
  newPerson,
}) => {
  const host = await newPerson()
  const event = await publishEvent(host)
  await page.goto(event.path)
  await readyForOffline(page)
  const second = await context.newPage()
  const pageSockets = []
  for (const tab of [page, second]) {
    await tab.goto(event.path)
    tab.on('websocket', (socket) => pageSockets.push(socket.url()))
  }
  await host.put(EVENT, { ...event.record, name: 'Renamed live' }, event.rkey)
  for (const tab of [page, second]) await expect(title(tab)).toHaveText('Renamed live')
  await expect
    .poll(() => browserSockets(sandbox).map(({ version, url }) => [version, url.searchParams.get('kinds')]))
    .toEqual([[2, 'commit']])

  for (const tab of [page, second]) await setHidden(tab, true)
  await expect.poll(() => browserSockets(sandbox)).toEqual([])
  await setHidden(second, false)
  await expect.poll(() => browserSockets(sandbox)).toHaveLength(1)
  expect(pageSockets).toEqual([])
})

test('the service worker is stopped mid-stream and nothing is missed @slow', async ({
  page,
  context,
  server,
  newPerson,
}) => {
  const event = await publishEvent(await newPerson())
  const guests = await Promise.all(Array.from({ length: 6 }, () => newPerson()))
  const answer = (guest) => guest.put(RSVP, { status: 'going', subject: { uri: event.uri, cid: event.cid } }, 'r')
  await page.goto(event.path)
  await expect(title(page)).toHaveText(event.name)
  await readyForOffline(page)
  await answer(guests[0])
  await expect(page.getByText('1 going')).toBeVisible()
  // With the index down, only the stream can bring the rest.
  await server.worker.stop()

  const devtools = await context.newCDPSession(page)
  await devtools.send('ServiceWorker.enable')
  await Promise.all([answer(guests[1]), devtools.send('ServiceWorker.stopAllWorkers'), answer(guests[2])])
  for (const guest of guests.slice(3)) await answer(guest)
  await guests[0].delete(RSVP, 'r')

  await page.getByRole('button', { name: '5 going' }).click()
  for (const guest of guests.slice(1)) await expect(page.getByRole('dialog')).toContainText(guest.displayName)
  await expect(page.getByRole('dialog')).not.toContainText(guests[0].displayName)
})

test('with no service worker, the page follows the stream and sends', async ({ newPerson, newDevice }) => {
  const [host, guest] = [await newPerson(), await newPerson()]
  const event = await publishEvent(host)
  const { page } = await newDevice({ serviceWorkers: 'block' })
  await signIn(page, guest)
  await page.goto(event.path)
  await button(page, 'Going').click()
  await expect.poll(() => guest.list(RSVP)).toHaveLength(1)
  await host.put(RSVP, { status: 'going', subject: { uri: event.uri, cid: event.cid } })
  await expect(page.getByText('2 going')).toBeVisible()
})

test('what happened beyond the replay window is caught up, deletions included', async ({
  page,
  context,
  sandbox,
  newPerson,
}) => {
  const [host, me] = [await newPerson(), await newPerson()]
  const [theirs, mine] = [await publishEvent(host), await publishEvent(me)]
  await me.put(RSVP, { status: 'going', subject: { uri: theirs.uri, cid: theirs.cid } })
  await signIn(page, me)
  for (const { name } of [theirs, mine]) await expect(link(page, name)).toBeVisible()
  await context.setOffline(true)
  await expect.poll(() => page.evaluate(() => navigator.onLine)).toBe(false)
  sandbox.bridge.stallSockets(({ origin }) => !!origin)

  await me.delete(EVENT, mine.rkey)
  await host.delete(EVENT, theirs.rkey)
  await expect
    .poll(
      async () =>
        (await fetch(`${new URL(page.url()).origin}/xrpc/community.calendar.getEvent?uri=${theirs.uri}`)).status,
    )
    .toBe(404)
  await sandbox.bridge.expireReplayWindow()
  await context.setOffline(false)
  await expect(link(page, mine.name)).toBeHidden()
  await expect(page.getByRole('article').filter({ hasText: theirs.name })).toContainText('Removed')
})

test('Background Sync sends after the app is closed, refreshing the token itself', async ({
  page,
  context,
  baseURL,
  newPerson,
}) => {
  const guest = await newPerson()
  const event = await publishEvent(await newPerson())
  await signIn(page, guest)
  await page.goto(event.path)
  await readyForOffline(page)
  await expect(title(page)).toHaveText(event.name)
  await context.setOffline(true)
  await ageSignIn(page)
  await button(page, 'Going').click()
  await expect
    .poll(() => page.evaluate(async () => (await navigator.serviceWorker.ready).sync.getTags()))
    .toEqual(['muster-outbox'])

  const devtools = await context.newCDPSession(page)
  const registered = new Promise((resolve) =>
    devtools.on(
      'ServiceWorker.workerRegistrationUpdated',
      ({ registrations }) => registrations[0] && resolve(registrations[0]),
    ),
  )
  await devtools.send('ServiceWorker.enable')
  const { registrationId } = await registered
  await closeApp(page)
  await context.setOffline(false)
  // The browser's own scheduler does not see an emulated return of the signal.
  await devtools.send('ServiceWorker.dispatchSyncEvent', {
    origin: baseURL,
    registrationId,
    tag: 'muster-outbox',
    lastChance: false,
  })
  await expect.poll(() => guest.list(RSVP)).toHaveLength(1)
})

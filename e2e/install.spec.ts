import { devices } from '@playwright/test'
import { SEALED_EVENT } from '../src/domain/records/nsids.ts'
import { HEARTBEAT } from '../src/sync/stream/keeper.ts'
import { button, field, link, publish, publishEvent, readyForOffline, title, unfold } from './support/app.ts'
import { expect, signIn, test } from './support/fixtures.ts'
import { acceptUpdate, releaseUpdate } from './support/update.ts'

test('Chromium finds the app installable, with a maskable icon', async ({ page, context }) => {
  await page.goto('/')
  await readyForOffline(page)
  const devtools = await context.newCDPSession(page)
  const { installabilityErrors } = await devtools.send('Page.getInstallabilityErrors')
  // Every test browser is a private window.
  expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([])
  const { display, icons } = JSON.parse((await devtools.send('Page.getAppManifest')).data)
  expect(display).toBe('standalone')
  await expect(await page.request.get(icons.find(({ purpose }) => purpose === 'maskable').src)).toBeOK()
})

test('the browser’s install prompt is offered, and an iPhone gets instructions', async ({ page, newDevice }) => {
  await page.goto('/you')
  await expect(title(page)).toHaveText('You')
  const prompted = page.evaluate(
    () =>
      new Promise((resolve) => {
        dispatchEvent(Object.assign(new Event('beforeinstallprompt'), { prompt: async () => resolve(true) }))
      }),
  )
  await button(page, 'Install').click()
  expect(await prompted).toBe(true)

  const iphone = (await newDevice({ userAgent: devices['iPhone 15'].userAgent })).page
  await iphone.goto('/you')
  await button(iphone, 'Install').click()
  await expect(iphone.getByRole('dialog')).toContainText('Add to Home Screen')
})

test('a private event is carried from an iPhone’s browser to its installed app @no-worker @slow', async ({
  newPerson,
  newDevice,
}) => {
  const options = { userAgent: devices['iPhone 15'].userAgent, permissions: ['clipboard-read', 'clipboard-write'] }
  const [safari, installed] = [(await newDevice(options)).page, (await newDevice(options)).page]
  await installed.addInitScript(() => Object.assign(navigator, { standalone: true }))
  const host = await newPerson()
  await signIn(safari, host)
  await link(safari, 'Create').click()
  await unfold(safari)
  await field(safari, 'Name').fill('Surprise for Zoltan')
  await safari.getByRole('radio', { name: 'Private', exact: true }).check()
  await publish(safari)
  await expect.poll(() => host.list(SEALED_EVENT)).toHaveLength(1)

  await installed.goto('/')
  await installed.evaluate(() => navigator.clipboard.writeText('milk, eggs'))
  await button(installed, 'Open a copied link').last().click()
  await expect(installed.getByText("isn't a link to an event")).toBeVisible()

  await button(safari, 'Copy link for the app').click()
  await expect(safari.getByText('Copied. In the app')).toBeVisible()
  await button(installed, 'Open a copied link').first().click()
  await expect(title(installed)).toHaveText('Surprise for Zoltan')
  await expect(button(installed, 'Install')).toBeHidden()

  await button(safari, 'Not now').click()
  await expect(button(safari, 'Install')).toBeHidden()
  await safari.goto('/badges/key')
  await expect(safari.getByText('Keep your key in the installed app')).toBeVisible()
})

test('every route opens offline, and persistent storage is asked for', async ({ page, context, newPerson }) => {
  const host = await newPerson()
  const event = await publishEvent(host)
  await page.addInitScript(() => {
    navigator.storage.persist = async () => Boolean((globalThis.askedToPersist = true))
  })
  await signIn(page, host)
  await expect(link(page, event.name)).toBeVisible()
  expect(await page.evaluate(() => globalThis.askedToPersist)).toBe(true)
  await readyForOffline(page)
  await page.goto(`/p/${host.handle}`)
  await expect(title(page)).toHaveText(host.displayName)
  await context.setOffline(true)
  for (const [path, heading] of Object.entries({
    '/': 'Calendar',
    '/discover?q=pickle': 'Discover',
    '/new': 'New event',
    '/you': 'You',
    '/you/changes': 'Unsent changes',
    '/you/storage': 'Data and storage',
    '/import': 'Import a calendar',
    '/inbox': 'Inbox',
    '/you/notifications': 'Notifications',
    '/calendars': 'More calendars',
    '/calendars/with/google': 'Google Calendar',
    '/calendars/unknown': 'Not in your subscriptions',
    [`/p/${host.did}/c/unseen`]: 'Not on this device yet',
    '/?view=month': 'Calendar',
    '/badges': 'Badges',
    '/badges/give': 'Badges you give',
    '/badges/key': 'Signing key',
    '/claim#1.nonsense': 'Nothing to claim',
    [`${event.path}/guests`]: 'Guests',
    [`${event.path}/door`]: 'Door',
    [`${event.path}/pass`]: 'Pass',
    [`${event.path}/tickets`]: 'Tickets',
    [`${event.path}/buy`]: 'Get tickets',
    [`${event.path}/programme`]: 'Programme',
    '/signin': 'Sign in',
    [`/p/${host.handle}`]: host.displayName,
    [`/p/${host.handle}/e/${event.rkey}`]: event.name,
    [`${event.path}/edit`]: 'Edit event',
    [`/p/${host.did}/e/unseen`]: 'Not on this device yet',
    '/nowhere': "There's no such page",
  })) {
    await page.goto(path)
    await expect(title(page)).toHaveText(heading)
  }
})

test('a page that loaded without the worker still opens new screens offline', async ({ page, context }) => {
  await page.goto('/you')
  await readyForOffline(page)
  // A forced reload leaves the page as it would be had the worker activated while it was loading.
  const devtools = await context.newCDPSession(page)
  await Promise.all([page.waitForEvent('load'), devtools.send('Page.reload', { ignoreCache: true })])
  await readyForOffline(page)
  await devtools.send('Network.clearBrowserCache')
  await context.setOffline(true)
  await link(page, 'Create').click()
  await expect(title(page)).toHaveText('New event')
})

test('an update waits to be accepted, and loses no draft in any tab @slow', async ({ page, context }) => {
  await page.goto('/')
  await readyForOffline(page)
  const writing = await context.newPage()
  await writing.goto('/new')
  await field(writing, 'Name').fill('Half a thou')
  await releaseUpdate(page)
  await expect(writing.getByText('A new version of Muster is ready.')).toBeVisible()
  await field(writing, 'Name').fill('Half a thought')

  await acceptUpdate(page)
  await expect(writing.getByText("Here's the draft you left")).toBeVisible()
  await expect(field(writing, 'Name')).toHaveValue('Half a thought')
})

test('once an update is accepted, no tab wakes the old service worker @slow', async ({ page, context }) => {
  // The acceptance is kept from the new worker, so that the moment between the two lasts.
  await context.addInitScript(() => {
    const post = Reflect.get(ServiceWorker.prototype, 'postMessage')
    window.posted = []
    ServiceWorker.prototype.postMessage = function (message) {
      window.posted.push(message)
      if (message.type !== 'SKIP_WAITING') post.call(this, message)
    }
  })
  await context.clock.install()
  await page.goto('/')
  await readyForOffline(page)
  const tabs = [page, await context.newPage()]
  await tabs[1].goto('/')
  const postedInAHeartbeat = async () => {
    for (const tab of tabs) await tab.evaluate(() => (window.posted = []))
    await context.clock.runFor(HEARTBEAT)
    return Promise.all(tabs.map((tab) => tab.evaluate(() => window.posted.includes('stream:hold'))))
  }
  await expect.poll(postedInAHeartbeat).toEqual([true, true])
  await releaseUpdate(page)
  await button(page, 'Update').click()
  await expect.poll(postedInAHeartbeat).toEqual([false, false])
})

import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { chromium } from '@playwright/test'
import { COLLECTION, EVENT, RSVP, SEALED_EVENT } from '../src/domain/records/nsids.ts'
import { DAY } from '../src/lib/time/instants.ts'
import { chromiumLaunchOptions } from '../tools/browser/chromium.ts'
import {
  ageSignIn,
  button,
  closeApp,
  closeSheet,
  downloaded,
  everythingStored,
  field,
  link,
  publish,
  publishEvent,
  readyForOffline,
  rowsOf,
  sharedLink,
  signedInDaysAgo,
  title,
  unfold,
  valuesOf,
} from './support/app.ts'
import { authorize, expect, signIn, test } from './support/fixtures.ts'

test('a tap made before signing in is remembered, whatever form the handle takes @no-worker', async ({
  page,
  newPerson,
}) => {
  const guest = await newPerson()
  const event = await publishEvent(await newPerson())
  await page.goto(event.path)
  await button(page, 'Interested').click()
  await expect(page.getByText('alice.test')).toBeVisible()

  await field(page, 'Handle').fill('nobody-at-all.test')
  await button(page, 'Sign in').click()
  await expect(page.getByText('No account is called nobody-at-all.test')).toBeVisible()
  await signIn(page, { password: guest.password, handle: ` https://bsky.app/profile/@${guest.handle.toUpperCase()} ` })
  await expect(title(page)).toHaveText(event.name)
  await expect(button(page, 'Interested')).toHaveAttribute('aria-pressed', 'true')
  await expect.poll(() => valuesOf(guest, RSVP)).toMatchObject([{ status: `${RSVP}#interested` }])
})

test('an event written before signing in, by DID, is published after it @no-worker @slow', async ({
  page,
  newPerson,
}) => {
  const host = await newPerson()
  await page.goto('/new')
  await field(page, 'Name').fill('Written first')
  await button(page, 'Publish').click()
  await page.waitForURL('/signin')
  await signIn(page, { password: host.password, handle: host.did })
  await closeSheet(page)
  await expect(title(page)).toHaveText('Written first')
  await expect.poll(() => valuesOf(host, EVENT)).toMatchObject([{ name: 'Written first' }])
})

test('a cold start offline with an expired token is still signed in, and sends later', async ({
  baseURL,
  newPerson,
}) => {
  const guest = await newPerson()
  const event = await publishEvent(await newPerson())
  await guest.put(RSVP, { status: 'interested', subject: { uri: event.uri, cid: event.cid } })
  const profile = await mkdtemp(join(tmpdir(), 'muster-'))
  const launch = (offline) =>
    chromium.launchPersistentContext(profile, { ...chromiumLaunchOptions(), baseURL, offline })

  const yesterday = await launch(false)
  const first = await yesterday.newPage()
  await signIn(first, guest)
  await expect(link(first, event.name)).toBeVisible()
  await readyForOffline(first)
  await closeApp(first)
  await ageSignIn(first)
  await yesterday.close()

  const today = await launch(true)
  const page = await today.newPage()
  await page.goto('/you')
  await expect(page.getByRole('heading', { name: guest.displayName })).toBeVisible()
  await link(page, 'Calendar').click()
  await link(page, event.name).click()
  await button(page, 'Going').click()
  await expect(page.getByText('Going · sends when online')).toBeVisible()
  await today.setOffline(false)
  await expect.poll(() => valuesOf(guest, RSVP)).toMatchObject([{ status: `${RSVP}#going` }])
  await today.close()
  await rm(profile, { recursive: true })
})

test('a token refresh that cannot get through does not end the sign-in @slow', async ({ newPerson, newDevice }) => {
  const guest = await newPerson()
  const event = await publishEvent(await newPerson())
  const { page, context } = await newDevice({ serviceWorkers: 'block' })
  await signIn(page, guest)
  await page.goto(event.path)
  await context.route('**/oauth/token', (route) => route.abort())
  const refresh = page.waitForEvent('requestfailed', (request) => request.url().endsWith('/oauth/token'))
  await ageSignIn(page)
  await button(page, 'Going').click()
  await refresh
  await context.unrouteAll()
  await expect.poll(() => guest.list(RSVP)).toHaveLength(1)
})

test('a sign-in is renewed with one tap: before it ends, after, and once refused @no-worker @slow', async ({
  page,
  sandbox,
  newPerson,
}) => {
  const guest = await newPerson()
  const event = await publishEvent(await newPerson())
  const renewBy = async (name) => {
    await button(page, name).click()
    await authorize(page, guest)
  }
  await signIn(page, guest)
  await expect(title(page)).toHaveText('Calendar')
  await expect(button(page, 'Renew sign-in')).toBeHidden()

  await signedInDaysAgo(page, 12)
  await page.goto('/badges')
  await renewBy('Renew sign-in')
  await expect(title(page)).toHaveText('Badges')
  await expect(button(page, 'Renew sign-in')).toBeHidden()

  await signedInDaysAgo(page, 30)
  await page.goto(event.path)
  await renewBy('Sign in again to answer')
  await expect(title(page)).toHaveText(event.name)
  await expect(page.getByText('Sign in again')).toHaveCount(0)

  await sandbox.pds.context.accountManager.db.db.deleteFrom('token').where('did', '=', guest.did).execute()
  await button(page, 'Going').click()
  await expect(button(page, 'Sign in again to send your answer')).toBeVisible()
  await page.goto('/')
  await expect(page.getByRole('article')).toContainText('Going · sign in to send')
  await renewBy('Sign in again to send')
  await expect.poll(() => guest.list(RSVP)).toHaveLength(1)
})

test('a request with the old session cannot end the one that replaces it @no-worker @slow', async ({
  page,
  context,
  newPerson,
}) => {
  const guest = await newPerson()
  const event = await publishEvent(await newPerson())
  await signIn(page, guest)
  await signedInDaysAgo(page, 12)
  const other = await context.newPage()
  await other.goto(event.path)
  await page.goto('/you')
  await button(page, 'Renew sign-in').click()

  // The other tab's request stays on its way until the new sign-in has either gone ahead or stopped to wait for it.
  const { promise: released, resolve: release } = Promise.withResolvers()
  const SIGNED_IN = /getServiceAuth|(put|create)Record|applyWrites/
  await other.route(SIGNED_IN, (route) => released.then(() => route.continue()))
  const held = other.waitForRequest(SIGNED_IN)
  await button(other, 'Going').click()
  await held
  const authorizing = authorize(page, guest)
  const isWaiting = async () =>
    (await other.evaluate(() => navigator.locks.query())).pending.some(({ name }) => name === 'muster-session')
  await expect.poll(async () => page.url().endsWith('/you') || (await isWaiting())).toBe(true)
  release()
  await authorizing

  await expect.poll(() => guest.list(RSVP)).toHaveLength(1)
  await button(other, 'Interested').click()
  await expect.poll(() => valuesOf(guest, RSVP)).toMatchObject([{ status: `${RSVP}#interested` }])
})

test('signing out warns of unsent changes and clears the account’s data', async ({ page, context, newPerson }) => {
  const host = await newPerson()
  const event = await publishEvent(host, { preferences: { showInDiscovery: false } })
  await signIn(page, host)
  await readyForOffline(page)
  await link(page, event.name).click()
  await context.setOffline(true)
  await button(page, 'Going').click()
  await expect(page.getByText('Going · sends when online')).toBeVisible()
  await page.goto('/you')
  await button(page, 'Sign out').click()
  await expect(page.getByText("1 change hasn't been sent and will be lost.")).toBeVisible()
  await button(page, 'Sign out anyway').click()

  await expect(page.getByText('Find your next night out')).toBeVisible()
  for (const table of ['records', 'outbox', 'accounts', 'versions', 'guestLists', 'people', 'settings']) {
    expect(JSON.stringify(await rowsOf(page, 'muster', table)), table).not.toContain(host.did)
  }
  expect(await rowsOf(page, '@atproto-oauth-client', 'session')).toEqual([])
})

test('a private event is one account’s: out of the address, locked in its export, and gone once they sign out @slow', async ({
  page,
  context,
  newPerson,
  newDevice,
}) => {
  const [host, first, second] = [await newPerson(), await newPerson(), await newPerson()]
  const laptop = (await newDevice({ serviceWorkers: 'block' })).page
  await signIn(laptop, host)
  await link(laptop, 'Create').click()
  await unfold(laptop)
  await field(laptop, 'Name').fill('Surprise for Zoltan')
  await laptop.getByRole('radio', { name: 'Private', exact: true }).check()
  await publish(laptop)
  const invitation = await sharedLink(laptop)
  const [address, key] = invitation.split('#key=')
  await expect.poll(() => host.list(SEALED_EVENT)).toHaveLength(1)
  expect(laptop.url()).toBe(address)

  await page.goto(invitation)
  await expect(title(page)).toHaveText('Surprise for Zoltan')
  await expect(page).toHaveURL(address)
  expect(await sharedLink(page)).toBe(invitation)
  await button(page, 'Save on this device').click()
  await expect(button(page, 'Save on this device')).toHaveAttribute('aria-pressed', 'true')
  await signIn(page, first)
  await expect(link(page, 'Surprise for Zoltan')).toBeVisible()

  await page.goto('/you/storage')
  await button(page, 'Export my data').click()
  await expect(field(page, 'Protect with a passphrase')).toBeChecked()
  for (const label of ['Passphrase', 'Passphrase again']) await field(page, label).fill('a long enough phrase')
  const buffer = await downloaded(page, 'Download')
  expect(String(buffer)).not.toMatch(new RegExp(`Zoltan|${key}`))

  const otherTab = await context.newPage()
  await otherTab.goto(address)
  await expect(title(otherTab)).toHaveText('Surprise for Zoltan')
  await signIn(page, second)
  await expect(title(otherTab)).toHaveText('This event is private')
  await otherTab.close()

  await link(page, 'You').click()
  await page.getByRole('button', { name: first.displayName }).click()
  await expect(page.getByRole('heading', { name: first.displayName })).toBeVisible()
  await readyForOffline(page)
  await button(page, 'Sign out').click()
  await expect(page.getByText('it won’t ask for your password next time')).toBeVisible()
  await page.getByRole('dialog').getByRole('button', { name: 'Sign out' }).click()
  await page.waitForURL('/')
  const stored = await everythingStored(page)
  const secrets = ['Zoltan', key, first.did, first.handle, second.did]
  expect(secrets.filter((secret) => stored.includes(secret))).toEqual([second.did])

  await page.goto('/you/storage')
  await page.locator('input[type=file]').setInputFiles({ name: 'muster.json', mimeType: 'application/json', buffer })
  await field(page, 'Passphrase').fill('some other phrase')
  await button(page, 'Unlock').click()
  await expect(page.getByText('That passphrase doesn’t open this export')).toBeVisible()
  await field(page, 'Passphrase').fill('a long enough phrase')
  await button(page, 'Unlock').click()
  await expect(page.getByText(`This export belongs to ${first.displayName}`)).toBeVisible()
  await button(page, 'Restore').click()
  await expect(page.getByText('Your data is restored')).toBeVisible()
  await signIn(page, first)
  await expect(link(page, 'Surprise for Zoltan')).toBeVisible()
})

test('a clock that is two days off is named as the cause, and nothing is lost by it @no-worker @slow', async ({
  page,
  newPerson,
}) => {
  const guest = await newPerson()
  const event = await publishEvent(await newPerson())
  const setClock = (days) => page.clock.setSystemTime(Date.now() + days * DAY)
  await setClock(-2)
  await page.goto('/signin')
  await field(page, 'Handle').fill(guest.handle)
  await button(page, 'Sign in').click()
  await expect(page.getByText('Correct this device’s clock, then try again.')).toBeVisible()
  await expect(page.getByText('This device’s clock is 2 days behind')).toBeVisible()
  await setClock(0)
  await signIn(page, guest)

  for (const [days, way, answer] of [
    [-2, 'behind', 'Interested'],
    [2, 'ahead', 'Going'],
  ]) {
    await setClock(days)
    await page.goto(event.path)
    const refusal = page.waitForResponse((response) => [400, 401].includes(response.status()))
    await button(page, answer).click()
    await refusal
    await expect(button(page, answer)).toHaveAttribute('aria-pressed', 'true')
    await page.goto('/you/changes')
    await expect(page.getByText(`This device’s clock is 2 days ${way}`)).toBeVisible()
    // With the app open, a token that had looked expired could be renewed just as the page goes, and be lost.
    await closeApp(page)
    await setClock(0)
    await page.goto('/you/changes')
    await expect(page.getByText('Everything is sent')).toBeVisible()
    expect(await valuesOf(guest, RSVP)).toMatchObject([{ status: `${RSVP}#${answer.toLowerCase()}` }])
  }
})

test('a sign-in that lacks one scope sends the rest, and asks once for permission @no-worker @slow', async ({
  page,
  newPerson,
}) => {
  const person = await newPerson()
  const event = await publishEvent(await newPerson())
  await page.route('**/oauth/par', (route) => {
    const form = new URLSearchParams(route.request().postData())
    const scopes = form.get('scope').split(' ')
    form.set('scope', scopes.filter((scope) => scope !== `repo:${COLLECTION}`).join(' '))
    return route.continue({ postData: String(form) })
  })
  await signIn(page, person)
  await page.unrouteAll()

  await page.goto(event.path)
  await button(page, 'Add to a collection').click()
  for (const name of ['Sour things', 'Sweet things']) {
    await field(page, 'Name of the collection').fill(name)
    await button(page, 'Create').click()
    await expect(field(page, name)).toBeChecked()
    await button(page, 'New collection').click()
  }
  await page.goto(event.path)
  await button(page, 'Going').click()
  await expect.poll(() => person.list(RSVP)).toHaveLength(1)
  await page.goto('/you/changes')
  await expect(page.getByText('Waiting for your permission.')).toHaveCount(2)
  await expect(page.getByText('Muster needs one more permission')).toHaveCount(1)
  expect(await person.list(COLLECTION)).toEqual([])

  await button(page, 'Give permission').click()
  await authorize(page, person)
  await expect(page.getByText('Everything is sent')).toBeVisible()
  expect(await valuesOf(person, COLLECTION)).toMatchObject([{ name: 'Sour things' }, { name: 'Sweet things' }])
})

import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { chromium } from '@playwright/test'
import { EVENT, RSVP } from '../src/core/records/collections.ts'
import { chromiumLaunchOptions } from '../tools/browser/chromium.ts'
import {
  ageSignIn,
  button,
  field,
  link,
  publishEvent,
  readyForOffline,
  rowsOf,
  title,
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

test('a token refresh that cannot get through does not end the sign-in', async ({ newPerson, newDevice }) => {
  const guest = await newPerson()
  const event = await publishEvent(await newPerson())
  const { page, context } = await newDevice({ serviceWorkers: 'block' })
  await signIn(page, guest)
  await page.goto(event.path)
  await ageSignIn(page)
  await context.route('**/oauth/token', (route) => route.abort())
  const refresh = page.waitForEvent('requestfailed')
  await button(page, 'Going').click()
  await refresh
  await context.unrouteAll()
  await expect.poll(() => guest.list(RSVP)).toHaveLength(1)
})

test('an ended sign-in asks for a new one and then sends @no-worker @slow', async ({ page, sandbox, newPerson }) => {
  const guest = await newPerson()
  const event = await publishEvent(await newPerson())
  await signIn(page, guest)
  await sandbox.pds.context.accountManager.db.db.deleteFrom('token').where('did', '=', guest.did).execute()
  await page.goto(event.path)
  await button(page, 'Going').click()
  await link(page, 'Sign in again to send').click()
  await button(page, 'Sign in again').click()
  await expect(field(page, 'Handle')).toHaveValue(guest.handle)
  await button(page, 'Sign in').click()
  await authorize(page, guest)
  await expect(page.getByText('Everything is sent')).toBeVisible()
  expect(await guest.list(RSVP)).toHaveLength(1)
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

  await expect(page.getByText('Your plans, even with no signal')).toBeVisible()
  for (const table of ['records', 'outbox', 'accounts', 'versions', 'guestLists', 'people', 'settings']) {
    expect(JSON.stringify(await rowsOf(page, 'muster', table)), table).not.toContain(host.did)
  }
  expect(await rowsOf(page, '@atproto-oauth-client', 'session')).toEqual([])
})

import { firstSync } from '../tools/bench/requests/visits.ts'
import { authorize, expect, test } from './support/fixtures.ts'

test('past events are fetched when they are looked at, and then stay offline @slow', async ({
  page,
  context,
  server,
}) => {
  await firstSync(page, server.sandbox, server.url, { past: 3, coming: 1 })
  await page.evaluate('navigator.serviceWorker.ready.then(() => true)')
  await page.waitForFunction('!!navigator.serviceWorker.controller')
  const past = page.getByRole('link', { name: /Day -/ })
  await context.setOffline(true)
  await page.getByRole('button', { name: 'Show 3 past events' }).click()
  await expect(page.getByText('Not on this device yet')).toBeVisible()

  await context.setOffline(false)
  await expect(past).toHaveText([/Day -1/, /Day -2/, /Day -3/])
  await context.setOffline(true)
  await page.reload()
  await expect(past).toHaveCount(3)
})

test('a sign-in that the index refuses as too many says to wait, and goes on by itself @no-worker @slow', async ({
  page,
  newPerson,
}) => {
  const person = await newPerson()
  const handles = '**/xrpc/com.atproto.identity.resolveHandle?*'
  await page.route(handles, (route) =>
    route.fulfill({ status: 429, headers: { 'retry-after': '1' }, json: { error: 'RateLimitExceeded' } }),
  )
  await page.goto('/signin')
  await page.getByRole('textbox', { name: 'Handle' }).fill(person.handle)
  await page.getByRole('button', { name: 'Sign in', exact: true }).click()
  await expect(page.getByText('Muster will try again by itself.')).toBeVisible()
  await page.unroute(handles)
  await authorize(page, person)
  await expect(page.getByRole('heading', { level: 1, name: 'Calendar' })).toBeVisible()
})

import { firstSync, firstVisit, MAX_FIRST_VISIT } from '../tools/bench/requests/visits.ts'
import { expect, test } from './support/fixtures.ts'

test('a first visit, a sign-in and Going ask the index at most ten times @no-worker', async ({ page, server }) => {
  const asked = await firstVisit(page, server.sandbox, server.url)
  expect(asked.length, asked.join()).toBeLessThanOrEqual(MAX_FIRST_VISIT)
})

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

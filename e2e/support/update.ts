import { expect, type Page } from '@playwright/test'
import { button } from './app.ts'

/** To the browser, a worker at another address is a new version. */
export const releaseUpdate = (page: Page) => page.evaluate(() => navigator.serviceWorker.register('/sw.js?next'))

/** Presses Update, and waits until every tab has reloaded. */
export async function acceptUpdate(page: Page): Promise<void> {
  const stale = new Set(page.context().pages())
  await expect(button(page, 'Update')).toBeVisible()
  for (const tab of stale) tab.once('load', () => stale.delete(tab))
  const devtools = await page.context().newCDPSession(page)
  await devtools.send('ServiceWorker.enable')
  await button(page, 'Update').click()
  // Chromium stops the old worker to make way. A request at that moment starts it again, and the new one then waits
  // up to five minutes for it to stop.
  await expect(async () => {
    try {
      await expect.poll(() => stale.size, { timeout: 10_000 }).toBe(0)
    } finally {
      if (stale.size) await devtools.send('ServiceWorker.stopAllWorkers')
    }
  }).toPass({ timeout: 90_000 })
}

import { readFileSync } from 'node:fs'
import { stripTypeScriptTypes } from 'node:module'
import { join } from 'node:path'
import type { Browser, BrowserContextOptions, Page } from '@playwright/test'

const SLOWDOWN = 4

/** A new phone, with the stopwatches in its page. */
export async function phone(browser: Browser, options: BrowserContextOptions): Promise<Page> {
  const context = await browser.newContext({ viewport: { width: 390, height: 844 }, isMobile: true, ...options })
  await context.addInitScript(
    stripTypeScriptTypes(readFileSync(join(import.meta.dirname, 'page/stopwatches.ts'), 'utf8')),
  )
  const page = await context.newPage()
  page.setDefaultTimeout(180_000)
  return page
}

/** Slows the page's thread for the length of `work` alone: slowing keeps a core busy even while the page is idle. */
export async function slowed<T>(page: Page, work: () => Promise<T>): Promise<T> {
  const devtools = await page.context().newCDPSession(page)
  await devtools.send('Emulation.setCPUThrottlingRate', { rate: SLOWDOWN })
  try {
    return await work()
  } finally {
    await devtools.send('Emulation.setCPUThrottlingRate', { rate: 1 })
    await devtools.detach()
  }
}

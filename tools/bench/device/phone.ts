import { readFileSync } from 'node:fs'
import { stripTypeScriptTypes } from 'node:module'
import { join } from 'node:path'
import type { Browser, Page } from '@playwright/test'

const SLOWDOWN = 4

/** A new phone with the stopwatches in its page, whose thread is slowed. */
export async function phone(browser: Browser, baseURL: string, slowdown = SLOWDOWN): Promise<Page> {
  const context = await browser.newContext({ baseURL, viewport: { width: 390, height: 844 }, isMobile: true })
  await context.addInitScript(
    stripTypeScriptTypes(readFileSync(join(import.meta.dirname, 'page/stopwatches.ts'), 'utf8')),
  )
  const page = await context.newPage()
  page.setDefaultTimeout(180_000)
  await (await context.newCDPSession(page)).send('Emulation.setCPUThrottlingRate', { rate: slowdown })
  return page
}

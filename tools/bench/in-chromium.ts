import { type Browser, chromium } from '@playwright/test'
import { chromiumLaunchOptions, installChromium } from '../browser/chromium.ts'
import type { Finding } from './report.ts'

/** Gives a suite a browser of its own. It is launched first, so that a failure to launch leaves no server running. */
export const inChromium = (suite: (browser: Browser) => Promise<Finding[]>) => async (): Promise<Finding[]> => {
  await installChromium()
  const browser = await chromium.launch(chromiumLaunchOptions())
  try {
    return await suite(browser)
  } finally {
    await browser.close()
  }
}

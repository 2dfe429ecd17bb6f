import type { BrowserContext, BrowserContextOptions, Page } from '@playwright/test'

/** A browser with storage and a service worker of its own. */
export interface Device {
  context: BrowserContext
  page: Page
}

export const PHONE = {
  viewport: { width: 390, height: 844 },
  isMobile: true,
  hasTouch: true,
  locale: 'en-CA',
  timezoneId: 'America/Toronto',
} satisfies BrowserContextOptions

export const DESKTOP = {
  ...PHONE,
  viewport: { width: 1280, height: 800 },
  isMobile: false,
  hasTouch: false,
} satisfies BrowserContextOptions

import { defineConfig } from '@playwright/test'
import { chromiumLaunchOptions } from './tools/browser/chromium.ts'
import { PHONE } from './e2e/support/device.ts'

export default defineConfig({
  testDir: 'e2e',
  globalSetup: './e2e/support/global-setup.ts',
  // Each has a sandbox of its own, and much of a journey is waiting.
  workers: 2,
  // No journey depends on another, so neither worker is left with a long file at the end.
  fullyParallel: true,
  retries: 0,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // These limits only catch a hang.
  timeout: 300_000,
  expect: { timeout: 20_000 },
  use: { ...PHONE, launchOptions: chromiumLaunchOptions(), actionTimeout: 30_000, screenshot: 'only-on-failure' },
})

import type { Page } from '@playwright/test'
import { OAUTH_CALLBACK_PATH } from '../../src/atproto/identity/oauth-metadata.ts'

interface Credentials {
  handle: string
  password: string
}

const isOnPds = (url: URL) => url.hostname === 'localhost'

/** Signs in through OAuth, from the sign-in page if that is already open, and waits until the app is back. */
export async function signIn(page: Page, person: Credentials): Promise<void> {
  if (new URL(page.url()).pathname !== '/signin') await page.goto('/signin')
  await page.getByRole('textbox', { name: 'Handle' }).fill(person.handle)
  await page.getByRole('button', { name: 'Sign in', exact: true }).click()
  await authorize(page, person)
}

/** Goes through the PDS's own pages, once the app has sent the browser there. */
export async function authorize(page: Page, { password }: Credentials): Promise<void> {
  await page.waitForURL(isOnPds)
  const passwordField = page.locator('input[name=password]')
  const consent = page.getByRole('button', { name: 'Authorize' })
  // The PDS skips the password for an account that it remembers.
  await passwordField.or(consent).first().waitFor()
  if (await passwordField.isVisible()) {
    await passwordField.fill(password)
    await page.getByRole('button', { name: 'Sign in', exact: true }).click()
  }
  await consent.click()
  await page.waitForURL((url) => !isOnPds(url) && url.pathname !== OAUTH_CALLBACK_PATH)
}

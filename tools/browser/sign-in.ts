import type { Page } from '@playwright/test'
import { OAUTH_CALLBACK_PATH } from '../../src/atproto/identity/oauth-paths.ts'

interface Credentials {
  handle: string
  password: string
}

const isOnPds = (url: URL) => url.hostname === 'localhost'

/** As for a regular, whose next Going opens no sheet. */
const SKIP_REMINDER_OFFER = `new Promise((resolve) => {
  indexedDB.open('muster').onsuccess = ({ target: { result: database } }) => {
    const accounts = database.transaction('accounts', 'readwrite').objectStore('accounts')
    accounts.getAll().onsuccess = ({ target: { result: rows } }) =>
      rows.forEach((row) => accounts.put({ ...row, wasOfferedReminder: true }))
    accounts.transaction.oncomplete = () => resolve(database.close())
  }
})`

/** Signs in through OAuth, from the sheet or the page if one is already open, and waits until the app is back. */
export async function signIn(page: Page, person: Credentials): Promise<void> {
  const isAnswering = await page.getByRole('dialog', { name: 'Let the host know who you are' }).isVisible()
  if (!isAnswering && new URL(page.url()).pathname !== '/signin') await page.goto('/signin')
  await page.getByRole('textbox', { name: 'Handle' }).fill(person.handle)
  await page.getByRole('button', { name: 'Sign in', exact: true }).click()
  await authorize(page, person)
  if (!isAnswering) await page.evaluate(SKIP_REMINDER_OFFER)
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

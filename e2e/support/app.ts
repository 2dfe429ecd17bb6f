import { readFile } from 'node:fs/promises'
import { expect, type Locator, type Page } from '@playwright/test'
import { EVENT } from '../../src/domain/records/nsids.ts'
import { DAY } from '../../src/lib/time/instants.ts'
import { MAP_FILES_CACHE } from '../../src/store/quota/caches.ts'
import { mapFiles } from '../../tools/bench/precache-size.ts'
import type { JsonRecord, Sandbox, SandboxAccount } from '../../tools/sandbox/index.ts'

/** 18:00 in Toronto, far enough ahead never to be past. */
export const SOME_EVENING = '2099-03-11T22:00:00.000Z'

/** Publishes an event as another app would, under a name that no other test uses. */
export async function publishEvent(host: SandboxAccount, fields: JsonRecord = {}) {
  const record = {
    name: `Pickle swap ${crypto.randomUUID().slice(0, 8)}`,
    createdAt: new Date().toISOString(),
    startsAt: SOME_EVENING,
    ...fields,
  }
  const written = await host.put(EVENT, record)
  return { ...written, record, name: record.name, path: `/p/${host.did}/e/${written.rkey}` }
}

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })
export const link = (page: Page, name: string | RegExp) => page.getByRole('link', { name, exact: true })
export const field = (page: Page, label: string) => page.getByLabel(label, { exact: true })
/** The running app's, and not that of the stand-in which a page may come with. */
export const title = (page: Page) => page.locator('#root:not([data-stand-in])').getByRole('heading', { level: 1 })

/** The file that a button saves. */
export async function downloaded(page: Page, name: string): Promise<Buffer> {
  const downloading = page.waitForEvent('download')
  await button(page, name).click()
  return readFile(await (await downloading).path())
}

export const valuesOf = async (person: SandboxAccount, collection: string) =>
  (await person.list(collection)).map(({ value }) => value)

/** Waits until the service worker holds the whole app, its map too. */
export async function readyForOffline(page: Page): Promise<void> {
  await page.waitForFunction(() => navigator.serviceWorker.controller !== null)
  const stored = () => page.evaluate(async (name) => (await (await caches.open(name)).keys()).length, MAP_FILES_CACHE)
  await expect(async () => expect(await stored()).toBe(mapFiles().length)).toPass({ timeout: 60_000 })
}

/** Leaves the app for a page of its origin that runs no script. */
export const closeApp = (page: Page) => page.goto('/icon.svg')

/** Does something until it has an effect. Doing it again cuts off the last try, so each gets twice as long. */
export async function repeatUntilShown(act: () => Promise<unknown>, effect: Locator): Promise<void> {
  let timeout = 1000
  await expect(async () => {
    await act()
    await expect(effect).toBeVisible({ timeout: (timeout *= 2) })
  }).toPass({ timeout: 90_000 })
}

/** The stream sockets that browsers hold; the Worker's own has no origin. */
export const browserSockets = (sandbox: Sandbox) => sandbox.bridge.openSockets().filter(({ origin }) => origin)

/** The rows of an IndexedDB store of the page’s origin. */
export function rowsOf(page: Page, database: string, store: string) {
  return page.evaluate(
    ([name, table]) =>
      new Promise<unknown[]>((resolve) => {
        const opening = indexedDB.open(name)
        opening.addEventListener('success', () => {
          const reading = opening.result.transaction(table).objectStore(table).getAll()
          reading.addEventListener('success', () => resolve(reading.result))
          opening.result.close()
        })
      }),
    [database, store] as const,
  )
}

/** Waits until the device holds a card for the event, so that it can be found with no signal. */
export const cardArrives = (page: Page, name: string) =>
  expect.poll(async () => JSON.stringify(await rowsOf(page, 'muster', 'cardPacks')).includes(name)).toBe(true)

/** Waits until the index has an event. */
export const indexed = (page: Page, uri: string) =>
  expect
    .poll(async () => (await page.request.get('/xrpc/community.calendar.getEvent', { params: { uri } })).status())
    .toBe(200)

/**
 * Does to the OAuth library's storage what time would: every cache is cold, and the hour-long token is that old.
 * An open app may renew the token at any moment, so cut it off or close it first.
 */
export async function ageSignIn(page: Page, minutes = 120): Promise<void> {
  await page.evaluate(
    (expiresAt) =>
      new Promise((resolve) => {
        const opening = indexedDB.open('@atproto-oauth-client')
        opening.addEventListener('success', () => {
          const stores = [...opening.result.objectStoreNames]
          const writing = opening.result.transaction(stores, 'readwrite')
          for (const name of stores.filter((store) => store !== 'session')) writing.objectStore(name).clear()
          const sessions = writing.objectStore('session').openCursor()
          sessions.addEventListener('success', () => {
            const row: { value: { tokenSet: { expires_at: string } } } = sessions.result?.value
            row.value.tokenSet.expires_at = expiresAt
            sessions.result?.update(row)
          })
          writing.addEventListener('complete', resolve)
          opening.result.close()
        })
      }),
    new Date(Date.now() + (60 - minutes) * 60_000).toISOString(),
  )
  await (await page.context().newCDPSession(page)).send('Network.clearBrowserCache')
}

/** Closes the app, and dates back its note of when each account signed in. */
export async function signedInDaysAgo(page: Page, days: number): Promise<void> {
  await closeApp(page)
  const accounts = (await rowsOf(page, 'muster', 'accounts')) as object[]
  await page.evaluate(
    (rows) =>
      new Promise((resolve) => {
        const opening = indexedDB.open('muster')
        opening.addEventListener('success', () => {
          const writing = opening.result.transaction('accounts', 'readwrite')
          for (const row of rows) writing.objectStore('accounts').put(row)
          writing.addEventListener('complete', resolve)
          opening.result.close()
        })
      }),
    accounts.map((account) => ({ ...account, signedInAt: Date.now() - days * DAY })),
  )
}

/** Closes the sheet that is open, or about to be. */
export async function closeSheet(page: Page): Promise<void> {
  await page.getByRole('dialog').getByRole('button', { name: 'Close', exact: true }).click()
  await expect(page.getByRole('dialog')).toBeHidden()
}

/** Presses Publish, and puts the share sheet away. */
export async function publish(page: Page): Promise<void> {
  await button(page, 'Publish').click()
  await closeSheet(page)
}

/** Presses Share, and gives the link that it hands to the device. A host has a sheet to go through. */
export async function sharedLink(page: Page): Promise<string> {
  const shared = await page.evaluateHandle(() => ({
    url: new Promise<string>((resolve) => {
      navigator.share = async (data) => resolve(data?.url ?? '')
    }),
  }))
  await button(page, 'Share').click()
  if (await page.getByRole('dialog').isVisible()) {
    await button(page, 'Send the link').click()
    await closeSheet(page)
  }
  return shared.evaluate(({ url }) => url)
}

/** As text, all that the origin keeps in any IndexedDB database, cache or web storage, but for the app's own files. */
export const everythingStored = (page: Page): Promise<string> =>
  page.evaluate(async () => {
    const done = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => request.addEventListener('success', () => resolve(request.result)))
    const found: unknown[] = [localStorage, sessionStorage, history.state, location.href]
    for (const { name = '' } of await indexedDB.databases()) {
      const database = await done(indexedDB.open(name))
      for (const table of database.objectStoreNames) {
        const rows = database.transaction(table).objectStore(table)
        found.push(await Promise.all([done(rows.getAllKeys()), done(rows.getAll())]))
      }
      database.close()
    }
    for (const name of (await caches.keys()).filter((each) => !each.includes('precache')))
      found.push(name, ...(await (await caches.open(name)).keys()).map(({ url }) => url))
    return JSON.stringify(found)
  })

/** Opens every row of the editor. */
export async function unfold(page: Page): Promise<void> {
  const folded = page.locator('form button[aria-expanded=false]')
  await button(page, 'Who can see this').waitFor()
  while (await folded.count()) await folded.evaluateAll((rows: HTMLElement[]) => rows.forEach((row) => row.click()))
}

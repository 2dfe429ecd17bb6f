import { readFile } from 'node:fs/promises'
import { RSVP } from '../src/domain/records/nsids.ts'
import { button, closeApp, field, link, publishEvent, readyForOffline, rowsOf } from './support/app.ts'
import { expect, signIn, test } from './support/fixtures.ts'

test('a server’s failure is noted in the error log, whose copy names nobody @no-worker @slow', async ({
  page,
  context,
  newPerson,
}) => {
  const [host, guest] = [await newPerson(), await newPerson()]
  const event = await publishEvent(host)
  const names = [event.name, event.rkey, host.handle, guest.handle, 'did:']
  await signIn(page, guest)
  await page.goto(event.path)
  await page.route('**/xrpc/com.atproto.repo.putRecord', (route) =>
    route.fulfill({ status: 500, json: { error: 'InternalServerError', message: `${names.join(' ')} ${event.uri}` } }),
  )
  await button(page, 'Going').click()
  await expect.poll(() => rowsOf(page, 'muster', 'errors')).toContainEqual(expect.objectContaining({ status: 500 }))
  await page.goto('/you/storage')
  await expect(page.getByText(/\d kinds? of error ha(s|ve) been noted/)).toBeVisible()

  await context.grantPermissions(['clipboard-read', 'clipboard-write'])
  await button(page, 'Copy for a bug report').click()
  await expect(page.getByText('The log is copied')).toBeVisible()
  const copy = await page.evaluate(() => navigator.clipboard.readText())
  expect(copy).toContain('XrpcError 500 InternalServerError')
  expect(names.filter((name) => copy.includes(name))).toEqual([])
  expect(await guest.list(RSVP)).toEqual([])
})

/** Runs in the page: writes a dump as `loadDatabase` does, which needs Node. */
function loadDump(text: string) {
  const { version, stores } = JSON.parse(text, (_key, value) => {
    const written = value?.$buffer ?? value?.$uint8
    if (written === undefined) return value
    const bytes = Uint8Array.from(atob(written), (letter) => letter.charCodeAt(0))
    return value.$buffer ? bytes.buffer : bytes
  })
  const opening = indexedDB.open('muster', version)
  opening.addEventListener('upgradeneeded', () => {
    for (const { name, keyPath, autoIncrement, indexes, rows } of stores) {
      const store = opening.result.createObjectStore(name, { keyPath, autoIncrement })
      for (const [index, path] of indexes) store.createIndex(index, path)
      for (const row of rows) store.add(row)
    }
  })
  return new Promise((resolve, reject) => {
    opening.addEventListener('success', () => resolve(opening.result.close()))
    opening.addEventListener('error', () => reject(opening.error))
  })
}

test('what 0.1.0 stored opens with no signal: calendar, unsent changes and draft @slow', async ({ page, context }) => {
  const dump = await readFile(new URL('../src/integration/releases/0.1.0/indexeddb.json', import.meta.url), 'utf8')
  // The new version is installed without ever having been opened.
  await closeApp(page)
  await page.evaluate(loadDump, dump)
  await page.evaluate(async () => {
    await navigator.serviceWorker.register('/sw.js')
    await navigator.serviceWorker.ready
  })
  await readyForOffline(page)
  await context.setOffline(true)

  await page.goto('/')
  await expect(page.getByRole('article')).toHaveCount(10)
  await expect(page.getByRole('article').filter({ hasText: 'Fair' })).toContainText('1 going')
  await page.goto('/you/changes')
  for (const name of ['Unsent secret', 'Unsent series', 'After', 'Doomed', 'Theirs'])
    await expect(page.getByRole('main')).toContainText(name)
  await link(page, 'Create').click()
  await expect(field(page, 'Name')).toHaveValue('Draft')
  await page.goto('/you/storage')
  await expect(page.getByText('No errors have been noted')).toBeVisible()
})

import sharp from 'sharp'
import { BLOCK, EVENT, FOLLOW, NOTE, POST } from '../src/domain/records/nsids.ts'
import { REPORTS_PATH } from '../tools/sandbox/reports.ts'
import {
  button,
  closeSheet,
  field,
  link,
  publishEvent,
  readyForOffline,
  repeatUntilShown,
  valuesOf,
} from './support/app.ts'
import { audit } from './support/audit.ts'
import { authorize, expect, signIn, test } from './support/fixtures.ts'

const sheetOf = (page) => page.getByRole('dialog')

test('a guest follows, is invited, gets an announcement and asks a question with no signal', async ({
  page,
  context,
  newPerson,
  newDevice,
}) => {
  const [host, guest] = [await newPerson('Hana'), await newPerson('Gil')]
  const event = await publishEvent(host)
  const { page: hostPage } = await newDevice({ serviceWorkers: 'block' })
  await Promise.all([signIn(page, guest), signIn(hostPage, host)])

  await page.goto(`/p/${host.did}`)
  await button(page, 'Follow').click()
  await authorize(page, guest)
  await expect(button(page, 'Following')).toBeVisible()
  await expect.poll(() => valuesOf(guest, FOLLOW)).toMatchObject([{ subject: host.did }])

  await hostPage.goto(`${event.path}/invite`)
  await hostPage.getByRole('button', { name: 'Your followers' }).click()
  await sheetOf(hostPage).getByRole('checkbox', { name: 'Gil' }).click()
  await button(hostPage, 'Invite 1 person').click()
  await expect(hostPage.getByRole('heading', { name: '1 invited' })).toBeVisible()
  await repeatUntilShown(() => page.goto('/'), page.getByText('Invited by Hana'))
  await link(page, event.name).click()
  await button(page, 'Going').click()
  await page.goBack()

  await hostPage.goto(event.path)
  await button(hostPage, 'Announce').click()
  await field(hostPage, 'Your announcement').fill('Use the <b>side</b> door')
  await sheetOf(hostPage).getByRole('button', { name: 'Announce' }).click()
  await expect(page.getByRole('article')).toHaveText([/Use the <b>side<\/b> door/])

  await readyForOffline(page)
  await context.setOffline(true)
  await page.goto(event.path)
  await expect(page.getByText('Use the <b>side</b> door')).toBeVisible()
  await field(page, 'Ask or say something').fill('Is this the one?')
  const photo = sharp({ create: { width: 400, height: 300, channels: 3, background: 'teal' } })
  const file = { name: 'door.png', mimeType: 'image/png', buffer: await photo.png().toBuffer() }
  await page.locator('input[type=file]').setInputFiles(file)
  await field(page, 'Describe it (optional)').fill('A teal door')
  await button(page, 'Post').click()
  await expect(button(page, 'A teal door').locator('img')).toHaveJSProperty('naturalWidth', 400)
  await audit(page, 'an event with notes')
  await context.setOffline(false)

  await expect(button(hostPage, 'A teal door')).toBeVisible()
  await button(hostPage, 'Reply to Gil').click()
  await field(hostPage, 'Your reply').fill('That is it')
  await sheetOf(hostPage).getByRole('button', { name: 'Reply' }).click()
  await expect(page.getByText('That is it')).toBeVisible()
  await expect(button(hostPage, 'A teal door').locator('img')).toHaveJSProperty('naturalWidth', 400)
})

test('a host posts to Bluesky, and reports and blocks a pest, asked once for each permission @slow @no-worker', async ({
  page,
  sandbox,
  newPerson,
}) => {
  const [host, pest] = [await newPerson(), await newPerson('Pest')]
  const { uri, cid, path, name } = await publishEvent(host)
  const createdAt = new Date().toISOString()
  const note = await pest.put(NOTE, { subject: { uri, cid }, text: 'Buy my pills', createdAt })
  await signIn(page, host)
  await page.goto(path)

  await expect(button(page, 'Announce')).toBeVisible()
  await button(page, 'Share').click()
  await page.getByRole('button', { name: 'Post on Bluesky' }).click()
  await sheetOf(page).getByRole('button', { name: 'Post', exact: true }).click()
  await authorize(page, host)
  await expect.poll(() => host.list(POST)).toHaveLength(1)
  const [post] = await host.list(POST)
  const root = { uri: post.uri, cid: post.cid }
  await expect.poll(() => valuesOf(host, EVENT)).toMatchObject([{ bskyPostRef: root }])
  await pest.put(POST, { text: 'Pills here too', createdAt, reply: { root, parent: root } })
  await repeatUntilShown(() => page.reload(), page.getByText('Pills here too'))

  // The event has its conversation now, so a further post is an ordinary one.
  await button(page, 'Share').click()
  const further = new URL(await link(page, 'Post on Bluesky').getAttribute('href')).searchParams.get('text')
  const short = new URL(page.url()).origin + path.replace(host.did, host.handle)
  expect(further.split('\n')).toEqual([name, expect.stringMatching(/\d/), short])
  await closeSheet(page)

  await button(page, "More about Pest's note").click()
  await button(page, 'Report this note').click()
  await audit(page, 'a report', 'dialog')
  await button(page, 'Send the report').click()
  await authorize(page, host)
  await expect
    .poll(async () => (await fetch(sandbox.pdsUrl + REPORTS_PATH)).json())
    .toMatchObject([{ reportedBy: host.did, subject: { uri: note.uri } }])

  await button(page, "More about Pest's note").click()
  await button(page, 'Block Pest').click()
  await button(page, 'Block').click()
  await authorize(page, host)
  await expect.poll(() => valuesOf(host, BLOCK)).toMatchObject([{ subject: pest.did }])
  await expect(page.getByRole('heading', { name: 'On Bluesky' })).toBeVisible()
  await expect(page.getByText(/pills/i)).toHaveCount(0)

  await page.goto(`/p/${pest.did}`)
  await button(page, 'Unblock').click()
  await expect.poll(() => host.list(BLOCK)).toEqual([])
})

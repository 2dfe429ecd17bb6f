import { AxeBuilder } from '@axe-core/playwright'
import sharp from 'sharp'
import { EVENT, PROFILE, RSVP } from '../src/domain/records/nsids.ts'
import {
  button,
  closeSheet,
  field,
  indexed,
  link,
  publishEvent,
  readyForOffline,
  title,
  unfold,
  valuesOf,
} from './support/app.ts'
import { authorize, expect, signIn, test } from './support/fixtures.ts'
import { startSite } from './support/site.ts'

const flawsOf = async (page) => (await new AxeBuilder({ page }).analyze()).violations

test('someone with no account gets from a link to Going, with a name @no-worker', async ({
  page,
  sandbox,
  newPerson,
}) => {
  const host = await newPerson()
  const [event, later] = [await publishEvent(host), await publishEvent(host, { startsAt: '2099-04-01T22:00:00Z' })]
  const [name, password] = [`zoe${Date.now() % 1e6}`, 'muster-demo']
  await page.emulateMedia({ reducedMotion: 'reduce' })
  await page.goto(event.path)
  await button(page, 'Going').click()
  await expect(button(page, 'Create an account')).toBeVisible()
  expect(await flawsOf(page)).toEqual([])
  await button(page, 'Create an account').click()

  await page.waitForURL(`${sandbox.pdsUrl}/**`)
  await page.locator('input[name=handle]').fill(name)
  await button(page, 'Next').click()
  await page.locator('input[name=email]').fill(`${name}@example.test`)
  await page.locator('input[name=password]').fill(password)
  await page.locator('button[type=submit]').click()
  await button(page, 'Authorize').click()

  await expect(title(page)).toHaveText('What should people call you?')
  await field(page, 'Your name').fill('Zoé')
  await page.reload()
  await expect(field(page, 'Your name')).toHaveValue('Zoé')
  const photo = sharp({ create: { width: 240, height: 240, channels: 3, background: 'orchid' } })
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'me.png', mimeType: 'image/png', buffer: await photo.png().toBuffer() })
  await expect(page.locator('form img')).toBeVisible()
  await page.route('**/com.atproto.repo.uploadBlob', (route) => route.abort(), { times: 1 })
  await button(page, 'Continue').click()
  await expect(page.getByRole('alert')).toContainText("That didn't work")
  await button(page, 'Continue').click()

  const sheet = page.getByRole('dialog', { name: "You're in" })
  await expect(sheet.getByRole('button', { name: 'Add to calendar' })).toBeVisible()
  expect(await flawsOf(page)).toEqual([])
  await page.context().grantPermissions(['clipboard-write'])
  await button(page, 'Share with a friend').click()
  await expect(sheet.getByText('Link copied')).toBeInViewport()
  await closeSheet(page)
  const zoe = await sandbox.signIn(`${name}.test`)
  await expect.poll(() => valuesOf(zoe, RSVP)).toMatchObject([{ status: `${RSVP}#going` }])
  expect(await valuesOf(zoe, PROFILE)).toMatchObject([{ displayName: 'Zoé', avatar: { mimeType: 'image/jpeg' } }])

  await page.goto(later.path)
  await button(page, 'Going').click()
  await expect.poll(() => zoe.list(RSVP)).toHaveLength(2)
  await expect(page.getByRole('dialog')).toBeHidden()
})

test('someone with an account needs no handle, or only its beginning @no-worker @slow', async ({
  page,
  sandbox,
  newPerson,
  newDevice,
}) => {
  const [first, second, event] = [
    await sandbox.createAccount(),
    await newPerson(),
    await publishEvent(await newPerson()),
  ]
  await page.goto(event.path)
  await button(page, 'Going').click()
  await button(page, 'Continue with Bluesky').click()
  await page.waitForURL(`${sandbox.pdsUrl}/**`)
  await button(page, 'Sign in').click()
  await page.locator('input[name=username]').fill(first.handle)
  await authorize(page, first)
  await expect.poll(() => first.list(RSVP)).toHaveLength(1)
  await page.goto('/you')
  await link(page, /^Add your name/).click()
  await button(page, 'Continue').click()
  await authorize(page, first)
  await field(page, 'Your name').fill('Noor')
  await button(page, 'Continue').click()
  await expect(page.getByRole('heading', { name: 'Noor' })).toBeVisible()
  await expect(link(page, /^Add your name/)).toBeHidden()
  expect(await valuesOf(first, PROFILE)).toMatchObject([{ displayName: 'Noor' }])

  const other = (await newDevice()).page
  await other.goto(event.path)
  await button(other, 'Going').click()
  await field(other, 'Handle').fill(second.handle.slice(0, 9))
  await button(other, `@${second.handle}`).click()
  await authorize(other, second)
  await expect.poll(() => second.list(RSVP)).toHaveLength(1)
})

test('publishing a series ends on its links, its poster and a frame that another site can show @slow', async ({
  page,
  baseURL,
  newPerson,
  newDevice,
}) => {
  const host = await newPerson()
  await signIn(page, host)
  await link(page, 'Create').click()
  await unfold(page)
  await field(page, 'Name').fill('Choir <b>night</b>')
  await field(page, 'Repeats').selectOption({ index: 2 })
  await page.evaluate(() => (navigator.share = async ({ url }) => void (window.shared = url)))
  await button(page, 'Publish').click()
  const sheet = page.getByRole('dialog', { name: 'Your event is published' })
  await expect(sheet.getByRole('img', { name: 'QR code of the link' })).toBeVisible()
  const { pathname } = new URL(page.url())
  const short = baseURL + pathname.replace(host.did, host.handle)
  await expect(sheet.getByText(short)).toBeVisible()
  await sheet.getByRole('button', { name: 'Link to the series' }).click()
  const seriesLink = await page.evaluate(() => window.shared)
  await button(page, 'Embed on your site').click()
  const code = await field(page, 'Embed code').inputValue()
  await page.keyboard.press('Escape')
  await link(page, 'Print a poster').click()
  await expect(title(page)).toHaveText('Poster')
  await expect(page.getByRole('heading', { name: 'Choir <b>night</b>' })).toBeVisible()
  expect((await page.pdf()).toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(1)

  await indexed(page, `at://${host.did}/${EVENT}/${pathname.split('/').at(-1)}`)
  await using site = await startSite({ '/index.html': code })
  const visitor = (await newDevice()).page
  await visitor.goto(`${site.url}/index.html`)
  await expect(visitor.frameLocator('iframe').getByRole('heading')).toHaveText('Choir <b>night</b>')

  // The Worker answers a first visit, and the app itself once it is installed.
  await visitor.goto(seriesLink)
  await expect(visitor).toHaveURL(pathname)
  await readyForOffline(page)
  await page.context().setOffline(true)
  await page.goto(seriesLink)
  await expect(page).toHaveURL(pathname)
  await expect(page.getByRole('dialog')).toBeHidden()
})

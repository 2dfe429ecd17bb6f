import { EVENT, RSVP } from '../src/domain/records/nsids.ts'
import { sampleRecord } from '../src/domain/testing/other-apps.ts'
import {
  button,
  field,
  link,
  publish,
  publishEvent,
  readyForOffline,
  rowsOf,
  title,
  unfold,
  valuesOf,
} from './support/app.ts'
import { DESKTOP, expect, signIn, test } from './support/fixtures.ts'

const LOCATION_MARK = 'GPS 46.81N 71.22W'

/** A 3000 × 2000 JPEG whose Exif block holds a location and says to turn it upright. */
async function photo(page) {
  const pixels = await page.evaluate(async () => {
    const canvas = new OffscreenCanvas(3000, 2000)
    canvas.getContext('2d').fillRect(0, 0, 900, 900)
    return [...(await (await canvas.convertToBlob({ type: 'image/jpeg' })).bytes())]
  })
  const turnedRight = Buffer.from('4d4d002a00000008000101120003000000010006000000000000', 'hex')
  const exif = Buffer.concat([Buffer.from('Exif\0\0'), turnedRight, Buffer.from(LOCATION_MARK)])
  const buffer = Buffer.concat([
    Buffer.from([0xff, 0xd8, 0xff, 0xe1, 0, exif.length + 2]),
    exif,
    Buffer.from(pixels.slice(2)),
  ])
  return { name: 'photo.jpg', mimeType: 'image/jpeg', buffer }
}

async function edit(page, fields) {
  await link(page, 'Edit').click()
  await unfold(page)
  for (const [label, value] of Object.entries(fields)) await field(page, label).fill(value)
  await button(page, 'Save changes').click()
  await expect(link(page, 'Edit')).toBeVisible()
}

test('an event with a picture is created, edited and answered offline, then sent once and in order', async ({
  page,
  context,
  sandbox,
  newPerson,
}) => {
  const host = await newPerson()
  await signIn(page, host)
  await readyForOffline(page)
  const commits = []
  const stream = new WebSocket(`${sandbox.bridge.v1Url}?wantedDids=${host.did}&wantedCollections=community.*`)
  stream.addEventListener('message', ({ data }) => commits.push(JSON.parse(data).commit))
  await context.setOffline(true)

  await link(page, 'Create').click()
  await unfold(page)
  await field(page, 'Name').fill('Lantern wlak')
  await field(page, 'Start date').fill('2099-06-01')
  await field(page, 'Time zone').fill('tokyo')
  await page.getByRole('option', { name: /Tokyo/ }).click()
  await field(page, 'Venue').fill('The old bridge')
  await field(page, 'Description').fill('Bring a **light**: https://example.org/lights')
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'notes.jpg', mimeType: 'image/jpeg', buffer: Buffer.from('text') })
  await expect(page.getByText("“notes.jpg” isn't a picture")).toBeVisible()
  await page.locator('input[type=file]').setInputFiles(await photo(page))
  await field(page, 'Alt text').fill('Lanterns on a river')
  await page
    .getByRole('radiogroup', { name: 'Who can see this' })
    .getByRole('radio', { name: 'Unlisted', exact: true })
    .check()
  await expect.poll(() => rowsOf(page, 'muster', 'drafts')).toMatchObject([{ after: { listed: false } }])
  await page.reload()
  await publish(page)
  await edit(page, { Name: 'Lantern walk' })
  await button(page, 'Going').click()
  await expect(page.getByText('Offline · 2 waiting')).toBeVisible()
  await page.reload()
  await expect(page.getByAltText('Lanterns on a river')).toHaveJSProperty('naturalHeight', 1600)

  await context.setOffline(false)
  await expect
    .poll(() => commits.map(({ operation, collection }) => `${operation} ${collection}`))
    .toEqual([`create ${EVENT}`, `create ${RSVP}`])
  stream.close()
  const [{ uri, cid, value }] = await host.list(EVENT)
  expect(await valuesOf(host, RSVP)).toMatchObject([{ subject: { uri, cid } }])
  expect(value).toMatchObject({
    name: 'Lantern walk',
    startsAt: '2099-06-01T09:00:00.000Z',
    timezone: 'Asia/Tokyo',
    preferences: { showInDiscovery: false },
    locations: [{ name: 'The old bridge', country: 'CA' }],
    facets: [{ features: [{ uri: 'https://example.org/lights' }] }],
    media: [{ role: 'thumbnail', alt: 'Lanterns on a river', aspect_ratio: { width: 1067, height: 1600 } }],
  })
  const stored = await host.agent.com.atproto.sync.getBlob({ did: host.did, cid: value.media[0].content.ref.$link })
  expect(Buffer.from(stored.data).includes(LOCATION_MARK)).toBe(false)
})

test('two devices edit one event: different fields merge, and the same field asks', async ({
  page,
  context,
  newPerson,
  newDevice,
}) => {
  const host = await newPerson()
  const { media: _, ...fromAtmo } = sampleRecord('atmo-full')
  const event = await publishEvent(host, { ...fromAtmo, startsAt: '2099-03-13T18:00:30+01:00', endsAt: undefined })
  const laptop = (await newDevice({ ...DESKTOP, timezoneId: 'Asia/Tokyo' })).page
  for (const device of [page, laptop]) {
    await signIn(device, host)
    await link(device, event.name).click()
    await readyForOffline(device)
  }
  await context.setOffline(true)
  await edit(page, { Name: 'From the phone', Tags: 'pickles' })
  await edit(laptop, { Name: 'From the laptop', Venue: 'Wren Hall' })
  await expect.poll(() => valuesOf(host, EVENT)).toMatchObject([{ name: 'From the laptop' }])

  await context.setOffline(false)
  await link(page, '1 change needs you').click()
  const choices = page.getByRole('radiogroup')
  await expect(choices).toHaveCount(1)
  await expect(choices).toContainText(/From the phone.*From the laptop/)
  await button(page, 'Keep these and send').click()
  await expect(title(laptop)).toHaveText('From the phone')
  expect(await valuesOf(host, EVENT)).toMatchObject([
    {
      name: 'From the phone',
      additionalData: { tags: ['pickles'] },
      locations: [{ name: 'Wren Hall', street: 'Winterkoninglaan 14', country: 'NL' }],
      startsAt: '2099-03-13T18:00:30+01:00',
      theme: fromAtmo.theme,
      facets: fromAtmo.facets,
    },
  ])
})

test('a host duplicates, postpones, reschedules, is steered to cancel, and deletes @no-worker @slow', async ({
  page,
  newPerson,
}) => {
  const host = await newPerson()
  const event = await publishEvent(host, { description: 'Jars' })
  const manage = async (action) => {
    await button(page, 'Manage').click()
    await page
      .getByRole('dialog')
      .getByText(new RegExp(`^${action}`))
      .click()
  }
  const copyBecomes = (fields) => expect.poll(async () => (await valuesOf(host, EVENT))[1]).toMatchObject(fields)
  await signIn(page, host)
  await link(page, event.name).click()
  await manage('Duplicate')
  await field(page, 'Name').fill('Again')
  await publish(page)
  await copyBecomes({ name: 'Again', description: 'Jars', startsAt: event.record.startsAt })

  await manage('Postpone')
  await copyBecomes({ name: 'Postponed: Again', status: `${EVENT}#postponed` })
  await expect(title(page)).toHaveText('Again')
  await edit(page, { 'Start date': '2099-04-01' })
  await copyBecomes({ name: 'Again', status: `${EVENT}#rescheduled`, startsAt: '2099-04-01T22:00:00.000Z' })

  await manage('Delete')
  await button(page, 'Cancel it instead').click()
  await copyBecomes({ name: 'Cancelled: Again', status: `${EVENT}#cancelled` })
  await manage('Delete')
  await button(page, 'Delete for good').click()
  await expect.poll(() => valuesOf(host, EVENT)).toMatchObject([{ name: event.name }])
})

test('a refused change is listed with its cause, and can be discarded, restored and retried', async ({
  newPerson,
  newDevice,
}) => {
  const host = await newPerson()
  const { page, context } = await newDevice({ serviceWorkers: 'block' })
  await signIn(page, host)
  const refusal = {
    status: 400,
    json: { error: 'InvalidRequest', message: 'Not today' },
    headers: { 'access-control-allow-origin': '*' },
  }
  await context.route('**/com.atproto.repo.putRecord', (route) => route.fulfill(refusal), { times: 1 })
  await link(page, 'Create').click()
  await button(page, 'Publish').click()
  await expect(field(page, 'Name')).toBeFocused()
  expect(await page.evaluate(() => document.body.scrollHeight / innerHeight)).toBeLessThan(1.5)
  await field(page, 'Name').fill('Refused once')
  await publish(page)
  await link(page, '1 change needs you').click()
  await page.getByText('Details').click()
  await expect(page.getByText('Not today')).toBeVisible()
  await expect(link(page, 'Edit')).toHaveAttribute('href', /\/edit$/)

  await button(page, 'Discard').click()
  await expect(page.getByText('Everything is sent')).toBeVisible()
  await button(page, 'Undo').click()
  await button(page, 'Try again').click()
  await expect.poll(() => valuesOf(host, EVENT)).toMatchObject([{ name: 'Refused once' }])
})

test('a draft that is published from two tabs is one event @no-worker @slow', async ({ page, context, newPerson }) => {
  const host = await newPerson()
  await signIn(page, host)
  await page.goto('/new')
  await field(page, 'Name').fill('Only once')
  await expect.poll(() => rowsOf(page, 'muster', 'drafts')).toHaveLength(1)
  const other = await context.newPage()
  await other.goto('/new')
  await expect(field(other, 'Name')).toHaveValue('Only once')
  for (const tab of [page, other]) {
    await publish(tab)
    await expect(title(tab)).toHaveText('Only once')
  }
  expect(other.url()).toBe(page.url())
})

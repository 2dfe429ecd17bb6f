import { globSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import sharp from 'sharp'
import { EVENT, FOLLOW, PROOF, RSVP, SEALED_ANSWER, SEALED_EVENT } from '../src/domain/records/nsids.ts'
import {
  button,
  closeSheet,
  downloaded,
  field,
  link,
  publish,
  publishEvent,
  readyForOffline,
  rowsOf,
  sharedLink,
  title,
  unfold,
  valuesOf,
} from './support/app.ts'
import { authorize, DESKTOP, expect, signIn, test } from './support/fixtures.ts'

const radio = (page, name) => page.getByRole('radio', { name, exact: true })

/** Everything that a browser sends, its service worker included. */
function eavesdrop(context) {
  const sent = []
  context.on('request', (request) => {
    // The fragment is in Playwright's URL, and never on the wire.
    sent.push(
      Buffer.from(request.url().split('#')[0] + JSON.stringify(request.headers())),
      request.postDataBuffer() ?? Buffer.of(),
    )
  })
  return sent
}

function overhear(sandbox) {
  const frames = []
  const socket = new WebSocket(sandbox.bridge.v1Url)
  socket.addEventListener('message', ({ data }) => frames.push(Buffer.from(data)))
  return { frames, close: () => socket.close() }
}

test('a private event with a picture and an answer leaves its name, place and key nowhere', async ({
  page,
  context,
  server,
  sandbox,
  newPerson,
  newDevice,
}) => {
  const [host, guest] = [await newPerson(), await newPerson()]
  const [name, place] = ['Surprise for Zoltan', 'Quixotic Boathouse']
  const stream = overhear(sandbox)
  const { page: laptop, context: laptopContext } = await newDevice(DESKTOP)
  const sent = [eavesdrop(context), eavesdrop(laptopContext)]

  await signIn(laptop, host)
  await link(laptop, 'Create').click()
  await unfold(laptop)
  await field(laptop, 'Name').fill(name)
  await radio(laptop, 'Private').check()
  await field(laptop, 'Find a place').fill(place)
  await field(laptop, 'Venue').fill(place)
  await field(laptop, 'Capacity').fill('5')
  const buffer = await sharp({ create: { width: 300, height: 200, channels: 3, background: 'teal' } })
    .png()
    .toBuffer()
  await laptop.locator('input[type=file]').setInputFiles({ name: 'cake.png', mimeType: 'image/png', buffer })
  await expect(laptop.locator('form img')).toBeVisible()
  await publish(laptop)
  const invitation = await sharedLink(laptop)
  expect(invitation).toMatch(/#key=[\w-]{43}$/)
  await expect.poll(() => valuesOf(host, SEALED_EVENT)).toHaveLength(1)

  await page.goto(invitation.replace(/#.*/, ''))
  await expect(title(page)).toHaveText('This event is private')
  await field(page, 'Invitation link').fill(`#key=${'A'.repeat(43)}`)
  await button(page, 'Open').click()
  await expect(page.getByRole('alert')).toContainText('This link doesn’t open it')
  await page.goto(invitation.slice(0, -1))
  await expect(page.getByText('This link is cut short')).toBeVisible()
  await page.goto('about:blank')
  await page.goto(invitation)
  await expect(title(page)).toHaveText(name)
  await expect(page.locator('article img[src^="blob:"]')).toHaveJSProperty('naturalWidth', 300)
  await button(page, 'Going').click()
  await signIn(page, guest)
  await closeSheet(page)
  await expect(page.getByText("You're confirmed")).toBeVisible()
  await expect(laptop.getByText('1 going')).toBeVisible()

  await link(laptop, 'Edit').click()
  await unfold(laptop)
  await field(laptop, 'Name').fill(`${name}, indoors`)
  await button(laptop, 'Save changes').click()
  await expect(title(page)).toHaveText(`${name}, indoors`)
  await readyForOffline(page)
  await context.setOffline(true)
  await page.goto('/')
  await link(page, `${name}, indoors`).click()
  await expect(page.locator('article img[src^="blob:"]')).toHaveJSProperty('naturalWidth', 300)
  await button(page, 'Add to calendar').click()
  expect(String(await downloaded(page, 'Apple Calendar or a file'))).toMatch(
    /SUMMARY:Surprise for Zoltan\\, indoors[^]*CLASS:PRIVATE|CLASS:PRIVATE[^]*Zoltan/,
  )
  await page.keyboard.press('Escape')
  await context.setOffline(false)

  await link(laptop, 'Guests').click()
  await button(laptop, 'Award a badge').click()
  await expect(laptop.getByText('Badges are public, though this event is not')).toBeVisible()
  await laptop.keyboard.press('Escape')
  await link(laptop, 'Door').click()
  await laptop.getByRole('button', { name: /^Check in/ }).click()
  await expect.poll(() => rowsOf(laptop, 'muster', 'doors')).toMatchObject([{ checkIns: [{ did: guest.did }] }])

  const [sealed] = await host.list(SEALED_EVENT)
  const [picture] = await rowsOf(laptop, 'muster', 'pictures')
  const [answer] = await guest.list(SEALED_ANSWER)
  expect(JSON.stringify(answer)).not.toMatch(new RegExp(`${host.did}|${sealed.rkey}`))
  expect([await host.list(EVENT), await host.list(PROOF), await guest.list(RSVP)]).toEqual([[], [], []])
  expect(await (await page.request.get(invitation)).text()).not.toContain('Zoltan')

  // The data folder has both repositories and their blobs, the stream's log and the Worker's databases.
  const files = globSync(join(server.dataDir, '**/*'), { withFileTypes: true }).filter((entry) => entry.isFile())
  const stored = files.map(({ parentPath, name: file }) => readFileSync(join(parentPath, file)))
  const places = { stored, streamed: stream.frames, sent: sent.flat() }
  stream.close()
  const holding = (text) => Object.keys(places).filter((where) => places[where].some((bytes) => bytes.includes(text)))
  expect(holding(sealed.rkey)).toEqual(['stored', 'streamed', 'sent'])
  const keys = (await rowsOf(laptop, 'muster', 'sealKeys')).map(({ key }) => key)
  expect(keys).toContain(invitation.split('#key=')[1])
  for (const secret of ['Zoltan', 'Quixotic', picture.cid, ...keys])
    expect([secret, holding(secret)]).toEqual([secret, []])
})

test('a new device says what is locked and opens it from an export; a new link shuts out the old @no-worker @slow', async ({
  page,
  newPerson,
  newDevice,
}) => {
  const host = await newPerson()
  await signIn(page, host)
  await link(page, 'Create').click()
  await unfold(page)
  await field(page, 'Name').fill('Book club')
  await field(page, 'Repeats').selectOption('Monthly')
  await radio(page, 'Private').check()
  await publish(page)
  const oldLink = await sharedLink(page)
  await expect.poll(async () => (await host.list(SEALED_EVENT)).length).toBeGreaterThan(2)
  const guest = (await newDevice()).page
  await guest.goto(oldLink)
  await guest.getByRole('button', { name: /^Other dates/ }).click()
  await guest.getByRole('dialog').getByRole('link').first().click()
  await expect(title(guest)).toHaveText('Book club')

  await button(page, 'Manage').click()
  await button(page, 'Issue a new link').click()
  await page.getByRole('dialog', { name: 'Issue a new link' }).getByRole('button', { name: 'Issue a new link' }).click()
  await expect(guest.getByText('You’re seeing an old version')).toBeVisible()
  await field(guest, 'Invitation link').fill(await sharedLink(page))
  await button(guest, 'Open').click()
  await expect(button(guest, 'Going')).toBeVisible()

  await page.goto('/you/storage')
  await button(page, 'Export my data').click()
  await field(page, 'Protect with a passphrase').uncheck()
  const buffer = await downloaded(page, 'Download')
  const laptop = (await newDevice(DESKTOP)).page
  await signIn(laptop, host)
  await expect(laptop.getByText(/\d private events are locked on this device/)).toBeVisible()
  await link(laptop, 'Restore an export of your data').click()
  await laptop.locator('input[type=file]').setInputFiles({ name: 'muster.json', mimeType: 'application/json', buffer })
  await button(laptop, 'Restore').click()
  await link(laptop, 'Calendar').click()
  await expect(link(laptop, 'Book club').first()).toBeVisible()
  await expect(laptop.getByText(/locked on this device/)).toBeHidden()
})

test('making an event for followers warns that copies remain, and it opens once the guest follows @no-worker @slow', async ({
  page,
  newPerson,
  newDevice,
}) => {
  const [host, guest] = [await newPerson(), await newPerson()]
  const event = await publishEvent(host)
  const laptop = (await newDevice(DESKTOP)).page
  await signIn(laptop, host)
  await page.goto(event.path)
  await expect(title(page)).toHaveText(event.name)
  await laptop.goto(`${event.path}/edit`)
  await unfold(laptop)
  await field(laptop, 'Name').fill('Inner circle')
  await radio(laptop, 'Followers').check()
  await expect(laptop.getByText('Copies remain')).toBeVisible()
  await button(laptop, 'Save changes').click()
  await expect.poll(() => host.list(EVENT)).toEqual([])
  await expect
    .poll(async () =>
      (await page.request.get('/xrpc/community.calendar.getEvent', { params: { uri: event.uri } })).status(),
    )
    .toBe(404)

  await expect(page.getByText('You’re seeing an old version')).toBeVisible()
  await button(page, 'Sign in').click()
  await page.waitForURL('/signin')
  await signIn(page, guest)
  await expect(page.getByText(/It opens only for people who follow/)).toBeVisible()
  await expect(button(page, 'Try again')).toBeVisible()
  await button(page, 'Follow').click()
  await authorize(page, guest)
  await expect(title(page)).toHaveText('Inner circle')
  expect(await valuesOf(guest, FOLLOW)).toMatchObject([{ subject: host.did }])

  // An answer to a public event, chosen to be for its host alone before it is given.
  const open = await publishEvent(host)
  await page.goto(open.path)
  await page.getByRole('button', { name: /^Who sees your answer/ }).click()
  await radio(page, 'Host only').check()
  await button(page, 'Done').click()
  await button(page, 'Going').click()
  await expect.poll(() => rowsOf(page, 'muster', 'outbox')).toEqual([])
  await laptop.goto(`${open.path}/guests`)
  await expect(laptop.getByRole('listitem').filter({ hasText: guest.handle })).toContainText('Only hosts see this')
  expect(await guest.list(RSVP)).toEqual([])
})

test('a host who has lost the key can still delete the event, and nobody else is offered that @no-worker @slow', async ({
  page,
  newPerson,
}) => {
  const host = await newPerson()
  const { rkey } = await host.put(SEALED_EVENT, { version: 1, audience: 'link', sealed: 'A'.repeat(1400) })
  const path = `/p/${host.did}/e/${rkey}`
  await page.goto(path)
  await expect(title(page)).toHaveText('This event is private')
  await expect(button(page, 'Delete it without its key')).toBeHidden()

  await signIn(page, host)
  await page.goto(path)
  await button(page, 'Delete it without its key').click()
  await button(page, 'Delete for good').click()
  await expect.poll(() => host.list(SEALED_EVENT)).toEqual([])
  await expect(page.getByText(/locked on this device/)).toBeHidden()
})

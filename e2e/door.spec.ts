import { BADGE_AWARD, BADGE_DEFINITION, EVENT, PASS_KEY, PROOF, RSVP } from '../src/domain/records/nsids.ts'
import {
  button,
  downloaded,
  field,
  link,
  publish,
  publishEvent,
  readyForOffline,
  unfold,
  valuesOf,
} from './support/app.ts'
import { DESKTOP, expect, signIn, test } from './support/fixtures.ts'
import { fitCamera, setUpKey } from './support/signing.ts'

const going = (guest, { uri, cid }, createdAt = new Date().toISOString()) =>
  guest.put(RSVP, { status: `${RSVP}#going`, subject: { uri, cid }, createdAt })
const recipients = async (host) => (await valuesOf(host, PROOF)).map(({ recipient }) => recipient)

test('a host’s app fills a capacity in order of arrival, a confirmation is claimed, and giving it up moves the waitlist @no-worker', async ({
  page,
  newPerson,
  newDevice,
}) => {
  const [host, first, second] = [await newPerson(), await newPerson(), await newPerson('=HYPERLINK("x")')]
  const laptop = (await newDevice(DESKTOP)).page
  await signIn(laptop, host)
  await link(laptop, 'Create').click()
  await unfold(laptop)
  await field(laptop, 'Name').fill('One seat only')
  await field(laptop, 'Capacity').fill('1')
  await laptop.getByLabel('Confirm at once').uncheck()
  await publish(laptop)
  await expect.poll(() => valuesOf(host, EVENT)).toMatchObject([{ admission: { capacity: 1, waitlist: true } }])
  const [event] = await host.list(EVENT)

  await signIn(page, first)
  await page.goto(`/p/${host.did}/e/${event.rkey}`)
  await expect(page.getByText('1 place left')).toBeVisible()
  await button(page, 'Going').click()
  await expect(page.getByText("You're confirmed")).toBeVisible()
  // Backdating does not jump the queue.
  await going(second, event, '2001-01-01T00:00:00.000Z')
  await link(laptop, 'Guests').click()
  await expect(laptop.getByRole('listitem').filter({ hasText: second.handle })).toContainText('Waitlist, number 1')
  await expect(laptop.getByRole('img', { name: /Rises to 2/ })).toBeVisible()
  expect((await downloaded(laptop, 'Export CSV')).toString()).toContain(`"'=HYPERLINK(""x"")","${second.handle}"`)

  await page.getByText('Details', { exact: true }).click()
  await link(page, 'Add the signature to my RSVP').click()
  await button(page, 'Claim').click()
  await expect
    .poll(() => valuesOf(first, RSVP))
    .toMatchObject([{ signatures: [{ uri: expect.stringContaining(PROOF) }] }])
  await button(page, "Can't go").click()
  await expect(page.getByRole('dialog')).toContainText('your place may go to someone else')
  await button(page, 'Change my answer').click()
  await expect.poll(() => recipients(host)).toEqual([second.did])
  expect((await valuesOf(first, RSVP))[0].signatures).toBeUndefined()

  // The host's other device fills the place with the next guest, not with the one who was removed.
  await button(laptop, `Withdraw the confirmation of ${second.displayName}`).click()
  await expect.poll(() => recipients(host)).toEqual([])
  await laptop.context().close()
  await signIn((await newDevice()).page, host)
  await button(page, 'Going').click()
  await expect(page.getByText("You're confirmed")).toBeVisible()
  await expect.poll(() => recipients(host)).toEqual([first.did])
})

test('the door works with both phones offline, through real QR images @slow', async ({
  page,
  context,
  sandbox,
  newPerson,
  newDevice,
}) => {
  const [host, guest, gatecrasher] = [await newPerson(), await newPerson(), await newPerson()]
  const event = await publishEvent(host, { admission: { approval: true } })
  await going(gatecrasher, event)
  await going(guest, event)
  const { page: door, context: doorContext } = await newDevice()
  const [showToDoor, showToGuest] = [await fitCamera(door), await fitCamera(page)]
  await signIn(door, host)
  await setUpKey(door, sandbox, host)
  await door.goto(`${event.path}/guests`)
  await button(door, `Confirm ${guest.displayName}`).click()
  await expect.poll(() => recipients(host)).toEqual([guest.did])

  await signIn(page, guest)
  await page.getByRole('article').filter({ hasText: 'Confirmed' }).getByRole('link').click()
  await expect.poll(() => guest.list(PASS_KEY)).toHaveLength(1)
  await link(door, 'Door').click()
  await door.getByRole('radio', { name: 'Settings' }).check()
  await button(door, 'New badge').click()
  await field(door, 'Name').fill('I was there')
  await button(door, 'Create badge').click()
  await expect(door.getByRole('status').filter({ hasText: 'Ready to work without signal' })).toContainText(
    '1 with a pass',
  )
  await expect.poll(() => valuesOf(host, BADGE_DEFINITION)).toHaveLength(1)
  await expect(door.getByText('waiting')).toBeHidden()
  const fetchedDefinition = page.waitForResponse(/getRecord.*badge\.definition/)
  await link(page, 'Show my pass').click()
  await fetchedDefinition
  for (const phone of [page, door]) await readyForOffline(phone)
  for (const each of [context, doorContext]) await each.setOffline(true)

  const pass = await page.getByRole('img', { name: 'Your pass' }).screenshot()
  await door.getByRole('radio', { name: 'Scan' }).check()
  await showToDoor(pass)
  await expect(door.getByRole('dialog', { name: 'Admitted' })).toContainText(guest.displayName)
  await showToGuest(await door.getByRole('img', { name: 'QR code of the badge' }).screenshot())
  await button(page, 'Scan to collect a badge').click()
  await expect(page.getByRole('heading', { name: 'I was there' })).toBeVisible()
  await expect(page.getByText('Signed by the host')).toBeVisible()
  await button(page, 'Claim').click()
  await expect(page.getByText('Claimed · sends when online')).toBeVisible()

  const replay = async (answer) => {
    await door
      .locator('input[type=file]')
      .setInputFiles({ name: 'screenshot.png', mimeType: 'image/png', buffer: pass })
    await expect(door.getByRole('dialog')).toContainText(answer)
    await button(door, 'Next guest').click()
  }
  await door.clock.install()
  await door.reload()
  await expect(door.getByRole('heading', { name: '1 person is in' })).toBeVisible()
  await door.getByRole('radio', { name: 'Settings' }).check()
  const exported = await downloaded(door, 'Export')
  await door.getByRole('radio', { name: 'Scan' }).check()
  await replay(new RegExp(`Already in.*Door: ${host.displayName}`))
  await door.clock.setFixedTime(Date.now() + 5 * 60_000)
  await replay(/Not admitted.*may be a screenshot/)

  await door.getByRole('radio', { name: 'Names' }).check()
  await field(door, 'Find a guest').fill(gatecrasher.handle)
  await button(door, 'Check in').click()
  await expect(door.getByRole('dialog')).toContainText("isn't confirmed")

  await context.setOffline(false)
  await expect.poll(() => valuesOf(guest, BADGE_AWARD)).toMatchObject([{ did: guest.did }])

  const laptop = (await newDevice(DESKTOP)).page
  await signIn(laptop, host)
  await laptop.goto(`${event.path}/door`)
  await laptop.getByRole('radio', { name: 'Settings' }).check()
  await laptop
    .locator('input[type=file]')
    .setInputFiles({ name: 'door.json', mimeType: 'application/json', buffer: exported })
  await expect(laptop.getByRole('heading', { name: '1 person is in' })).toBeVisible()
  await laptop.goto(`${event.path}/guests`)
  await button(laptop, 'Award a badge').click()
  await laptop.getByRole('combobox', { name: 'Badge' }).selectOption({ label: 'I was there' })
  await button(laptop, 'Award to 1 person').click()
  await expect.poll(() => recipients(host)).toEqual([guest.did, guest.did])
})

test('two doors share check-ins by themselves, and by a code once they lose the signal @slow', async ({
  page: front,
  newPerson,
  newDevice,
}) => {
  const [owner, host, helper] = [await newPerson(), await newPerson('Maya'), await newPerson()]
  const hosts = [
    { did: host.did, role: 'host' },
    { did: helper.did, role: 'door' },
  ]
  const event = await publishEvent(owner, { hosts, admission: { entry: 'free' } })
  for (const name of ['Ada', 'Ben', 'Cleo']) await going(await newPerson(name), event)
  const side = (await newDevice()).page
  const [showToFront, showToSide] = [await fitCamera(front), await fitCamera(side)]
  for (const [door, person] of [
    [front, host],
    [side, helper],
  ] as const) {
    await signIn(door, person)
    await door.goto(`${event.path}/door`)
    await expect(door.getByRole('status').filter({ hasText: 'Ready to work' })).toContainText('3 confirmed')
  }
  const choose = (door, mode) => door.getByRole('radio', { name: mode }).check()
  const lineOf = (door, name) => door.getByRole('listitem').filter({ has: door.getByText(name, { exact: true }) })
  const letIn = async (door, name) => {
    await choose(door, 'Names')
    await lineOf(door, name).getByRole('button', { name: 'Check in' }).click()
    await door.getByRole('dialog', { name: 'Admitted' }).getByRole('button', { name: 'Next guest' }).click()
  }
  const count = (door) => door.getByRole('heading', { name: / in( yet)?$/ })

  await choose(side, 'Settings')
  await field(side, "This door's name").fill('Garden gate')
  await expect(link(side, 'Print the list or name tags')).toBeHidden()
  await letIn(side, 'Ada')
  await expect(lineOf(front, 'Ada')).toContainText('Garden gate')

  await side.route(/getDesks/, (route) => route.abort())
  await expect(side.getByText("Couldn't check for cancelled tickets")).toBeVisible()
  await side.unrouteAll()
  await expect(side.getByText('Ready to work without signal')).toBeVisible()

  for (const door of [front, side]) await readyForOffline(door)
  for (const door of [front, side]) await door.context().setOffline(true)
  await letIn(front, 'Ben')
  await letIn(side, 'Cleo')
  await side.reload()
  await expect(side.getByText('No signal. To share')).toBeVisible()
  for (const [from, to, showTo] of [
    [front, side, showToSide],
    [side, front, showToFront],
  ] as const) {
    await expect(count(to)).toHaveText('2 people are in')
    await choose(from, 'Settings')
    await button(from, 'Show a code to another door').click()
    await showTo(await from.getByRole('img', { name: 'QR code of the check-ins' }).screenshot())
    await from.keyboard.press('Escape')
    await choose(to, 'Scan')
    await button(to, 'Add them').click()
    await expect(count(to)).toHaveText('3 people are in')
  }

  await choose(side, 'Names')
  await expect(lineOf(side, 'Ben')).toContainText('Maya')
  await lineOf(side, 'Ben').getByRole('button', { name: 'Undo' }).click()
  for (const door of [front, side]) await door.context().setOffline(false)
  await expect(count(front)).toHaveText('2 people are in')

  await choose(front, 'Settings')
  await link(front, 'Print the list or name tags').click()
  await front.emulateMedia({ media: 'print' })
  await expect(front.getByRole('listitem')).toHaveText([/^Ada/, /^Ben/, /^Cleo/])
  await expect(front.getByRole('button')).toHaveCount(0)
})

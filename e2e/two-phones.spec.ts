import sharp from 'sharp'
import {
  EVENT,
  FOLLOW,
  PASS_KEY,
  RSVP,
  SEALED_ANSWER,
  SEALED_EVENT,
  SEALED_SERIES,
  SERIES,
} from '../src/domain/records/nsids.ts'
import { openRecord } from '../src/domain/sealed/envelope.ts'
import { DEMO_ADMIN, DEMO_CODE } from '../tools/sandbox/demo/issuer.ts'
import {
  button,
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
import { expect, signIn, test } from './support/fixtures.ts'

const radio = (page, name) => page.getByRole('radio', { name, exact: true })
const audience = (page) => page.getByRole('button', { name: /^Who sees your answer/ })
const pathOf = (page) => new URL(page.url()).pathname
const sent = (page) => expect.poll(() => rowsOf(page, 'muster', 'outbox')).toEqual([])
const inTheClear = async (host) => [...(await host.list(EVENT)), ...(await host.list(SERIES))]
const datesOf = async (host) =>
  (await host.list(EVENT)).toSorted((x, y) => x.value.startsAt.localeCompare(y.value.startsAt))

/** A phone that stays online, signed in as this person. */
async function phoneOf(person, newDevice) {
  const { page } = await newDevice({ serviceWorkers: 'block' })
  await signIn(page, person)
  return page
}

/** Signs in on `page` and on one more phone, which it returns. */
async function secondPhone(page, person, newDevice) {
  const [other] = await Promise.all([phoneOf(person, newDevice), signIn(page, person)])
  return other
}

async function loseSignal(page) {
  await readyForOffline(page)
  await page.context().setOffline(true)
}
const regainSignal = (page) => page.context().setOffline(false)

async function open(page, address, name) {
  await page.goto(address)
  await expect(title(page)).toHaveText(name)
}

async function fillIn(page, { audience: seenBy, picture, ...fields }) {
  for (const [label, value] of Object.entries(fields)) await field(page, label).fill(value)
  if (seenBy) await radio(page, seenBy).check()
  if (!picture) return
  const buffer = await sharp({ create: { width: 300, height: 200, channels: 3, background: picture } })
    .png()
    .toBuffer()
  await page.locator('input[type=file]').setInputFiles({ name: 'cover.png', mimeType: 'image/png', buffer })
  await expect(page.locator('form img')).toBeVisible()
}

/** Publishes an event, which is weekly from Tuesday 3 March if it has a number of dates. */
async function create(page, fields, dates?) {
  await link(page, 'Create').click()
  await unfold(page)
  await field(page, 'Start date').fill('2099-03-03')
  await field(page, 'Find a place').fill('The hall')
  await fillIn(page, { Venue: 'The hall', ...fields })
  if (dates) {
    await field(page, 'Repeats').selectOption('Weekly')
    await field(page, 'Stops').selectOption('After a number')
    await field(page, 'Number of dates, this one included').fill(String(dates))
  }
  await publish(page)
  await expect(button(page, 'Manage')).toBeVisible()
  await sent(page)
  return pathOf(page)
}

async function save(page, scope?) {
  await button(page, 'Save changes').click()
  if (scope) {
    const sheet = page.getByRole('dialog')
    await expect(sheet).toBeVisible()
    // A change that can only be meant for the following dates offers no choice.
    if (await sheet.getByRole('radio').count()) await radio(page, scope).check()
    await sheet.getByRole('button', { name: 'Save' }).click()
  }
  await expect(button(page, 'Manage')).toBeVisible()
}

async function edit(page, fields, scope?) {
  await link(page, 'Edit').click()
  await unfold(page)
  await fillIn(page, fields)
  await save(page, scope)
}

async function answer(page, status) {
  await button(page, status).click()
  await expect(button(page, status)).toHaveAttribute('aria-pressed', 'true')
}

async function withdraw(page, status) {
  await expect(button(page, status)).toHaveAttribute('aria-pressed', 'true')
  await button(page, status).click()
  await expect(button(page, status)).toHaveAttribute('aria-pressed', 'false')
}

async function showAnswerTo(page, name) {
  await audience(page).click()
  await radio(page, name).check()
  await button(page, 'Done').click()
  await expect(audience(page)).toContainText(name)
}

async function remove(page) {
  await button(page, 'Manage').click()
  await page
    .getByRole('dialog')
    .getByText(/^Delete/)
    .click()
  await button(page, 'Delete for good').click()
  await expect(page.getByText('Event deleted')).toBeVisible()
}

async function issueNewLink(page) {
  const old = await sharedLink(page)
  await button(page, 'Manage').click()
  await button(page, 'Issue a new link').click()
  await page.getByRole('dialog', { name: 'Issue a new link' }).getByRole('button', { name: 'Issue a new link' }).click()
  await expect.poll(() => sharedLink(page)).not.toBe(old)
  await sent(page)
  return sharedLink(page)
}

/** The venue of each sealed date and of the series' template, or undefined where the link does not open it. */
async function venuesOpenedBy(invitation, host) {
  const records = [...(await host.list(SEALED_EVENT)), ...(await host.list(SEALED_SERIES))]
  const opened = await Promise.all(
    records.map(({ uri, value }) => openRecord(uri, value, [invitation.split('#key=')[1]])),
  )
  return opened.map((each) => (each?.record.template ?? each?.record)?.locations[0].name)
}

test('edits to a series merge by field, clash in one question, and never undo a switch to followers', async ({
  page,
  newPerson,
  newDevice,
}) => {
  const host = await newPerson()
  const other = await secondPhone(page, host, newDevice)
  const path = await create(page, { Name: 'Choir' }, 3)
  await open(other, path, 'Choir')
  const published = async () =>
    (await inTheClear(host))
      .map(({ value }) => value.template ?? value)
      .map(({ name, description, locations }) => `${name}, ${description}, ${locations[0].name}`)

  await loseSignal(page)
  await edit(page, { Description: 'Bring water' }, 'All')
  await edit(other, { Venue: 'The library' }, 'All')
  await sent(other)
  await regainSignal(page)
  await expect.poll(published).toEqual(Array(4).fill('Choir, Bring water, The library'))
  await sent(page)
  await expect(other.getByText('Bring water')).toBeVisible()

  await loseSignal(page)
  await edit(page, { Name: 'Altos' }, 'All')
  await edit(other, { Name: 'Basses' }, 'All')
  await sent(other)
  await regainSignal(page)
  await link(page, '1 change needs you').click()
  await expect(page.getByRole('radiogroup')).toHaveText([/Altos.*Basses/])
  await page.getByRole('radio', { name: /^From elsewhere/ }).check()
  await button(page, 'Keep these and send').click()
  await expect(page.getByText('Everything is sent')).toBeVisible()
  expect(await published()).toEqual(Array(4).fill('Basses, Bring water, The library'))

  await open(page, path, 'Basses')
  await loseSignal(page)
  await edit(page, { Venue: 'My home' }, 'All')
  await edit(other, { audience: 'Followers' })
  await sent(other)
  await regainSignal(page)
  await sent(page)
  expect(await inTheClear(host)).toEqual([])
  for (const phone of [page, other]) await expect(phone.getByText('My home').first()).toBeVisible()
  await expect(page.getByText('You’re seeing an old version')).toBeHidden()
  await edit(page, { 'Number of dates, this one included': '4' }, 'This and following')
  await expect.poll(() => host.list(SEALED_EVENT)).toHaveLength(4)
  expect(await inTheClear(host)).toEqual([])
})

test('an edit and an answer made under a replaced link wait for the new one @slow', async ({
  page,
  newPerson,
  newDevice,
}) => {
  const [host, guest] = [await newPerson(), await newPerson()]
  const guestPhone = (await newDevice()).page
  const [other] = await Promise.all([secondPhone(page, host, newDevice), signIn(guestPhone, guest)])
  await create(page, { Name: 'Sauna', audience: 'Private' }, 2)
  const oldLink = await sharedLink(page)
  for (const phone of [other, guestPhone]) await open(phone, oldLink, 'Sauna')

  for (const phone of [page, guestPhone]) await loseSignal(phone)
  await edit(page, { Venue: 'My home' }, 'All')
  await answer(guestPhone, 'Going')
  const newLink = await issueNewLink(other)
  for (const phone of [page, guestPhone]) await regainSignal(phone)
  await expect(guestPhone.getByText('Going · not sent')).toBeVisible()
  await link(guestPhone, '1 change needs you').click()
  await expect(guestPhone.getByText('The host hasn’t got this, because')).toBeVisible()
  await expect(link(page, '1 change needs you')).toBeVisible()
  await link(page, '1 change needs you').click()
  await expect(page.getByText('This event has a new invitation link')).toBeVisible()
  expect(await guest.list(SEALED_ANSWER)).toEqual([])

  for (const phone of [page, guestPhone]) {
    await link(phone, 'Enter the new link').click()
    await field(phone, 'Invitation link').fill(newLink)
    await button(phone, 'Open').click()
    await sent(phone)
  }
  await expect(other.getByText('1 going')).toBeVisible()
  expect(await venuesOpenedBy(newLink, host)).toEqual(Array(3).fill('My home'))
  expect(await venuesOpenedBy(oldLink, host)).toEqual(Array(3).fill(undefined))
})

test('an old export repeats nothing on the phone that made it, and asks first on another @slow', async ({
  page,
  newPerson,
  newDevice,
}) => {
  const [host, guest] = [await newPerson(), await newPerson()]
  const [withdrawn, hidden] = [await publishEvent(host), await publishEvent(host)]
  const other = await secondPhone(page, guest, newDevice)
  for (const { path, name } of [withdrawn, hidden]) await open(page, path, name)
  await loseSignal(page)
  for (const { path, name } of [withdrawn, hidden]) {
    await open(page, path, name)
    await answer(page, 'Going')
  }
  await page.goto('/new')
  await field(page, 'Name').fill('Called off')
  await publish(page)
  await expect(button(page, 'Manage')).toBeVisible()
  const ownPath = pathOf(page)
  await page.goto('/you/storage')
  await button(page, 'Export my data').click()
  await field(page, 'Protect with a passphrase').uncheck()
  const buffer = await downloaded(page, 'Download')
  await regainSignal(page)
  await sent(page)

  await open(page, withdrawn.path, withdrawn.name)
  await withdraw(page, 'Going')
  await sent(page)
  await open(page, hidden.path, hidden.name)
  await showAnswerTo(page, 'Anonymous')
  await sent(page)
  await open(page, ownPath, 'Called off')
  await remove(page)
  await sent(page)
  const published = async () => [...(await guest.list(RSVP)), ...(await guest.list(EVENT))]
  expect(await published()).toEqual([])

  for (const phone of [page, other]) {
    await phone.goto('/you/storage')
    await phone.locator('input[type=file]').setInputFiles({ name: 'muster.json', mimeType: 'application/json', buffer })
    await expect(phone.getByRole('dialog').getByRole('listitem')).toContainText([
      withdrawn.name,
      hidden.name,
      'Called off',
    ])
  }
  await expect(page.getByText('Already dealt with on this device')).toHaveCount(3)
  await other.getByLabel('Also send its 3 unsent changes').check()
  for (const phone of [page, other]) {
    await button(phone, 'Restore').click()
    await expect(phone.getByText('Your data is restored')).toBeVisible()
  }
  await sent(page)
  await link(other, '3 changes need you').click()
  // Which of these the deleted event gets depends on whether this phone heard of it while it existed.
  await expect(other.getByText(/This came from an export|deleted somewhere else/)).toHaveCount(2)
  await expect(other.getByText('You have since answered “Going · Anonymous”')).toBeVisible()
  expect(await published()).toEqual([])
})

test('an answer or a deletion that was overtaken asks before it is sent @slow', async ({
  page,
  newPerson,
  newDevice,
}) => {
  const [host, person] = [await newPerson(), await newPerson()]
  const [event, own] = [await publishEvent(host), await publishEvent(person)]
  const other = await secondPhone(page, person, newDevice)
  await expect(link(page, own.name)).toBeVisible()
  await open(page, event.path, event.name)
  await answer(page, 'Interested')
  await sent(page)
  await open(other, event.path, event.name)

  await loseSignal(page)
  await answer(page, 'Going')
  await open(page, own.path, own.name)
  await remove(page)
  await withdraw(other, 'Interested')
  await sent(other)
  await open(other, own.path, own.name)
  await edit(other, { Description: 'Still on' })
  await sent(other)
  await regainSignal(page)
  await link(page, '2 changes need you').click()
  await expect(page.getByText('You have since withdrawn your answer')).toBeVisible()
  await expect(page.getByText('Still on')).toBeVisible()
  expect([await person.list(RSVP), await valuesOf(person, EVENT)]).toMatchObject([[], [{ description: 'Still on' }]])

  await button(page, 'Delete it anyway').click()
  await button(page, 'Send “Going · Public”').click()
  await expect(page.getByText('Everything is sent')).toBeVisible()
  expect([await valuesOf(person, RSVP), await person.list(EVENT)]).toMatchObject([[{ status: `${RSVP}#going` }], []])

  await open(page, event.path, event.name)
  await open(other, event.path, event.name)
  await expect(button(other, 'Going')).toHaveAttribute('aria-pressed', 'true')
  await loseSignal(page)
  await showAnswerTo(other, 'Anonymous')
  await sent(other)
  await answer(page, 'Interested')
  await regainSignal(page)
  await link(page, '1 change needs you').click()
  await expect(page.getByText('You have since answered “Going · Anonymous”')).toBeVisible()
  await button(page, 'Keep “Going · Anonymous”').click()
  await expect(page.getByText('Everything is sent')).toBeVisible()
  await open(page, event.path, event.name)
  await expect(audience(page)).toContainText('Anonymous')
  expect(await person.list(RSVP)).toEqual([])

  await showAnswerTo(other, 'Public')
  await expect(audience(page)).toContainText('Public')
  await showAnswerTo(other, 'Anonymous')
  await expect(audience(page)).toContainText('Anonymous')
  await expect(button(page, 'Going')).toHaveAttribute('aria-pressed', 'true')
})

for (const [choice, published] of [
  ['Keep it private', 0],
  ['Make it public', 1],
]) {
  test(`claiming a place after a host-only answer asks first: ${choice} @no-worker @slow`, async ({
    page,
    sandbox,
    newPerson,
    newDevice,
  }) => {
    const [guest, admin] = [await newPerson(), await sandbox.signIn(DEMO_ADMIN)]
    const event = (await admin.list(EVENT)).find(({ value }) => value.name === 'Nuit des établis')
    const path = `/p/${admin.did}/e/${event.rkey}`
    await signIn(page, guest)
    await open(page, path, event.value.name)
    await showAnswerTo(page, 'Host only')
    await answer(page, 'Going')
    await sent(page)
    await page.goto(`/claim#${DEMO_CODE}`)
    await button(page, 'Continue').click()
    await button(page, 'Keep these 2').click()
    await expect(page.getByRole('dialog', { name: 'Make your answer public?' })).toBeVisible()
    await button(page, choice).click()
    await expect(page.getByText("You're confirmed")).toBeVisible()
    await sent(page)
    await expect(audience(page)).toContainText(published ? 'Public' : 'Host only')
    expect(await guest.list(RSVP)).toHaveLength(published)
    if (published) return

    await link(page, 'Show my pass').click()
    await expect(page.getByRole('img', { name: 'Your pass' })).toBeVisible()
    await expect.poll(() => guest.list(PASS_KEY)).toHaveLength(1)
    const door = await phoneOf(admin, newDevice)
    await door.goto(`${path}/door`)
    await expect(door.getByText('Ready to work without signal')).toBeVisible()
    await expect(door.getByText(guest.handle)).toBeVisible()
    await radio(door, 'Scan').check()
    const buffer = await page.getByRole('img', { name: 'Your pass' }).screenshot()
    await door.locator('input[type=file]').setInputFiles({ name: 'pass.png', mimeType: 'image/png', buffer })
    await expect(door.getByRole('dialog', { name: 'Admitted' })).toContainText(guest.displayName)
    expect(await guest.list(RSVP)).toEqual([])
  })
}

test('a private event that opens to followers keeps its guests from them @no-worker @slow', async ({
  page,
  newPerson,
  newDevice,
}) => {
  const [host, guest, follower] = [await newPerson(), await newPerson('Zoltan'), await newPerson()]
  await follower.put(FOLLOW, { subject: host.did, createdAt: new Date().toISOString() })
  const [guestPhone, followerPhone] = await Promise.all([
    phoneOf(guest, newDevice),
    phoneOf(follower, newDevice),
    signIn(page, host),
  ])
  const path = await create(page, { Name: 'Supper', Capacity: '5', audience: 'Private' })
  await open(guestPhone, await sharedLink(page), 'Supper')
  await answer(guestPhone, 'Going')
  await expect(guestPhone.getByText("You're confirmed")).toBeVisible()
  await link(page, 'Edit').click()
  await unfold(page)
  await radio(page, 'Followers').check()
  await expect(page.getByText('won’t see the answers given so far')).toBeVisible()
  await save(page)
  await sent(page)

  await open(followerPhone, path, 'Supper')
  await expect(followerPhone.getByText('4 places left')).toBeVisible()
  await expect(followerPhone.getByText('1 going')).toBeVisible()
  await answer(followerPhone, 'Going')
  await expect(followerPhone.getByText("You're confirmed")).toBeVisible()
  await followerPhone.getByRole('button', { name: /\d going/ }).click()
  await expect(followerPhone.getByRole('dialog')).toContainText(follower.displayName)
  await expect(followerPhone.getByRole('dialog')).not.toContainText('Zoltan')
  await link(page, 'Guests').click()
  await expect(page.getByRole('listitem').filter({ hasText: guest.handle })).toContainText('Confirmed')
})

test('a date that was moved on its own does not bend the rest of its series @no-worker @slow', async ({
  page,
  newPerson,
}) => {
  const host = await newPerson()
  await signIn(page, host)
  await create(page, { Name: 'Darts', 'Start time': '18:00', 'End time': '20:00' }, 4)
  const local = (instant) => new Date(instant).toLocaleString('sv', { timeZone: 'America/Toronto' }).slice(5, 16)
  const schedule = async () =>
    (await datesOf(host)).map(({ value }) => `${local(value.startsAt)}–${local(value.endsAt).slice(6)}`)
  const starts = async () => (await schedule()).map((each) => each.slice(0, 5))
  await open(page, `/p/${host.did}/e/${(await datesOf(host))[1].rkey}`, 'Darts')

  await edit(page, { 'Start date': '2099-03-11' }, 'This one')
  await expect.poll(starts).toEqual(['03-03', '03-11', '03-17', '03-24'])
  await link(page, 'Edit').click()
  await unfold(page)
  const weekdays = page.getByRole('group', { name: 'Days of the week' }).getByRole('button', { pressed: true })
  await expect(weekdays).toHaveText(['Tue'])
  await field(page, 'Start date').fill('2099-03-12')
  await expect(weekdays).toHaveText(['Thu'])
  await save(page, 'This and following')
  await expect.poll(starts).toEqual(['03-03', '03-12', '03-19', '03-26'])
  await expect(page.getByRole('button', { name: /^Other dates/ })).toContainText(/Every week · Thursday$/)

  await edit(page, { 'Start date': '2099-03-11' }, 'This one')
  await edit(page, { 'Number of dates, this one included': '4' }, 'This and following')
  await expect.poll(starts).toEqual(['03-03', '03-11', '03-19', '03-26', '04-02'])

  const second = pathOf(page)
  await open(page, `/p/${host.did}/e/${(await datesOf(host))[2].rkey}`, 'Darts')
  await edit(page, { 'Start time': '17:00' }, 'This one')
  await sent(page)
  await open(page, second, 'Darts')
  await edit(page, { 'End time': '21:00' }, 'This and following')
  await expect
    .poll(schedule)
    .toEqual(['03-03 18:00–20:00', '03-11 18:00–21:00', '03-19 17:00–21:00', '03-26 18:00–21:00', '04-02 18:00–21:00'])

  await button(page, 'Manage').click()
  await page.getByRole('button', { name: /^Postpone/ }).click()
  const statuses = async () => (await datesOf(host)).map(({ value }) => value.status.split('#')[1])
  await expect.poll(statuses).toContain('postponed')
  await edit(page, { 'Start date': '2099-03-13' }, 'This and following')
  await expect.poll(starts).toEqual(['03-03', '03-13', '03-20', '03-27', '04-03'])
  expect(await statuses()).toEqual(['scheduled', 'rescheduled', 'scheduled', 'scheduled', 'scheduled'])
})

test('a clash of capacity and picture is shown in words and pictures; a change of audience loses no edit @slow', async ({
  page,
  newPerson,
  newDevice,
}) => {
  const host = await newPerson()
  const other = await secondPhone(page, host, newDevice)
  const path = await create(page, { Name: 'Pottery', Capacity: '10' })
  await open(other, path, 'Pottery')
  await loseSignal(page)
  await edit(page, { Capacity: '12', picture: 'teal' })
  await edit(other, { Capacity: '20', picture: 'orange' })
  await sent(other)
  await regainSignal(page)
  await link(page, '1 change needs you').click()
  await expect(page.getByRole('radiogroup', { name: 'Guests' })).toContainText(/12 places.*20 places/s)
  const pictures = page.getByRole('radiogroup', { name: 'Cover picture' }).locator('img')
  for (const side of [0, 1]) await expect(pictures.nth(side)).toHaveJSProperty('naturalWidth', 300)
  const [{ media }] = await valuesOf(host, EVENT)
  await pictures.last().click()
  await button(page, 'Keep these and send').click()
  await expect(page.getByText('Everything is sent')).toBeVisible()
  expect(await valuesOf(host, EVENT)).toMatchObject([{ admission: { capacity: 12 }, media }])

  await open(page, path, 'Pottery')
  await expect(other.getByText('12 places left')).toBeVisible()
  await loseSignal(page)
  await edit(page, { Description: 'Side door' })
  await edit(other, { audience: 'Followers' })
  await sent(other)
  await regainSignal(page)
  await expect(other.getByText('Side door')).toBeVisible()
  await sent(page)
  await expect(link(page, 'Edit')).toBeVisible()
  expect(await host.list(EVENT)).toEqual([])

  await loseSignal(page)
  await edit(page, { Venue: 'My home' })
  await edit(other, { audience: 'Public' })
  await sent(other)
  await regainSignal(page)
  await link(page, '1 change needs you').click()
  await expect(page.getByText('You made this change for a smaller audience')).toBeVisible()
  await expect(page.getByText('My home')).toBeVisible()
  expect(await valuesOf(host, EVENT)).toMatchObject([{ locations: [{ name: 'The hall' }] }])
  await button(page, 'Show it to them').click()
  await expect.poll(() => valuesOf(host, EVENT)).toMatchObject([{ locations: [{ name: 'My home' }] }])
})

test('another app’s withdrawal and edit can both be left as they are @slow', async ({ page, newPerson }) => {
  const person = await newPerson()
  const [event, own] = [await publishEvent(await newPerson()), await publishEvent(person)]
  await signIn(page, person)
  await expect(link(page, own.name)).toBeVisible()
  await open(page, event.path, event.name)
  await answer(page, 'Interested')
  await sent(page)
  await loseSignal(page)
  await answer(page, 'Going')
  await open(page, own.path, own.name)
  await remove(page)
  await person.delete(RSVP, (await person.list(RSVP))[0].rkey)
  await person.put(EVENT, { ...own.record, name: 'Still on' }, own.rkey)
  await regainSignal(page)
  await link(page, '2 changes need you').click()
  await button(page, 'Don’t delete it').click()
  await button(page, 'Leave it withdrawn').click()
  await link(page, 'Open your calendar').click()
  await expect(link(page, 'Still on')).toBeVisible()
  await expect(link(page, event.name)).toBeHidden()
  expect([await person.list(RSVP), await valuesOf(person, EVENT)]).toMatchObject([[], [{ name: 'Still on' }]])
})

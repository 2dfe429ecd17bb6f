import { EVENT, RSVP } from '../src/domain/records/nsids.ts'
import { button, cardArrives, indexed, link, publishEvent, readyForOffline, title, valuesOf } from './support/app.ts'
import { expect, signIn, test } from './support/fixtures.ts'

test('an RSVP given in flight mode reaches the PDS and a second person’s open screen', async ({
  page,
  context,
  newPerson,
  newDevice,
}) => {
  const [host, guest] = [await newPerson(), await newPerson()]
  const event = await publishEvent(host)
  await indexed(page, event.uri)
  const watcher = (await newDevice()).page
  await signIn(watcher, host)
  await watcher.goto(event.path)
  await expect(watcher.getByText("No one has said they're going yet")).toBeVisible()

  await signIn(page, guest)
  await readyForOffline(page)
  await cardArrives(page, event.name)
  await context.setOffline(true)
  await link(page, 'Discover').click()
  await page.getByRole('searchbox').fill(event.name)
  await link(page, event.name).click()
  await button(page, 'Going').click()
  await expect(button(page, 'Going')).toHaveAttribute('aria-pressed', 'true')
  await page.goto('/')
  await expect(page.getByText('Going · sends when online')).toBeVisible()
  await expect(page.getByText('Offline · 1 waiting')).toBeVisible()
  expect(await guest.list(RSVP)).toEqual([])

  await context.setOffline(false)
  await expect
    .poll(() => valuesOf(guest, RSVP))
    .toMatchObject([{ status: `${RSVP}#going`, subject: { uri: event.uri, cid: event.cid } }])
  await watcher.getByRole('button', { name: '1 going' }).click()
  await expect(watcher.getByRole('dialog').getByText(guest.displayName)).toBeVisible()
  await expect(page.getByText('waiting')).toBeHidden()
})

test('another app’s RSVP shows as mine, is changed under its own key, and can be withdrawn @no-worker', async ({
  page,
  newPerson,
}) => {
  const guest = await newPerson()
  const event = await publishEvent(await newPerson())
  await guest.put(RSVP, { status: 'interested', subject: { $type: EVENT, uri: event.uri } }, 'pickle-swap-rsvp')
  await signIn(page, guest)
  await link(page, event.name).click()
  await expect(button(page, 'Interested')).toHaveAttribute('aria-pressed', 'true')

  await button(page, "Can't go").click()
  await expect
    .poll(() => guest.list(RSVP))
    .toMatchObject([{ rkey: 'pickle-swap-rsvp', value: { status: `${RSVP}#notgoing` } }])
  await button(page, "Can't go").click()
  await expect.poll(() => guest.list(RSVP)).toEqual([])
  await button(page, 'Undo').click()
  await expect.poll(() => valuesOf(guest, RSVP)).toMatchObject([{ status: `${RSVP}#notgoing` }])
})

test('a guest sees what changed since their RSVP, and the last details of a deleted event @no-worker', async ({
  page,
  newPerson,
  newDevice,
}) => {
  const [host, guest] = [await newPerson(), await newPerson()]
  const event = await publishEvent(host)
  const phone = (await newDevice({ locale: 'en-GB' })).page
  await indexed(page, event.uri)
  await signIn(phone, guest)
  await phone.goto(event.path)
  await button(phone, 'Going').click()
  await expect.poll(() => guest.list(RSVP)).toHaveLength(1)

  const moved = await host.put(EVENT, { ...event.record, startsAt: '2099-03-11T23:00:00.000Z' }, event.rkey)
  await expect(phone.getByText('Moved from 18:00 to 19:00')).toBeVisible()
  await button(phone, 'Got it').click()
  await expect(phone.getByText('Changed since your RSVP')).toBeHidden()
  await expect.poll(() => valuesOf(guest, RSVP)).toMatchObject([{ subject: { cid: moved.cid } }])

  await host.delete(EVENT, event.rkey)
  await expect(phone.getByText('This event was removed')).toBeVisible()
  await expect(title(phone)).toHaveText(event.name)
  await phone.goto('/')
  await expect(phone.getByRole('article').filter({ hasText: event.name })).toContainText('Removed')
})

test('events that take no answers say why, and external sign-up is a link @no-worker', async ({ page, newPerson }) => {
  const host = await newPerson()
  const externalSource = { url: 'https://example.org/tickets', rsvpMode: 'external_only' }
  for (const [fields, text] of [
    [{ startsAt: '2020-01-01T00:00:00.000Z' }, 'This event has ended.'],
    [{ rsvpExpected: false }, 'No RSVP needed'],
    [{ additionalData: { externalSource } }, "Sign up on the host's site"],
  ] as const) {
    await page.goto((await publishEvent(host, fields)).path)
    await expect(page.getByText(text)).toBeVisible()
    await expect(button(page, 'Going')).toBeHidden()
  }
  await expect(link(page, "Sign up on the host's site")).toHaveAttribute('href', externalSource.url)
})

test('a link or at:// URI to an event that the index lacks loads from its PDS, place and all @no-worker', async ({
  page,
  sandbox,
  newPerson,
}) => {
  const host = await newPerson()
  await sandbox.bridge.stop()
  const place = await host.put('community.lexicon.location.address', {
    name: 'Wren Hall',
    locality: 'Oosterwiel',
    country: 'NL',
  })
  const event = await publishEvent(host, {
    locations: [place.uri],
    description: '<img src=x onerror=alert(1)> **jars**',
  })

  await page.goto('/discover')
  await page.getByRole('searchbox').fill(event.uri)
  await link(page, 'Open the linked event').click()
  await expect(title(page)).toHaveText(event.name)
  await expect(page.getByText('Wren Hall')).toBeVisible()
  await expect(page.getByText('<img src=x onerror=alert(1)>')).toBeVisible()

  for (const path of [`/p/${host.handle}/e/${event.rkey}`, `/${event.uri}`]) {
    await page.goto(path)
    await expect(title(page)).toHaveText(event.name)
  }
  await page.goto(`/p/${host.did}/e/nothing`)
  await expect(title(page)).toHaveText('Event not found')
})

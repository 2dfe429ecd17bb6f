import { EVENT } from '../src/domain/records/nsids.ts'
import { DAY, HOUR, writeInstant } from '../src/lib/time/instants.ts'
import { button, everythingStored, field, link, publishEvent, readyForOffline, title, valuesOf } from './support/app.ts'
import { audit } from './support/audit.ts'
import { expect, signIn, test } from './support/fixtures.ts'

const EVENING = Math.ceil(Date.now() / DAY) * DAY + 5 * DAY - HOUR
const [start, end] = [EVENING, EVENING + HOUR].map((instant) => ({ dateTime: writeInstant(instant) }))

test('Google and Outlook hold a host’s event, a change there comes back, and a calendar there shows here offline @slow', async ({
  page,
  context,
  sandbox,
  server,
  newPerson,
}) => {
  const host = await newPerson()
  const quiz = await publishEvent(host, { name: 'Quiz', startsAt: start.dateTime, endsAt: end.dateTime })
  const address = `${host.handle}@calendar.test`
  const [google, outlook] = Object.values(sandbox.pds.calendars).map((service) => service.account(address))
  google.calendars[0].put('dentist', { id: 'dentist', summary: 'Dentist', start, end })
  for (const id of ['yoga1', 'yoga2']) {
    const at = { dateTime: writeInstant(EVENING + Number(id.at(-1)) * DAY) }
    google.calendars[0].put(id, { id, summary: 'Yoga', iCalUID: 'yoga', originalStartTime: at, start: at, end: at })
  }
  const copiesAt = ({ calendars }) => calendars[1]?.changedAfter(0).flatMap((kept) => (kept.deleted ? [] : kept.event))
  const toWorker = []
  context.on('request', (request) => {
    if (request.url().startsWith(server.url)) toWorker.push(request.url().split('#')[0], request.postData())
  })
  async function allow() {
    await field(page, 'Account').fill(address)
    await button(page, 'Allow').click()
    await expect(page.getByText('Last synced')).toBeVisible()
    expect(page.url()).not.toContain('#')
  }

  await signIn(page, host)
  await expect(link(page, 'Quiz')).toBeVisible()
  await link(page, 'More calendars').click()
  await link(page, /^Outlook/).click()
  await button(page, 'Connect Outlook').click()
  await allow()
  await expect.poll(() => copiesAt(outlook)).toMatchObject([{ subject: 'Quiz' }])
  await page.goto('/calendars/with/google')
  await button(page, 'Connect Google Calendar').click()
  await allow()
  await field(page, 'Personal (demo)').click()
  await field(page, 'Publish the changes I make there').click()
  await expect(button(page, 'Sync now')).toBeEnabled()

  const [copy] = copiesAt(google)
  google.calendars[1].put(copy.id, { ...copy, summary: 'Big quiz' })
  await button(page, 'Sync now').click()
  await expect.poll(() => valuesOf(host, EVENT)).toMatchObject([{ name: 'Big quiz' }])
  await expect.poll(() => copiesAt(outlook)).toMatchObject([{ subject: 'Big quiz' }])

  google.tokens.clear()
  google.calendars[1].put(copy.id, copy, true)
  await page.reload()
  await button(page, 'Reconnect').click()
  await allow()
  await expect(page.getByText('Deleted in Google Calendar')).toBeVisible()
  await audit(page, 'a connection')
  await button(page, 'Yes, put it back').click()
  await expect.poll(() => copiesAt(google)).toMatchObject([{ summary: 'Big quiz' }])

  await readyForOffline(page)
  await context.setOffline(true)
  await page.goto('/')
  await link(page, 'Yoga').first().click()
  await link(page, 'Publish all 2 dates').click()
  await expect(button(page, 'Publish 2 events')).toBeEnabled()
  await page.goto(quiz.path)
  await link(page, 'Dentist').click()
  await expect(title(page)).toHaveText('Dentist')
  await link(page, 'Personal (demo)').click()
  const secrets = new RegExp(['Dentist', ...google.tokens.keys()].join('|'))
  expect(await everythingStored(page)).toMatch(secrets)
  await button(page, 'Disconnect').click()
  await page.getByRole('dialog').getByRole('button', { name: 'Disconnect' }).click()
  await expect(button(page, 'Connect Google Calendar')).toBeVisible()
  await expect.poll(() => everythingStored(page)).not.toMatch(secrets)
  expect(toWorker.join()).not.toMatch(secrets)
})

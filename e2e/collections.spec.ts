import { COLLECTION, COLLECTION_FOLLOW } from '../src/domain/records/nsids.ts'
import { button, field, link, publishEvent, readyForOffline, rowsOf, title, valuesOf } from './support/app.ts'
import { expect, signIn, test } from './support/fixtures.ts'

test('a collection of a stranger’s event is found on its curator’s profile, followed, and read offline @slow', async ({
  page,
  newPerson,
  newDevice,
}) => {
  const [host, curator, fan] = await Promise.all([newPerson(), newPerson(), newPerson()])
  const event = await publishEvent(host, { description: 'Bring a jar' })
  await signIn(page, curator)
  await page.goto(event.path)
  await button(page, 'Add to a collection').click()
  await field(page, 'Name of the collection').fill('Sour things')
  // Twice, before the button can be disabled.
  await button(page, 'Create').evaluate((create: HTMLElement) => [create.click(), create.click()])
  await expect(field(page, 'Sour things')).toBeChecked()
  await expect.poll(() => valuesOf(curator, COLLECTION)).toMatchObject([{ name: 'Sour things', events: [event.uri] }])

  const other = await newDevice()
  await signIn(other.page, fan)
  await other.page.goto(`/p/${curator.handle}`)
  await link(other.page, /Sour things/).click()
  await button(other.page, 'Follow').click()
  await expect.poll(() => valuesOf(fan, COLLECTION_FOLLOW)).toHaveLength(1)
  await expect.poll(async () => JSON.stringify(await rowsOf(other.page, 'muster', 'records'))).toContain('Bring a jar')
  await readyForOffline(other.page)
  await other.context.setOffline(true)
  await other.page.goto('/')
  await link(other.page, 'More calendars').click()
  await link(other.page, /Sour things/).click()
  await link(other.page, event.name).click()
  await expect(title(other.page)).toHaveText(event.name)
  await expect(other.page.getByText('Bring a jar')).toBeVisible()
})

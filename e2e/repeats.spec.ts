import { EVENT } from '../src/domain/records/nsids.ts'
import { button, field, link, publish, readyForOffline, rowsOf, sharedLink, unfold, valuesOf } from './support/app.ts'
import { expect, signIn, test } from './support/fixtures.ts'

test('a weekly event is made, changed from one date on while offline, and cancelled', async ({
  page,
  context,
  newPerson,
}) => {
  const host = await newPerson()
  const published = async () =>
    (await valuesOf(host, EVENT))
      .map(({ startsAt, name }) => `${String(startsAt).slice(5, 16)} ${String(name)}`)
      .toSorted()
  await signIn(page, host)
  await link(page, 'Create').click()
  await unfold(page)
  await field(page, 'Name').fill('Choir')
  await field(page, 'Start date').fill('2099-03-02')
  await field(page, 'Repeats').selectOption('Weekly')
  await field(page, 'Stops').selectOption('After a number')
  await field(page, 'Number of dates, this one included').fill('0')
  await button(page, 'Publish').click()
  await expect(page.getByRole('alert')).toHaveText('Enter a whole number from 1 to 730.')
  await field(page, 'Number of dates, this one included').fill('3')
  await expect(page.getByText('Mon, Mar 2 · Mon, Mar 9 · Mon, Mar 16')).toBeVisible()
  await publish(page)
  await expect.poll(published).toEqual(['03-02T23:00 Choir', '03-09T22:00 Choir', '03-16T22:00 Choir'])

  await readyForOffline(page)
  await context.setOffline(true)
  await page.getByRole('button', { name: /Other dates.*Every week · Monday/ }).click()
  await page.getByRole('dialog').getByRole('link').first().click()
  await expect(page.getByRole('dialog')).toBeHidden()
  await link(page, 'Edit').click()
  await unfold(page)
  await field(page, 'Start time').fill('19:00')
  await button(page, 'Save changes').click()
  await page.getByRole('radio', { name: 'This and following' }).check()
  await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click()
  await expect(button(page, 'Manage')).toBeVisible()
  await page.reload()
  await link(page, /Offline · \d+ waiting/).click()
  await expect(page.getByRole('heading', { level: 2 })).toHaveText(['Choir'])
  await expect(page.getByText('2 related changes')).toBeVisible()
  await page.goBack()
  await context.setOffline(false)
  await expect.poll(published).toEqual(['03-02T23:00 Choir', '03-09T23:00 Choir', '03-16T23:00 Choir'])

  await button(page, 'Manage').click()
  await page.getByRole('button', { name: /^Cancel/ }).click()
  await page.getByRole('radio', { name: 'All', exact: true }).check()
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^Cancel/ })
    .click()
  await expect.poll(async () => (await published()).filter((each) => each.endsWith('Cancelled: Choir'))).toHaveLength(3)
})

test('an unsent series is discarded as one; a rule is removed and given again; going public drops the key @slow', async ({
  page,
  context,
  newPerson,
}) => {
  await signIn(page, await newPerson())
  await readyForOffline(page)
  await context.setOffline(true)
  await link(page, 'Create').click()
  await unfold(page)
  await field(page, 'Name').fill('Sauna')
  await field(page, 'Repeats').selectOption('Yearly')
  await page.getByRole('radio', { name: 'Private', exact: true }).check()
  await publish(page)
  await link(page, /Offline · \d+ waiting/).click()
  await button(page, 'Discard').click()
  await expect.poll(() => rowsOf(page, 'muster', 'outbox')).toEqual([])
  await button(page, 'Undo').click()
  await link(page, 'Sauna').click()
  expect(await sharedLink(page)).toContain('#key=')

  const otherDates = page.getByRole('button', { name: /^Other dates/ })
  const save = async () => {
    await button(page, 'Save changes').click()
    await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click()
    await expect(button(page, 'Manage')).toBeVisible()
  }
  await link(page, 'Edit').click()
  await unfold(page)
  await field(page, 'Repeats').selectOption('Does not repeat')
  await page.getByRole('radio', { name: 'Public', exact: true }).check()
  await save()
  await expect.poll(() => sharedLink(page)).not.toContain('#key=')
  await expect(otherDates).toBeHidden()

  await link(page, 'Edit').click()
  await unfold(page)
  await expect(field(page, 'Repeats')).toHaveValue('never')
  await field(page, 'Repeats').selectOption('Yearly')
  await save()
  await otherDates.click()
  await expect(page.getByRole('dialog').getByRole('link')).toHaveCount(2)
})

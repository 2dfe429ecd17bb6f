import { readFile } from 'node:fs/promises'
import { BADGE_AWARD, EVENT, PASS_KEY } from '../src/domain/records/nsids.ts'
import { DEMO_PROGRAMME } from '../tools/sandbox/demo/conference.ts'
import { button, field, link, publish, title, valuesOf } from './support/app.ts'
import { audit } from './support/audit.ts'
import { DESKTOP, expect, signIn, test } from './support/fixtures.ts'

const NAME = 'Cable Days'
const PRICES = { 'Both days': '120', Student: '45' }

async function publishProgramme(desk) {
  await link(desk, 'Create').click()
  await field(desk, 'Name').fill(NAME)
  await publish(desk)
  await button(desk, 'Manage').click()
  await link(desk, /^Programme/).click()
  await button(desk, 'Add a day').click()
  await expect(desk.getByRole('group', { name: 'Day' }).getByRole('button')).toHaveCount(3)
  await button(desk, 'Paste or import').click()
  await field(desk, 'Cells from a spreadsheet').fill(await readFile(DEMO_PROGRAMME, 'utf8'))
  await button(desk, 'Continue').click()
  await button(desk, 'Publish 40 changes').click()
  await expect(desk.getByText('The programme is published')).toBeVisible()
  await audit(desk, 'programme')
  await link(desk, 'See it as guests do').click()
}

/** Gives the page of the stand-in's dashboard. */
async function sellTickets(desk) {
  await button(desk, 'Manage').click()
  await link(desk, /^Tickets/).click()
  await button(desk, 'Connect Stripe').click()
  const opening = desk.context().waitForEvent('page')
  await link(desk, /stand-in for Stripe/).click()
  const stripe = await opening
  await field(stripe, 'Endpoint URL').fill(await field(desk, 'Endpoint URL').inputValue())
  await button(stripe, 'Add endpoint').click()
  await field(desk, 'Signing secret').fill(await field(stripe, 'Signing secret').inputValue())
  await button(desk, 'Save the secret').click()
  await expect(desk.getByText('Waiting to hear from Stripe')).toBeVisible()
  for (const [name, price] of Object.entries(PRICES)) {
    await field(stripe, 'Name').fill(name)
    await field(stripe, 'Price').fill(price)
    await field(stripe, 'Page after payment').fill(await field(desk, 'Page after payment').inputValue())
    await button(stripe, 'Create link').click()
    await button(desk, 'Add a ticket type').click()
    await field(desk, 'Name').fill(name)
    await field(desk, 'Price').fill(price)
    await field(desk, 'Link').fill(await field(stripe, `Link for ${name}`).inputValue())
    await button(desk, 'Save').click()
    await expect(button(desk, `Edit ${name}`)).toBeVisible()
  }
  await expect(desk.getByText('Stripe is connected')).toBeVisible()
  await button(desk, 'New badge').click()
  await field(desk, 'Name').fill('Coiled right')
  await button(desk, 'Create badge').click()
  await expect(field(desk, 'A badge')).toHaveValue(/^at:/)
  await audit(desk, 'tickets')
  return stripe
}

async function buy(phone, guest, path, ticket) {
  await signIn(phone, guest)
  await phone.goto(path)
  await link(phone, 'Get tickets · from €45').click()
  await button(phone, `Buy: ${ticket}`).click()
  await field(phone, 'Name').fill(guest.displayName)
  await button(phone, `Pretend to pay €${PRICES[ticket]}`).click()
  await expect(title(phone)).toHaveText('Pass')
  await expect(phone.getByText('Confirmed', { exact: true })).toBeVisible()
  await expect.poll(() => guest.list(PASS_KEY)).toHaveLength(1)
}

test('a host sells a conference alone: who pays is admitted offline, and who is refunded is refused @no-worker @slow', async ({
  page,
  sandbox,
  newPerson,
  newDevice,
}) => {
  const [bob, payer, refunded] = [await sandbox.signIn('bob.test'), await newPerson(), await newPerson()]
  const [{ page: desk }, { page: other }] = [await newDevice(DESKTOP), await newDevice()]
  await signIn(desk, bob)
  await publishProgramme(desk)
  const path = new URL(desk.url()).pathname
  const stripe = await sellTickets(desk)
  const talks = (await valuesOf(bob, EVENT)).filter(({ additionalData }) =>
    additionalData?.parentEvent?.uri.endsWith(path.split('/').at(-1)),
  )
  expect(talks).toHaveLength(40)

  await buy(page, payer, path, 'Both days')
  await expect.poll(() => valuesOf(payer, BADGE_AWARD)).toMatchObject([{ signatures: { length: 1 } }])
  await buy(other, refunded, path, 'Student')
  await other.context().setOffline(true)
  await stripe.reload()
  await button(stripe, `Refund ${refunded.displayName}`).click()
  await link(desk, 'Payments').click()
  await expect(desk.getByRole('main').getByRole('listitem')).toHaveText([/€45.*Refunded/, /€120.*Paid/])

  await desk.goto(`${path}/door`)
  await expect(desk.getByRole('status').filter({ hasText: 'Ready to work without signal' })).toContainText(
    'with a pass',
  )
  await desk.getByRole('radio', { name: 'Names' }).check()
  await expect(desk.getByRole('listitem').filter({ hasText: refunded.handle })).toContainText('Ticket cancelled')
  await desk.getByRole('radio', { name: 'Scan' }).check()
  await desk.locator('input[type=file]').waitFor({ state: 'attached' })
  for (const device of [desk, page]) await device.context().setOffline(true)
  for (const [phone, verdict] of [
    [page, new RegExp(`^Admitted.*${payer.displayName}`)],
    [other, /^Not admitted.*Ticket cancelled/],
  ]) {
    const buffer = await phone.getByRole('img', { name: 'Your pass' }).screenshot()
    await desk.locator('input[type=file]').setInputFiles({ name: 'pass.png', mimeType: 'image/png', buffer })
    await expect(desk.getByRole('dialog')).toContainText(verdict)
    await button(desk, 'Next guest').click()
  }

  await desk.context().setOffline(false)
  await desk.goto(path)
  await button(desk, 'Manage').click()
  await desk.getByRole('button', { name: /^Cancel/ }).click()
  await expect(desk.getByText('This changes 40 talks')).toBeVisible()
  await button(desk, 'Cancel the talks too').click()
  await expect(button(desk, 'Cancel the talks too')).toBeHidden()
})

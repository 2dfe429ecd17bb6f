import { createHmac } from 'node:crypto'
import { once } from 'node:events'
import { BADGE_AWARD, BADGE_DEFINITION, RSVP } from '../src/domain/records/nsids.ts'
import { DEMO_ADMIN, DEMO_CODE } from '../tools/sandbox/demo/issuer.ts'
import { linkOf, titoTicket } from '../worker/issuer/testing/tito.ts'
import { button, downloaded, field, link, publishEvent, valuesOf } from './support/app.ts'
import { DESKTOP, expect, signIn, test } from './support/fixtures.ts'

function webhook(page, ticket, token = 'muster-demo') {
  const data = JSON.stringify(ticket)
  const headers = { 'Tito-Signature': createHmac('sha256', token).update(data).digest('base64') }
  return page.request.post('/api/webhooks/tito', { data, headers })
}

async function prove(page, proof) {
  await field(page, 'Ticket link or claim code').fill(proof)
  await button(page, 'Continue').click()
}

async function adminDesk(sandbox, newDevice) {
  const admin = await sandbox.signIn(DEMO_ADMIN)
  const { page } = await newDevice(DESKTOP)
  await signIn(page, admin)
  return { admin, desk: page }
}

test('a Tito ticket becomes a signed RSVP and badge that a third person verifies, until the door hears it is void @no-worker', async ({
  page,
  sandbox,
  newPerson,
  newDevice,
}) => {
  const [buyer, stranger] = [await newPerson(), await newPerson()]
  const { admin, desk } = await adminDesk(sandbox, newDevice)
  const issuers = [await (await page.request.get('/.well-known/atproto-did')).text()]
  const event = await publishEvent(admin, { issuers })
  await admin.put(BADGE_DEFINITION, { name: 'Up with the lark', issuers, createdAt: new Date().toISOString() })
  const ticket = titoTicket(event.name)
  expect((await webhook(page, ticket, 'another secret')).status()).toBe(401)
  for (const each of [ticket, titoTicket(event.name, { release_title: 'Late' })])
    expect((await webhook(page, each)).ok()).toBe(true)

  await link(desk, 'You').click()
  await link(desk, 'Ticket service').click()
  await link(desk, 'Rules').click()
  await button(desk, 'New rule').click()
  await field(desk, 'Event, as the tickets name it').fill(event.name)
  await button(desk, 'Early Bird').click()
  await desk.getByRole('checkbox', { name: event.name }).check()
  await desk.getByRole('checkbox', { name: 'Up with the lark' }).check()
  await button(desk, 'Which tickets match?').click()
  await expect(desk.getByRole('heading', { name: /^1 of \d+ valid tickets matches/ })).toBeVisible()
  await desk.getByRole('radio', { name: 'JSON' }).check()
  await expect(field(desk, 'The rule')).toHaveValue(/"Early Bird"/)
  await button(desk, 'Save rule').click()
  await expect(desk.getByText('Rule saved.')).toBeVisible()

  await signIn(page, buyer)
  await page.goto(event.path)
  await link(page, 'I have a ticket or a code').click()
  await prove(page, ticket.reference)
  await expect(page.getByRole('alert')).toContainText("isn't a ticket link or a code")
  await prove(page, linkOf(ticket))
  const commits = []
  const stream = new WebSocket(
    `${sandbox.bridge.v1Url}?wantedDids=${buyer.did}&wantedCollections=${RSVP}&wantedCollections=${BADGE_AWARD}`,
  )
  stream.addEventListener('message', ({ data }) => commits.push(JSON.parse(data).commit.rev))
  await once(stream, 'open')
  await button(page, 'Keep these 2').click()
  await expect.poll(() => commits).toHaveLength(2)
  stream.close()
  expect(commits[1]).toBe(commits[0])
  await expect(page.getByText("You're confirmed")).toBeVisible()
  const published = [...(await valuesOf(buyer, RSVP)), ...(await valuesOf(buyer, BADGE_AWARD))]
  expect(published.map(({ signatures }) => signatures.length)).toEqual([1, 1])
  expect(JSON.stringify(published)).not.toMatch(new RegExp(`ottoline|${ticket.slug}`, 'i'))

  const other = (await newDevice()).page
  await signIn(other, stranger)
  await other.goto(`/p/${buyer.did}`)
  await other.getByRole('link', { name: /Up with the lark/ }).click()
  await expect(other.getByText(/^Signed (by|for) the host/)).toBeVisible()
  await other.goto('/claim')
  await prove(other, linkOf(ticket))
  await expect(other.getByRole('alert')).toContainText('Another account has already used this ticket')
  await other.goto('/admin')
  await expect(other.getByText('This is for whoever runs this server')).toBeVisible()
  await expect(button(other, 'Sign in with another account')).toBeVisible()

  await desk.goto(`${event.path}/door`)
  await expect(desk.getByText('Ready to work without signal')).toBeVisible()
  await desk.getByRole('radio', { name: 'Names' }).check()
  await field(desk, 'Find a guest').fill(buyer.handle)
  await webhook(page, { ...ticket, state_name: 'void', updated_at: '2025-08-02T10:00:00.000Z' })
  await expect(desk.getByRole('listitem').filter({ hasText: buyer.handle })).toContainText('Ticket cancelled')
  await button(desk, 'Check in').click()
  await expect(desk.getByRole('dialog')).toContainText('Ticket cancelled')
})

test('10,000 tickets import with progress, after the file’s doubts are asked about @no-worker @slow', async ({
  sandbox,
  newDevice,
}) => {
  const { desk } = await adminDesk(sandbox, newDevice)
  const rows = Array.from(
    { length: 10_000 },
    (_, i) => `${i + 1};Guest ${i};guest${i}@example.org;Day;02/03/2027 10:00`,
  )
  const csv = ['Attendee #;Name;Email;Ticket Type;Order Date', ...rows].join('\r\n')
  await desk.goto('/admin/tickets')
  await desk
    .locator('input[type=file]')
    .setInputFiles({ name: 'a.csv', mimeType: 'text/csv', buffer: Buffer.from(csv) })
  await field(desk, 'Event, as the tickets name it').fill('Big fair')
  await button(desk, 'Continue').click()
  await button(desk, 'The day').click()
  await button(desk, 'Continue').click()
  await expect(desk.getByRole('heading', { name: '10,000 tickets found' })).toBeVisible()
  await expect(desk.getByRole('listitem').first()).toContainText('Mar 2')
  await button(desk, 'Import').click()
  await expect(desk.getByRole('progressbar', { name: 'Importing' })).toBeVisible()
  await expect(desk.getByText('Imported. New: 10,000.')).toBeVisible({ timeout: 120_000 })
  await button(desk, 'Close').click()
  await field(desk, 'Search').fill('guest9876@')
  await expect(desk.getByRole('main').getByRole('listitem')).toHaveText([/Guest 9876/])
})

test('a claim code works from its link, for as many people as it allows, and gives only what is kept @no-worker @slow', async ({
  page,
  sandbox,
  newPerson,
  newDevice,
}) => {
  const { desk } = await adminDesk(sandbox, newDevice)
  await desk.goto('/admin/codes')
  await field(desk, 'What the codes are for').fill('Open studio')
  await desk
    .getByRole('checkbox', { name: /^A place at/ })
    .first()
    .check()
  await button(desk, 'Make codes').click()
  const code = await desk.getByRole('main').getByRole('listitem').getByRole('link').getAttribute('href')

  const guest = await newPerson()
  await signIn(page, guest)
  await page.goto(`/claim#${DEMO_CODE}`)
  await button(page, 'Continue').click()
  await page.getByRole('checkbox', { name: /^A place at/ }).uncheck()
  await button(page, 'Keep 1 record').click()
  await expect.poll(() => guest.list(BADGE_AWARD)).toHaveLength(1)
  expect(await guest.list(RSVP)).toEqual([])

  await desk.goto(code)
  await button(desk, 'Continue').click()
  await expect(desk.getByRole('checkbox', { name: /^A place at/ })).toBeChecked()
  await page.goto(code)
  await button(page, 'Continue').click()
  await expect(page.getByRole('alert')).toContainText('used as often as it can be')
})

test('an admin makes a ticket’s code, voids it, denies an account, exports and erases @no-worker', async ({
  sandbox,
  newPerson,
  newDevice,
}) => {
  const [{ desk }, pest] = [await adminDesk(sandbox, newDevice), await newPerson()]
  const rows = desk.getByRole('main').getByRole('listitem')
  const open = async (section) => {
    await link(desk, section).click()
    await expect(link(desk, section)).toHaveAttribute('aria-current', 'page')
  }
  await desk.goto('/admin/tickets')
  const csv =
    'Attendee #,Name,Email,Event Name,Ticket Type,Status,Diet\n77001,Zebedee Marsh,zebedee@example.org,Small fair,Day,Gold,Kelp'
  await desk
    .locator('input[type=file]')
    .setInputFiles({ name: 'a.csv', mimeType: 'text/csv', buffer: Buffer.from(csv) })
  await button(desk, 'The ticket is valid').click()
  await desk.getByRole('checkbox', { name: 'Diet' }).uncheck()
  await button(desk, 'Import').click()
  await expect(desk.getByText('Imported. New: 1.')).toBeVisible()
  await button(desk, 'Close').click()
  const find = async () => {
    await field(desk, 'Search').fill('zebedee')
    await expect(rows).toHaveCount(1)
  }
  await find()
  await button(desk, 'New code').click()
  await expect(desk.getByRole('img', { name: /QR code for/ })).toBeVisible()
  await open('Rules')
  await desk.reload()
  await link(desk, 'Show the codes').click()
  await expect(desk.getByRole('img', { name: /QR code for/ })).toBeVisible()
  await button(desk, 'Done').click()
  await field(desk, 'What the codes are for').fill('Nothing yet')
  await button(desk, 'Make codes').click()
  await expect(desk.getByRole('alert')).toContainText('These codes would give nothing')
  await open('Tickets')
  await find()
  await expect(button(desk, 'Release')).toBeHidden()
  await button(desk, 'Void').click()
  await expect(button(desk, 'Make valid')).toBeVisible()

  for (const section of ['Overview', 'Rules', 'Codes', 'Events', 'Claims', 'RSVPs', 'Awards', 'Identities']) {
    await open(section)
    await expect(rows.or(desk.getByText('Nothing here yet.')).first()).toBeVisible()
  }
  await open('Denylist')
  await field(desk, 'Handle, DID or at:// address').fill(pest.handle)
  await button(desk, 'Add to the denylist').click()
  await expect(rows).toHaveText([new RegExp(pest.did)])
  await button(desk, 'Remove').click()
  await expect(rows).toHaveCount(0)

  await open('Data')
  const exported = async () => (await downloaded(desk, 'Download everything')).includes('zebedee@example.org')
  expect(await exported()).toBe(true)
  expect((await downloaded(desk, 'Download everything')).includes('Kelp')).toBe(false)
  await field(desk, 'Their email, handle or DID').fill('Zebedee@example.org')
  await button(desk, 'Erase').click()
  await button(desk, 'Erase for good').click()
  await expect(desk.getByText('1 ticket erased.')).toBeVisible()
  expect(await exported()).toBe(false)
})

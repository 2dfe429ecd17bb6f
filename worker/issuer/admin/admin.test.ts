import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { ADMIN_INPUTS } from '../../../src/atproto/api/issuer-admin.ts'
import { getIssuer, IssuerClient } from '../../../src/atproto/api/issuer-api.ts'
import { ADMIN_METHOD } from '../../../src/atproto/api/signed-in-methods.ts'
import { readAttendees } from '../../../src/domain/tickets/csv/attendees.ts'
import { outcomeOf, sharedIssuer } from '../testing/issuer-under-test.ts'
import { linkOf, titoTicket } from '../testing/tito.ts'

const shared = sharedIssuer()
const { admin, person, ticketed, webhook } = shared

const ticketsIn = async (bytes, event?) => (await readAttendees(bytes, { event, timezone: 'UTC' })).tickets
const sample = (name, event?) => ticketsIn(readFileSync(`src/domain/tickets/testing/${name}.csv`), event)
const found = async (action, q) => (await admin(action, { q })).items
const mintAs = (account) => async (request) =>
  (await account.agent.com.atproto.server.getServiceAuth(request)).data.token

it('gives a stranger exactly the answer of an unknown route, and refuses a replayed token', async () => {
  const stranger = await person()
  const { audience: aud } = await getIssuer({ origin: shared.index.url, fetch })
  const answer = async (path, token?) => {
    const headers = token ? { authorization: `Bearer ${token}` } : {}
    const response = await shared.index.fetch(path, { method: 'POST', body: '{}', headers })
    const kept = [...response.headers].filter(([name]) => !['date', 'etag', 'content-length'].includes(name))
    return [response.status, kept, (await response.text()).replace(path, '')]
  }
  const unknown = await answer('/api/nothing')
  const used = await mintAs(shared.host)({ aud, lxm: ADMIN_METHOD })
  expect((await answer('/api/admin/getOverview', used))[0]).toBe(200)
  const strangers = await mintAs(stranger.account)({ aud, lxm: ADMIN_METHOD })
  for (const action of Object.keys(ADMIN_INPUTS))
    expect(await answer(`/api/admin/${action}`, strangers)).toEqual(unknown)
  for (const token of ['nonsense', undefined]) expect(await answer('/api/admin/getOverview', token)).toEqual(unknown)
  expect((await answer('/api/admin/getOverview', used))[2]).toBe(unknown[2])
  expect([await stranger.client.isAdmin(), await shared.client.isAdmin()]).toEqual([false, true])
})

describe('an import', () => {
  it("can be repeated, and meets the webhook's version of a ticket", async () => {
    const tickets = await sample('tito')
    expect(await shared.client.importTickets(tickets)).toEqual({ added: 5, updated: 0, unchanged: 0 })
    const voided = titoTicket('Marram Makers Day', {
      slug: 'sample0',
      state_name: 'void',
      updated_at: '2027-03-01T00:00:00Z',
    })
    expect(await (await webhook(voided)).json()).toMatchObject({ added: 0, updated: 1 })
    expect(await shared.client.importTickets(tickets)).toEqual({ added: 0, updated: 0, unchanged: 5 })
    expect(await found('listTickets', 'TOMAS marram')).toMatchObject([
      { reference: 'M1ZD-1', price: 15, proof: 'link' },
    ])
    expect(await found('listTickets', "%' OR 1=1 --")).toEqual([])
    // As an earlier release stored it.
    const ledger = await shared.index.worker.database('ISSUER_DB')
    await ledger.prepare("UPDATE tickets SET search = search || ' łodz' WHERE reference = 'M1ZD-1'").run()
    expect(await found('listTickets', 'Łódź')).toMatchObject([{ reference: 'M1ZD-1' }])
  })

  it("lets Luma's guests claim by link once approved", async () => {
    await ticketed('Salon')
    const tickets = await sample('luma', 'Salon')
    await shared.client.importTickets(tickets)
    const { claim } = await person()
    const claimOf = (n) => outcomeOf(claim(`https://guests.example/check-in/evt-Sample?pk=sample${n}`))
    expect([await claimOf(0), await claimOf(1), await claimOf(2)]).toEqual(['ok', 'TicketPending', 'TicketVoid'])
    const approved = tickets.with(1, { ...tickets[1], state: 'valid' })
    expect(await shared.client.importTickets(approved)).toEqual({ added: 0, updated: 1, unchanged: 4 })
    expect(await claimOf(1)).toBe('ok')
  })

  it("gives each of Eventbrite's tickets a code, which an admin can release and void", async () => {
    await ticketed('Brunch')
    await shared.client.importTickets(await sample('eventbrite-classic', 'Brunch'))
    const { codes } = await admin('createTicketCodes', { event: 'Brunch' })
    expect(codes).toHaveLength(4)
    expect((await admin('createTicketCodes', { event: 'Brunch' })).codes).toEqual([])
    const [{ code, ticket }] = codes
    const [first, second] = await Promise.all([person(), person()])
    expect([await outcomeOf(first.claim(code)), await outcomeOf(second.claim(code))]).toEqual(['ok', 'TicketTaken'])
    await admin('releaseTicket', { id: ticket.id })
    expect(await outcomeOf(second.claim(code))).toBe('ok')
    await admin('setTicketState', { id: ticket.id, state: 'void' })
    await shared.client.importTickets(await sample('eventbrite-classic', 'Brunch'))
    expect(await outcomeOf(second.claim(code))).toBe('TicketVoid')
  })
})

it('lists what was claimed, and erases all of a person for good', async () => {
  const { badge } = await ticketed('Soirée')
  const ticket = titoTicket('Soirée', {
    name: 'Perpetua Vane',
    email: 'perpetua@example.org',
    responses: { diet: 'Pescatarian' },
  })
  await webhook(ticket)
  const guest = await person()
  await guest.claim(linkOf(ticket))
  await guest.claim((await admin('createCodes', { event: 'Soirée', maxUses: 1 })).codes[0])

  const { handle } = guest.account
  const lists = ['listTickets', 'listClaims', 'listRsvps', 'listAwards', 'listIdentities', 'listActivity']
  expect(await Promise.all(lists.map(async (list) => (await found(list, handle)).length))).toEqual([2, 2, 1, 1, 1, 2])
  expect(await found('listEvents', 'soirée badge')).toMatchObject([{ uri: badge.uri, status: 'ready', signed: 1 }])
  const { awardCounts, questions } = await admin('getOverview')
  expect(awardCounts).toContainEqual({ uri: badge.uri, name: 'Soirée badge', count: 1 })
  expect(questions).toContain('diet')

  expect(await admin('erasePerson', { did: guest.did })).toEqual({ tickets: 2 })
  await webhook({ ...ticket, updated_at: '2026-01-01T00:00:00Z' })
  const everything = JSON.stringify(await shared.client.exportAll())
  expect(everything).toContain(badge.uri)
  expect(everything).not.toMatch(new RegExp(`perpetua|pescatarian|${guest.did}|${handle}`, 'i'))
})

it('denies an account its claims, and hides an event from the index', async () => {
  const { event } = await ticketed('Spam')
  const { codes } = await admin('createCodes', { event: 'Spam', maxUses: 1 })
  const guest = await person()
  await expect.poll(() => shared.index.event(event.uri)).toBeDefined()
  for (const subject of [guest.did, event.uri]) await admin('deny', { subject })
  expect([await outcomeOf(guest.claim(codes[0])), await shared.index.event(event.uri)]).toEqual([
    'AccountDenied',
    undefined,
  ])
  await admin('allow', { subject: guest.did })
  expect((await guest.claim(codes[0])).withheld).toEqual([{ uri: event.uri, reason: 'denied' }])
  expect(await found('listDenied', '')).toMatchObject([{ subject: event.uri }])
  await admin('allow', { subject: event.uri })
  expect(await shared.index.event(event.uri)).toBeDefined()
})

it('edits and deletes a rule', async () => {
  const { event, ruleId: id } = await ticketed('Draft')
  const rule = { aturis: [event.uri], create: { '>=': [{ var: 'price' }, 9.5] }, signature_extra: {} }
  await admin('saveRule', { id, name: 'Final', rule })
  expect(await found('listRules', 'final')).toEqual([{ id, name: 'Final', rule }])
  await admin('deleteRule', { id })
  expect(await outcomeOf(admin('deleteRule', { id }))).toBe('NoSuchItem')
})

it.each([
  ['saveRule', { name: 'x', rule: { aturis: [], create: true } }, 'InvalidRule'],
  ['previewRule', { create: { eval: 'x' } }, 'InvalidRule'],
  ['createCodes', { event: 'x', maxUses: 0 }, 'InvalidRequest'],
  ['createCodes', { event: 'x', maxUses: 1, code: 'SHORT' }, 'CodeTooWeak'],
  ['createCodes', { event: 'x', maxUses: 1, expiresAt: 1 }, 'ExpiryInPast'],
  ['deny', { subject: 'spam.example' }, 'BadDenylistEntry'],
  ['exportTable', { table: 'sqlite_master' }, 'InvalidRequest'],
  ['erasePerson', {}, 'InvalidRequest'],
])('refuses %s of %j', async (action, input, code) => {
  expect(await outcomeOf(admin(action, input))).toBe(code)
})

it("imports 10,000 tickets with progress, inside D1's limits", async () => {
  const rows = Array.from(
    { length: 10_000 },
    (_, i) => `R-${i},Festival,${i % 4 ? 'Day' : 'Week'},g${i}@example.org,https://tickets.example/t/f${i}`,
  )
  const csv = ['Ticket Reference,Event,Ticket,Ticket Email,Unique Ticket URL', ...rows].join('\n')
  const costs = []
  const metered = async (url, init) => {
    const response = await fetch(url, init)
    costs.push(
      /(\d+) calls, \d+ rows read, (\d+) rows written/.exec(response.headers.get('server-timing')).slice(1).map(Number),
    )
    return response
  }
  const origin = shared.index.url
  const client = new IssuerClient({ origin, fetch: metered }, await getIssuer({ origin, fetch }), mintAs(shared.host))
  const progress = []
  const counts = await client.importTickets(await ticketsIn(new TextEncoder().encode(csv)), (done) =>
    progress.push(done),
  )

  expect(counts).toEqual({ added: 10_000, updated: 0, unchanged: 0 })
  expect(progress).toEqual(Array.from({ length: 20 }, (_, i) => 500 * (i + 1)))
  expect(Math.max(...costs.map(([calls]) => calls))).toBe(2)
  expect(costs.reduce((sum, [, written]) => sum + written, 0)).toBeLessThan(31_000)
  const preview = await shared.client.previewRule({ '==': [{ val: 'ticket_type' }, 'Week'] })
  expect([preview.matched, preview.examples.length]).toEqual([2500, 25])

  const page = await admin('listTickets', { q: 'festival', limit: 2 })
  const next = await admin('listTickets', { q: 'festival', limit: 2, cursor: page.cursor })
  expect([...page.items, ...next.items].map(({ reference }) => reference)).toEqual([
    'R-9999',
    'R-9998',
    'R-9997',
    'R-9996',
  ])
  const ledger = await shared.index.worker.database('ISSUER_DB')
  expect(
    (await ledger.prepare("SELECT name FROM sqlite_master WHERE sql LIKE 'CREATE VIRTUAL%'").all()).results,
  ).toEqual([])
})

import { createHmac } from 'node:crypto'
import { beforeAll, describe, expect, it } from 'vitest'
import { BOX_OFFICE_INPUTS, HOST_LIMITS, SHARED_ACTIONS, webhookPath } from '../../../src/atproto/api/box-office.ts'
import { BADGE_DEFINITION } from '../../../src/domain/records/nsids.ts'
import { readAttendees } from '../../../src/domain/tickets/csv/attendees.ts'
import { hashSecret } from '../../../src/domain/tickets/secrets.ts'
import { outcomeOf, sharedIssuer } from '../testing/issuer-under-test.ts'
import { linkOf, titoTicket } from '../testing/tito.ts'

const shared = sharedIssuer()
const { admin, person, hostedEvent } = shared
const TITO_TOKEN = 'a-token-of-the-hosts'

const earnedBy = async (guest, proof) => (await guest.claim(proof)).offers.map(({ subject }) => subject.uri)
const codeOf = async ({ office }, fields = {}) =>
  (await office.admin('createCodes', { event: 'Guests', maxUses: 1, ...fields })).codes[0]
const listed = async ({ office }, action) => (await office.admin(action, {})).items
const badgeOf = ({ host }, fields = {}) =>
  host.account.put(BADGE_DEFINITION, { name: 'Here', issuers: [shared.did], ...fields })
const imported = async (secret, fields = {}) => ({
  source: 'other',
  key: 'same',
  state: 'valid',
  secretHash: await hashSecret(secret),
  ...fields,
})

function titoWebhook({ uri }, ticket, token = TITO_TOKEN) {
  const body = JSON.stringify(ticket)
  const headers = { 'Tito-Signature': createHmac('sha256', token).update(body).digest('base64') }
  return shared.index.fetch(webhookPath('tito', uri), { method: 'POST', body, headers })
}

it('gives a place for any valid ticket, and then what the host chooses', async () => {
  const fair = await hostedEvent()
  const badge = await badgeOf(fair)
  const guest = await person()
  const code = await codeOf(fair, { ticketType: 'Crew' })
  expect(await earnedBy(guest, code)).toEqual([fair.uri])
  await fair.office.admin('setEarnings', { givesPlace: true, badge: badge.uri })
  expect(await earnedBy(guest, code)).toEqual([fair.uri, badge.uri])

  await fair.office.admin('setEarnings', { givesPlace: false })
  const rule = { aturis: [fair.uri], create: { '==': [{ var: 'ticket_type' }, 'Crew'] } }
  await fair.office.admin('saveRule', { name: 'Crew', rule })
  const previews = ['Crew', 'Press'].map((ticketType) => fair.office.admin('previewCodes', { event: 'x', ticketType }))
  expect(await Promise.all(previews)).toEqual([{ aturis: [fair.uri] }, { aturis: [] }])
  expect(await outcomeOf(guest.claim(await codeOf(fair, { ticketType: 'Press' })))).toBe('NothingToClaim')
})

describe("another host's tickets", () => {
  let mine, theirs, holder, ids, before
  const ACTIONS = [...SHARED_ACTIONS, ...Object.keys(BOX_OFFICE_INPUTS)]
  const sold = titoTicket('Fair', { responses: { Diet: 'Vegan' } })

  beforeAll(async () => {
    ;[mine, theirs, holder] = [await hostedEvent(), await hostedEvent(), await person()]
    await theirs.office.admin('setWebhookSecret', { seller: 'tito', secret: TITO_TOKEN })
    await theirs.office.admin('setEarnings', { givesPlace: true, badge: (await badgeOf(theirs)).uri })
    await titoWebhook(theirs, sold)
    await holder.claim(linkOf(sold))
    await theirs.office.importTickets([{ source: 'other', key: 'same', state: 'valid', event: 'Fair' }])
    await codeOf(theirs)
    const { id: rule } = await theirs.office.admin('saveRule', {
      name: 'All',
      rule: { aturis: [theirs.uri], create: true },
    })
    ids = {
      rule,
      ticket: (await listed(theirs, 'listTickets')).at(-1).id,
      code: (await listed(theirs, 'listCodes'))[0].id,
    }
    before = await theirs.office.exportAll()
  })
  const expectUntouched = async () => expect(await theirs.office.exportAll()).toEqual(before)

  it('are shut on every route to a stranger, to door staff, to a former co-host and to the operator', async () => {
    const [door, former] = [await person(), await person()]
    await theirs.update({ hosts: [{ did: former.did, role: 'host' }] })
    expect(await outcomeOf(former.client.forEvent(theirs.uri).admin('listTickets', {}))).toBe('ok')
    await theirs.update({ hosts: [{ did: door.did, role: 'door' }] })
    await expect.poll(async () => (await shared.index.event(theirs.uri))?.value.hosts?.[0].role).toBe('door')
    for (const client of [mine.host.client, door.client, former.client, shared.client]) {
      const outcomes = await Promise.all(
        ACTIONS.map((action) => outcomeOf(client.forEvent(theirs.uri).admin(action, {}))),
      )
      expect(new Set(outcomes)).toEqual(new Set(['NotTheHost']))
    }
    const unsigned = await shared.index.fetch(`/api/tickets/listTickets?eventUri=${theirs.uri}`, {
      method: 'POST',
      body: '{}',
    })
    expect(unsigned.status).toBe(401)
    await expectUntouched()
  })

  it("cannot be read from one's own event, nor can the operator's actions be reached there", async () => {
    for (const action of ['listTickets', 'listCodes', 'listRules', 'listPayments'])
      expect(await listed(mine, action)).toEqual([])
    const { counts, ...choices } = await mine.office.admin('getOverview', {})
    expect([new Set(Object.values(counts)), choices]).toEqual([
      new Set([0]),
      { awardCounts: [], ticketTypes: [], questions: [], hasTitoSecret: false },
    ])
    expect(Object.values((await mine.office.exportAll()).tables).flat()).toEqual([])
    expect((await mine.office.previewRule(true)).scanned).toBe(0)
    expect(await outcomeOf(mine.office.admin('exportTable', { table: 'identities' }))).toBe('InvalidRequest')
    for (const action of [
      'listClaims',
      'listRsvps',
      'listIdentities',
      'listActivity',
      'listEvents',
      'deny',
      'checkEvents',
    ])
      expect(await outcomeOf(mine.office.admin(action, {}))).toBe('NotFound')
    expect((await admin('listTickets', { q: 'ottoline' })).items).toEqual([])
  })

  it("cannot be changed by their numbers, their keys or a person's name", async () => {
    const attempts = [
      ['setTicketState', { id: ids.ticket, state: 'void' }],
      ['releaseTicket', { id: ids.ticket }],
      ['createTicketCodes', { id: ids.ticket }],
      ['revokeCode', { id: ids.code }],
      ['deleteRule', { id: ids.rule }],
      ['saveRule', { id: ids.rule, name: 'Mine', rule: { aturis: [mine.uri], create: true } }],
    ]
    for (const [action, input] of attempts) expect(await outcomeOf(mine.office.admin(action, input))).toBe('NoSuchItem')
    expect((await mine.office.admin('createTicketCodes', { event: 'Fair' })).codes).toEqual([])
    expect(await mine.office.admin('erasePerson', { did: holder.did, email: sold.email })).toEqual({ tickets: 0 })

    const keys = before.tables.tickets.map(({ key }) => key)
    await mine.office.importTickets([
      await imported(sold.slug, { state: 'void', formerKey: keys[0] }),
      ...keys.map((key) => ({ source: 'other', key, state: 'void' })),
    ])
    await mine.office.admin('setWebhookSecret', { seller: 'tito', secret: 'my-own-token' })
    const voided = { ...sold, state_name: 'void', updated_at: '2030-01-01T00:00:00Z' }
    const statuses = [
      await titoWebhook(mine, voided, 'my-own-token'),
      await titoWebhook(theirs, voided, 'my-own-token'),
      await shared.webhook(voided),
    ]
    expect(statuses.map(({ status }) => status)).toEqual([200, 401, 200])
    expect(await earnedBy(holder, linkOf(sold))).toContain(theirs.uri)
    await mine.office.admin('eraseEverything', {})
    await expectUntouched()
  })

  it('cannot be signed for, by a rule, a code or a setting', async () => {
    const sibling = await hostedEvent({}, mine.host)
    for (const uri of [theirs.uri, sibling.uri, (await badgeOf(theirs)).uri]) {
      const outcomes = [
        mine.office.admin('saveRule', { name: 'x', rule: { aturis: [mine.uri, uri], create: true } }),
        mine.office.admin('createCodes', { event: 'x', maxUses: 1, aturis: [uri] }),
        mine.office.admin('setEarnings', { givesPlace: true, badge: uri }),
      ].map(outcomeOf)
      expect(await Promise.all(outcomes)).toEqual(Array(3).fill('NotYoursToGive'))
    }
    // Their rule takes any ticket, and so does one of the operator's.
    const { ruleId } = await shared.ticketed('Fair', { create: true })
    expect(await earnedBy(await person(), await codeOf(mine, { event: 'Fair' }))).toEqual([mine.uri])
    await admin('deleteRule', { id: ruleId })
    expect(
      await outcomeOf(mine.office.admin('createCodes', { event: 'x', maxUses: 1, code: 'NUIT-DES-ETABLIS' })),
    ).toBe('InvalidRequest')
  })

  it('are not hidden by an import of the same secret', async () => {
    const code = await codeOf(theirs)
    await mine.office.importTickets([await imported(code, { key: 'shadow', state: 'void' })])
    expect(await earnedBy(await person(), code)).toContain(theirs.uri)
  })
})

it("lets a co-host run the tickets, with only the event's own badges, and not erase them all", async () => {
  const helper = await person()
  const fair = await hostedEvent({ hosts: [{ did: helper.did, role: 'host' }] })
  const office = helper.client.forEvent(fair.uri)
  const [forIt, other] = [await badgeOf(fair, { event: fair.uri }), await badgeOf(fair)]
  const choose = ({ uri }) => outcomeOf(office.admin('setEarnings', { givesPlace: true, badge: uri }))
  expect([await choose(other), await choose(forIt)]).toEqual(['NotYoursToGive', 'ok'])
  expect(await earnedBy(await person(), await codeOf({ office }))).toEqual([fair.uri, forIt.uri])
  expect(await outcomeOf(office.admin('eraseEverything', {}))).toBe('NotTheHost')
})

it("keeps what each batch of the operator's codes gives apart, and leaves nothing of one that fails", async () => {
  const [first, second] = [await hostedEvent({}, shared.operator()), await hostedEvent({}, shared.operator())]
  const batch = ({ uri }, more = {}) =>
    admin('createCodes', { event: 'Same label', maxUses: 1, aturis: [uri], ...more })
  expect(await outcomeOf(batch(first, { expiresAt: 1 }))).toBe('ExpiryInPast')
  await batch(first)
  const guest = await person()
  expect(await earnedBy(guest, (await batch(second)).codes[0])).toEqual([second.uri])
  expect(await earnedBy(guest)).toEqual([second.uri])
})

it('gives a code its use back when its ticket is released', async () => {
  const fair = await hostedEvent()
  const [code, first, second] = [await codeOf(fair), await person(), await person()]
  await first.claim(code)
  const [{ id }] = await listed(fair, 'listTickets')
  for (const _ of ['once', 'again']) await fair.office.admin('releaseTicket', { id })
  expect([await outcomeOf(second.claim(code)), await outcomeOf(first.claim(code))]).toEqual(['ok', 'CodeUsedUp'])
  expect(await fair.door()).toEqual({ [first.did]: 'cancelled', [second.did]: 'confirmed' })
})

it('corrects a name in place, also on a ticket that the first release imported', async () => {
  const fair = await hostedEvent()
  const listOf = async (name) =>
    (await readAttendees(Buffer.from(`Name,Email,Ticket\n${name},odile@example.org,Day`), { event: 'Fair' })).tickets
  const [{ formerKey, ...ticket }] = await listOf('Odlie')
  await fair.office.importTickets([{ ...ticket, key: formerKey }])
  expect(await fair.office.importTickets(await listOf('Odlie'))).toEqual({ added: 0, updated: 0, unchanged: 1 })
  expect(await fair.office.importTickets(await listOf('Odile'))).toEqual({ added: 0, updated: 1, unchanged: 0 })
  expect(await listed(fair, 'listTickets')).toMatchObject([{ name: 'Odile' }])
})

it("erases a person and then everything, tells the door, and exports no webhook's secret", async () => {
  const fair = await hostedEvent()
  await fair.office.admin('setWebhookSecret', { seller: 'tito', secret: TITO_TOKEN })
  const [sold, ann, ben] = [titoTicket('Fair', { name: 'Perpetua Vane' }), await person(), await person()]
  await titoWebhook(fair, sold)
  await ann.claim(linkOf(sold))
  await ben.claim(await codeOf(fair))
  const exported = async (client) => JSON.stringify(await client.exportAll())
  expect(await exported(fair.office)).toContain('Perpetua')
  expect((await exported(fair.office)) + (await exported(shared.client))).not.toContain(TITO_TOKEN)

  expect(await fair.office.admin('erasePerson', { did: ann.did })).toEqual({ tickets: 1 })
  await titoWebhook(fair, { ...sold, updated_at: '2030-01-01T00:00:00Z' })
  expect(await exported(fair.office)).not.toMatch(new RegExp(`Perpetua|${ann.did}`))
  expect(await fair.door()).toEqual({ [ann.did]: 'cancelled', [ben.did]: 'confirmed' })

  expect(await fair.office.admin('eraseEverything', {})).toEqual({ tickets: 1 })
  expect(Object.values((await fair.office.exportAll()).tables).flat()).toEqual([])
  expect([(await fair.door())[ben.did], (await titoWebhook(fair, sold)).status]).toEqual(['cancelled', 401])
})

it('limits a host across their events, still updates what is there, and has room again after an erasure', async () => {
  const full = await hostedEvent()
  const next = await hostedEvent({}, full.host)
  const tickets = Array.from({ length: HOST_LIMITS.tickets }, (_, i) => ({
    source: 'other',
    key: `${i}`,
    state: 'valid',
  }))
  await full.office.importTickets(tickets)
  expect(await outcomeOf(next.office.importTickets([tickets[0]]))).toBe('HostLimitReached')
  expect(await full.office.importTickets([{ ...tickets[0], state: 'void' }])).toMatchObject({ updated: 1 })
  expect(await outcomeOf((await hostedEvent()).office.importTickets([tickets[0]]))).toBe('ok')
  await full.office.admin('eraseEverything', {})
  expect(await outcomeOf(next.office.importTickets([tickets[0]]))).toBe('ok')
})

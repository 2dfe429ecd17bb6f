import { kCurrentWorker } from 'miniflare'
import { expect, it } from 'vitest'
import { erasedName } from '../../src/domain/admission/desk.ts'
import { DAY } from '../../src/lib/time/instants.ts'
import { sharedIssuer } from '../issuer/testing/issuer-under-test.ts'
import { linkOf, titoTicket } from '../issuer/testing/tito.ts'
import { inDays } from '../testing/records.ts'
import { CONFIRMED, reply, visitor } from './testing/desk-under-test.ts'

const shared = sharedIssuer({ adapt: (worker) => ({ ...worker, serviceBindings: { SELF: kCurrentWorker } }) })
const { admin, ticketed, webhook } = shared

async function guest() {
  const { account, claim } = await shared.person()
  return { ...visitor(account, shared.index), claim }
}
const owner = () => visitor(shared.host, shared.index)
const standingOf = async (who, event) => (await who.desk(event)).admission?.standing
const idOf = async (name) => (await admin('listTickets', { q: name })).items[0].id
const ledger = () => shared.index.worker.database('ISSUER_DB')

it('confirms a holder, and cancels at once by whichever path the ticket ends', async () => {
  const { event } = await ticketed('Gala')
  const [ann, ben] = [await guest(), await guest()]
  const bought = titoTicket('Gala')
  await webhook(bought)
  await ben.answer(event)
  const { offers } = await ann.claim(linkOf(bought))
  await ann.answer(event)
  await expect.poll(() => ann.desk(event)).toMatchObject({ admission: CONFIRMED, signed: offers[0].record })
  await ben.stands(event, { standing: 'needsTicket', seats: 1 })
  await owner().decide(event, ann, 'confirmed')

  const id = await idOf('gala')
  const version = (day, fields) => webhook({ ...bought, updated_at: inDays(day), ...fields })
  const steps = [
    [() => admin('setTicketState', { id, state: 'void' }), 'cancelled'],
    [() => admin('setTicketState', { id, state: 'valid' }), 'confirmed'],
    [() => version(1, { state_name: 'void' }), 'cancelled'],
    [() => version(2, {}), 'confirmed'],
    [() => admin('deny', { subject: ann.did }), 'cancelled'],
    [() => admin('allow', { subject: ann.did }), 'confirmed'],
    [() => version(3, { email: 'ines@example.org' }), 'cancelled'],
  ]
  let { cursor } = await owner().desk(event)
  for (const [step, outcome] of steps) {
    await step()
    const view = await owner().desk(event, cursor)
    expect(view.entries).toMatchObject([{ guest: ann.did, value: { outcome, basis: 'ticket', by: shared.did } }])
    expect(await standingOf(ann, event)).toBe(outcome)
    cursor = view.cursor
  }
})

it('keeps refusing an erased holder, without their name', async () => {
  const { event } = await ticketed('Ball')
  const [ann, other] = [await guest(), await owner().host({ entry: 'approval' })]
  await ann.claim((await admin('createCodes', { event: 'Ball', maxUses: 1 })).codes[0])
  await ann.answer(event)
  await ann.put(other, [reply(other, ann.did)])
  await owner().decide(other, ann, 'declined')
  const { cursor } = await owner().desk(event)
  await admin('erasePerson', { did: ann.did })

  const name = await erasedName(event.uri, ann.did)
  const entries = [{ guest: name, value: { guest: name, outcome: 'cancelled', basis: 'ticket' } }]
  expect(await owner().desk(event, cursor)).toMatchObject({ reset: true, entries })
  expect((await owner().desk(other)).entries).toEqual([])
  await owner().decide(event, ann, 'confirmed')
  expect(await ann.desk(event)).toMatchObject({ entries: [entries[0], {}], admission: { standing: 'cancelled' } })
})

it('gives no more places than there are, and spends no code and binds no ticket for one that it withholds', async () => {
  const admission = { entry: 'ticket', capacity: 3 }
  const event = await owner().host(admission)
  await ticketed('Supper', { aturis: [event.uri] })
  const [code] = (await admin('createCodes', { event: 'Supper', maxUses: 20 })).codes
  const [invited, ...crowd] = await Promise.all(Array.from({ length: 7 }, guest))
  await owner().decide(event, invited, 'confirmed')
  const claims = await Promise.all(crowd.map(({ claim }) => claim(code)))
  const FULL = { offers: [], withheld: [{ uri: event.uri, reason: 'full' }] }
  expect(claims.filter(({ offers }) => !offers.length)).toEqual(Array(4).fill(FULL))
  expect((await admin('listCodes', { q: 'supper' })).items).toMatchObject([{ uses: 2 }])

  const [lucky, late] = [1, 0].map((count) => crowd[claims.findIndex(({ offers }) => offers.length === count)])
  const bought = titoTicket('Supper')
  await webhook(bought)
  expect(await late.claim(linkOf(bought))).toEqual(FULL)
  const { items } = await admin('listTickets', { q: 'supper' })
  expect(items.find(({ source }) => source === 'tito')).not.toHaveProperty('did')
  expect([(await lucky.claim(code)).offers.length, (await invited.claim(code)).offers.length]).toEqual([1, 1])

  const { id } = (await admin('listTickets', {})).items.find(({ did }) => did === lucky.did)
  await admin('setTicketState', { id, state: 'void' })
  expect((await late.claim(linkOf(bought))).offers).toHaveLength(1)
})

it('gives the badge of a ticket to a full event, and the place once there is one', async () => {
  const { event, badge } = await ticketed('Tasting', {}, { admission: { entry: 'ticket', capacity: 1 } })
  const [code] = (await admin('createCodes', { event: 'Tasting', maxUses: 2 })).codes
  const [ann, ben] = [await guest(), await guest()]
  await ann.claim(code)
  expect(await ben.claim(code)).toMatchObject({
    offers: [{ subject: { uri: badge.uri } }],
    withheld: [{ reason: 'full' }],
  })
  await owner().host({ entry: 'ticket', capacity: 2 }, {}, event.rkey)
  expect([(await ben.claim()).offers.length, await standingOf(ben, event)]).toEqual([2, 'confirmed'])
})

it('drops a desk long after its event and its last entry', async () => {
  const [past, coming] = [await owner().host({}, { startsAt: inDays(-100) }), await owner().host({})]
  const sealed = { owner: shared.host.did, secret: 'c2VjcmV0IG9mIGEgc2VhbGVkIGRlc2s' }
  for (const event of [past, coming]) await owner().put(event, [reply(event, shared.host.did)])
  await owner().put(sealed, [{ kind: 'reply', guest: 'name', ciphertext: 'AAAA', at: inDays(0) }])
  await expect.poll(() => owner().desk(coming)).toMatchObject({ automatic: true })
  const { SELF } = await shared.index.worker.bindings()
  const sizesAfter = async (days) => {
    await SELF.scheduled({ scheduledTime: new Date(Date.now() + days * DAY) })
    return Promise.all([past, coming, sealed].map(async (desk) => (await owner().desk(desk)).entries.length))
  }
  expect([await sizesAfter(80), await sizesAfter(91), await sizesAfter(401)]).toEqual([
    [1, 1, 1],
    [0, 1, 1],
    [0, 0, 0],
  ])
})

it("decides the tickets that were claimed before there were desks, and follows the operator's denylist", async () => {
  const { event } = await ticketed('Revue')
  const [code] = (await admin('createCodes', { event: 'Revue', maxUses: 3 })).codes
  const holders = [await guest(), await guest(), await guest()]
  for (const { claim } of holders) await claim(code)
  await admin('setTicketState', { id: (await admin('listTickets', { limit: 1 })).items[0].id, state: 'void' })

  const db = await ledger()
  const undo = [
    'DELETE FROM desk_entries',
    'DROP TABLE operator_denylist',
    'DROP INDEX grants_by_ticket',
    'DROP VIEW ticket_changed',
    ...['ticket_granted', 'granted_ticket_changed', 'holder_denied', 'holder_allowed'].map(
      (name) => `DROP TRIGGER ${name}`,
    ),
    "DELETE FROM migrations WHERE name = '0007_ticket_decisions.sql'",
  ]
  await db.batch(undo.map((statement) => db.prepare(statement)))
  await shared.index.restart({ DENYLIST: holders[1].did })
  await expect
    .poll(() => Promise.all(holders.map((holder) => standingOf(holder, event))))
    .toEqual(['confirmed', 'cancelled', 'cancelled'])
})

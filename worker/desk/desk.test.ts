import { beforeAll, describe, expect, it } from 'vitest'
import { getCoHostedEvents } from '../../src/atproto/api/co-hosts-api.ts'
import { getDesks, putDeskEntries } from '../../src/atproto/api/desk-api.ts'
import { query } from '../../src/atproto/xrpc.ts'
import { readDecision, rulingOf } from '../../src/domain/admission/decision.ts'
import { nameAtDesk } from '../../src/domain/admission/desk.ts'
import { EVENT } from '../../src/domain/records/nsids.ts'
import { outcomeOf } from '../issuer/testing/issuer-under-test.ts'
import { sharedIndex } from '../testing/index-under-test.ts'
import { anEvent, inDays, UNLISTED } from '../testing/records.ts'
import { CONFIRMED, decision, reply, visitors } from './testing/desk-under-test.ts'

const shared = sharedIndex()
let owner, host, door, ann, ben
let hosts
beforeAll(async () => {
  ;[owner, host, door, ann, ben] = await visitors(shared.sandbox, shared.index, 5)
  hosts = [
    { did: host.did, role: 'host' },
    { did: door.did, role: 'door' },
  ]
})

const APPROVAL = { entry: 'approval', capacity: 5 }
const staffed = (admission = APPROVAL) => owner.host(admission, { hosts })
const strangers = (count) => Array.from({ length: count }, (_, i) => `did:web:guest${i}.example`)
const rulingIn = ({ entries }) => rulingOf(entries.map(({ value }) => readDecision(value)))?.outcome
const ledger = async (sql) => (await (await shared.index.worker.database('ISSUER_DB')).prepare(sql).all()).results

describe('an open desk', () => {
  it('shows each role its part, and a decline only to the hosts and the guest', async () => {
    const event = await staffed()
    await ann.put(event, [reply(event, ann.did, { answers: { diet: 'Vegan' } })])
    await Promise.all([ann.answer(event), ben.answer(event)])
    await host.decide(event, ann, 'declined')
    await host.decide(event, ben, 'confirmed')
    await ann.stands(event, { standing: 'declined', seats: 1 })
    await ben.stands(event, CONFIRMED)

    const views = await Promise.all([owner, host, door, ann, ben].map(({ desk }) => desk(event)))
    expect(
      views.map(({ role, entries }) => [role, ...entries.map(({ kind, value }) => value.outcome ?? kind)]),
    ).toEqual([
      ['owner', 'reply', 'declined', 'confirmed'],
      ['host', 'reply', 'declined', 'confirmed'],
      ['door', 'released', 'confirmed'],
      ['guest', 'reply', 'declined'],
      ['guest', 'confirmed'],
    ])
    expect(views.map(({ placesLeft }) => placesLeft)).toEqual([4, 4, 4, 4, 4])
    expect(JSON.stringify(views[4])).not.toContain(ann.did)
  })

  it('has door staff refuse a declined guest whom the queue confirmed later, until a host relents', async () => {
    const event = await staffed()
    const at = Date.now()
    await owner.decide(event, ann, 'confirmed', { basis: 'queue', at: at + 1 })
    const before = await door.desk(event)
    await host.decide(event, ann, 'declined', { at })
    const after = await door.desk(event, before.cursor)
    expect([rulingIn(before), after.reset, rulingIn(after)]).toEqual(['confirmed', true, 'released'])
    await owner.decide(event, ann, 'confirmed', { at: at + 2 })
    expect(rulingIn(await door.desk(event, after.cursor))).toBe('confirmed')

    const open = await staffed({ entry: 'free' })
    await host.decide(open, ann, 'declined')
    expect(rulingIn(await door.desk(open))).toBe('declined')
  })

  it('keeps the latest entry in each slot, in the order heard, and pages them', async () => {
    const event = await staffed()
    const all = strangers(600).map((guest) => decision(event, guest, 'released', host.did))
    const held = []
    for (let i = 0; i < all.length; i += 100) held.push(...(await host.put(event, all.slice(i, i + 100))))
    expect(held.map(({ value }) => value)).toEqual(all.map(({ value }) => value))
    const heard = held.map(({ heardAt }) => Date.parse(heardAt))
    expect([...new Set(heard)].toSorted((a, b) => a - b)).toEqual(heard)

    const first = await host.desk(event)
    const second = await host.desk(event, first.cursor)
    expect([first.reset, first.more, second.reset, second.more]).toEqual([true, true, undefined, undefined])
    expect([...first.entries, ...second.entries]).toEqual(held)

    const earlier = decision(event, all[1].guest, 'confirmed', host.did, { at: 1 })
    const later = decision(event, all[2].guest, 'confirmed', host.did)
    const [repeated, kept, replaced] = await host.put(event, [all[0], earlier, later])
    expect([repeated, kept, replaced.value]).toEqual([held[0], held[1], later.value])
    expect((await host.desk(event, second.cursor)).entries).toEqual([replaced])
  })

  it('refuses what a caller may not leave, and says what is wrong with the rest', async () => {
    const [event, other] = [await staffed(), await staffed()]
    const forbidden = [
      [ann, decision(event, ann.did, 'confirmed', ann.did)],
      [ann, reply(event, ben.did)],
      [door, decision(event, ann.did, 'confirmed', door.did)],
      [host, decision(event, ann.did, 'confirmed', owner.did)],
      [host, decision(event, ann.did, 'confirmed', host.did, { basis: 'ticket' })],
      [host, reply(event, ann.did)],
    ]
    for (const [caller, entry] of forbidden) expect(await outcomeOf(caller.put(event, [entry]))).toBe('NotTheHost')
    const faulty = [
      [reply(other, ann.did), 'is about another event'],
      [{ ...reply(event, ben.did), guest: ann.did }, 'two different guests'],
      [reply(event, ann.did, { answers: { essay: 'é'.repeat(10_000) } }), 'is over 18000 bytes'],
      [decision(event, ann.did, 'maybe', ann.did), 'is not a decision'],
    ]
    for (const [entry, problem] of faulty) await expect(ann.put(event, [entry])).rejects.toThrow(problem)
    await expect(getDesks(ann.worker, [{}])).rejects.toThrow('"sealed" is required')
    expect((await owner.desk(event)).entries).toEqual([])
    expect(
      await owner.put(
        event,
        forbidden.map(([, entry]) => entry),
      ),
    ).toHaveLength(6)
  })

  it('bounds the replies of one account', async () => {
    const [flooder] = await visitors(shared.sandbox, shared.index, 1)
    const event = await staffed()
    await flooder.put(event, [reply(event, flooder.did)])
    await ledger(`
      WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 999)
      INSERT INTO desk_entries SELECT 'at://' || i, '${flooder.did}', 'reply', '', 1, 1, '{}' FROM n`)
    const other = await staffed()
    const outcomes = [event, other].map((each) => outcomeOf(flooder.put(each, [reply(each, flooder.did)])))
    expect(await Promise.all(outcomes)).toEqual(['ok', 'TooManyEntries'])
  })

  it('takes a token for the method itself too, and reads 25 desks without writing', async () => {
    const event = await staffed()
    const exact = owner.as((method) => method)
    await putDeskEntries(exact, { eventUri: event.uri, entries: [reply(event, owner.did)] })
    const spent = () => shared.index.sql('SELECT count(*) FROM spent_tokens')
    const before = await spent()
    const views = await getDesks(exact, Array(25).fill({ eventUri: event.uri }))
    expect([views.flatMap(({ entries }) => entries).length, await spent()]).toEqual([25, before])
    const wrong = owner.as(() => 'community.calendar.putDiscreetRSVP')
    expect(await outcomeOf(getDesks(wrong, []))).toBe('BadJwtLexiconMethod')
  })

  it('lets co-hosts in at once, and keeps their decisions when they are removed', async () => {
    const event = await staffed()
    const asks = (caller, method) =>
      outcomeOf(query(caller.worker, `community.calendar.${method}`, { eventUri: event.uri }))
    const access = (method) => Promise.all([host, door, ann].map((caller) => asks(caller, method)))
    await host.decide(event, ann, 'confirmed')
    expect(await access('getDiscreetRSVPs')).toEqual(['ok', 'NotTheHost', 'NotTheHost'])
    expect(await access('getTicketHolders')).toEqual(['ok', 'ok', 'NotTheHost'])

    const { cursor } = await host.desk(event)
    await owner.host(APPROVAL, {}, event.rkey)
    await expect.poll(() => host.desk(event, cursor)).toMatchObject({ role: 'guest', reset: true, entries: [] })
    expect(await outcomeOf(host.decide(event, ben, 'confirmed'))).toBe('NotTheHost')
    expect(await access('getDiscreetRSVPs')).toEqual(Array(3).fill('NotTheHost'))
    await ann.stands(event, CONFIRMED)
  })
})

it('keeps a sealed desk by its secret, and stores no name of anything', async () => {
  const sealed = { owner: owner.did, secret: 'c2VjcmV0IG9mIGEgc2VhbGVkIGRlc2s' }
  const [hostName, doorName, annName, benName] = await Promise.all(
    [host, door, ann, ben].map(({ did }) => nameAtDesk(sealed.secret, did)),
  )
  const entry = (kind, guest, slot?) => ({ kind, guest, slot, ciphertext: 'A'.repeat(24_000), at: inDays(0) })
  await ann.put(sealed, [entry('reply', annName)])
  expect(await outcomeOf(host.put(sealed, [entry('decision', annName)]))).toBe('NotTheHost')
  const staff = [
    { name: hostName, role: 'host' },
    { name: doorName, role: 'door' },
  ]
  await owner.put(sealed, [], staff)
  const slots = Array.from({ length: 100 }, (_, i) => entry('decision', benName, `slot ${i}`))
  expect(await host.put(sealed, slots)).toMatchObject(slots)
  const refused = [
    ann.put(sealed, [entry('decision', annName)]),
    ann.put(sealed, [entry('reply', benName)]),
    door.put(sealed, [entry('decision', annName)]),
    host.put(sealed, [], []),
  ]
  expect(await Promise.all(refused.map(outcomeOf))).toEqual(Array(4).fill('NotTheHost'))

  const kindsFor = async ({ desk }, address = sealed) => {
    const { role, entries } = await desk(address)
    return [role, ...new Set(entries.map(({ kind }) => kind))]
  }
  expect(await Promise.all([host, door, ann].map((caller) => kindsFor(caller)))).toEqual([
    ['host', 'reply', 'decision'],
    ['door', 'decision'],
    ['guest', 'reply'],
  ])
  expect(await kindsFor(ann, { ...sealed, owner: ann.did })).toEqual(['owner'])
  const { entries, cursor, ...rest } = await owner.desk(sealed)
  expect(rest).toEqual({ role: 'owner', reset: true, more: true, staff })
  expect(entries.length + (await owner.desk(sealed, cursor)).entries.length).toBe(101)

  const stored = JSON.stringify(
    await ledger("SELECT * FROM desks JOIN desk_entries USING (desk) WHERE desk LIKE 'sealed:%'"),
  )
  expect(stored).toContain(annName)
  expect(stored).not.toMatch(new RegExp(`did:|at://|${sealed.secret}`))
})

it('lists the listed events to come that name a co-host', async () => {
  const did = 'did:web:co-host.example'
  const publish = (name, fields, rkey?) =>
    owner.account.put(EVENT, anEvent(name, { hosts: [{ did, role: 'door' }], ...fields }), rkey)
  await publish('Unlisted', UNLISTED)
  await publish('Over', { startsAt: inDays(-3) })
  await publish('Speaking', { hosts: [{ did, role: 'speaker' }] })
  const later = await publish('Later', { startsAt: inDays(9) })
  await publish('Sooner', {})
  const page = (cursor?) => getCoHostedEvents({ origin: shared.index.url, fetch }, { did, limit: 1, cursor })
  await expect.poll(() => page()).toMatchObject({ events: [{ value: { name: 'Sooner' } }] })
  expect(await page((await page()).cursor)).toEqual({ events: [expect.objectContaining({ uri: later.uri })] })
  await publish('Later', { hosts: [] }, later.rkey)
  await expect.poll(() => shared.index.names('getCoHostedEvents', { did })).toEqual(['Sooner'])
})

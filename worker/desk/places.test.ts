import { beforeAll, describe, expect, it } from 'vitest'
import { ownDid } from '../../src/atproto/api/worker-identity.ts'
import { networkEvidence } from '../../src/atproto/identity/evidence.ts'
import { query } from '../../src/atproto/xrpc.ts'
import { verifyRecord } from '../../src/domain/attest/verify.ts'
import { EVENT, RSVP } from '../../src/domain/records/nsids.ts'
import { sharedIndex, startIndex } from '../testing/index-under-test.ts'
import { inDays } from '../testing/records.ts'
import { standIn } from '../testing/stand-in.ts'
import { CONFIRMED, reply, visitors, waiting } from './testing/desk-under-test.ts'

const shared = sharedIndex()
let owner, ann, ben, cat, dan
beforeAll(async () => {
  ;[owner, ann, ben, cat, dan] = await visitors(shared.sandbox, shared.index, 5)
  await shared.index.fetch('/api/issuer')
})

const free = (capacity, rest = {}) => ({ entry: 'free', capacity, waitlist: true, ...rest })

/** Whom the server's own decisions confirm. */
const given = async (event) =>
  (await owner.desk(event)).entries
    .filter(({ value }) => value.outcome === 'confirmed' && value.by === ownDid(shared.index.url))
    .map(({ guest }) => guest)

/** Resolves once every change so far has had its round. */
async function settled() {
  await shared.sandbox.bridge.caughtUp()
  const marker = await owner.host(free(1))
  await dan.answer(marker)
  await dan.stands(marker, CONFIRMED)
  const ledger = await shared.index.worker.database('ISSUER_DB')
  const due = 'SELECT * FROM rounds_due'
  await expect
    .poll(async () => [...(await shared.index.sql(due)), ...(await ledger.prepare(due).all()).results])
    .toEqual([])
}

async function queueUp(event, ...guests) {
  for (const guest of guests) await guest.answer(event)
}

describe('a free event', () => {
  it('confirms in order, signs once, and promotes when a guest leaves or places are added', async () => {
    const event = await owner.host(free(1))
    await queueUp(event, ann, ben, cat, dan)
    await ann.stands(event, CONFIRMED)
    await dan.stands(event, waiting(3))
    const { signed, ...view } = await ann.desk(event)
    expect(view).toMatchObject({ automatic: true, placesLeft: 0, entries: [{ value: { basis: 'queue' } }] })
    const evidence = networkEvidence({ plcUrl: shared.sandbox.plcUrl, fetch, allowHttp: true }, Date.now)
    expect((await verifyRecord({ repo: ann.did, collection: RSVP, record: signed }, evidence)).kind).toBe('host')
    expect([(await ann.desk(event)).signed, (await ben.desk(event)).signed]).toEqual([signed, undefined])

    await ann.withdraw(event)
    await ben.stands(event, CONFIRMED)
    await ben.answer(event, 'interested')
    await cat.stands(event, CONFIRMED)
    await ann.answer(event)
    await ann.stands(event, waiting(2))
    await owner.host(free(2), {}, event.rkey)
    await expect.poll(() => given(event)).toEqual([cat.did, dan.did])
  })

  it('counts friends, and lets nobody pass a party that does not fit yet', async () => {
    const event = await owner.host(free(3, { friends: 1 }))
    for (const guest of [ann, ben]) await guest.put(event, [reply(event, guest.did, { friends: 1 })])
    await queueUp(event, ann, ben, cat)
    await ann.stands(event, { standing: 'confirmed', seats: 2 })
    await ben.stands(event, waiting(1, 2))
    await cat.stands(event, waiting(2))
    await ann.put(event, [reply(event, ann.did)])
    await ben.stands(event, { standing: 'confirmed', seats: 2 })
    await cat.stands(event, waiting(1))
    expect(await given(event)).toEqual([ben.did, ann.did])
  })

  it("gives a declined guest's place to the next, and the open queue does not tell", async () => {
    const event = await owner.host(free(1))
    await owner.decide(event, ann, 'declined')
    await queueUp(event, ann, ben, cat, dan)
    const open = () =>
      Promise.all(
        [ann, ben, cat, dan].map(({ did }) => shared.index.ask('getQueuePlace', { eventUri: event.uri, did })),
      )
    const inOrder = [{ standing: 'confirmed' }, ...[1, 2, 3].map((position) => ({ standing: 'waitlisted', position }))]
    await ben.stands(event, CONFIRMED)
    await dan.stands(event, waiting(2))
    expect(await open()).toMatchObject(inOrder)
    await owner.decide(event, ben, 'declined')
    await cat.stands(event, CONFIRMED)
    await ben.stands(event, { standing: 'declined', seats: 1 })
    expect(await open()).toMatchObject(inOrder)
    expect((await ben.desk(event)).signed).toBeUndefined()
  })

  it('keeps a turn and a place across Public and Host only, and frees it for an anonymous answer', async () => {
    const event = await owner.host(free(1))
    await queueUp(event, ann, ben, cat)
    await cat.stands(event, waiting(2))
    const arrivals = async () =>
      (await shared.index.ask('getGuests', { eventUri: event.uri })).rsvps.map(({ did, seenAt }) => ({ did, seenAt }))
    const before = await arrivals()
    for (const [i, guest] of [ann, ben].entries()) {
      expect((await guest.answerDiscreetly(event, 'host')).rsvp).toMatchObject(before[i])
      await guest.withdraw(event)
    }
    await settled()
    const { rsvps } = await query(owner.worker, 'community.calendar.getDiscreetRSVPs', { eventUri: event.uri })
    expect(rsvps.map(({ seenAt }) => seenAt).toSorted()).toEqual([before[0].seenAt, before[1].seenAt])
    expect([(await ann.desk(event)).signed, await given(event)]).toEqual([undefined, [ann.did]])

    // The discreet answers go before the stream has brought the public ones.
    await shared.sandbox.bridge.stop()
    for (const guest of [ann, ben]) {
      await guest.answer(event)
      await guest.answerDiscreetly(event)
    }
    expect(await arrivals()).toEqual(before)
    await shared.sandbox.bridge.start()
    await settled()
    expect(await given(event)).toEqual([ann.did])

    await ann.answerDiscreetly(event, 'anonymous')
    await ann.withdraw(event)
    await ben.stands(event, CONFIRMED)
  })

  it('does not let a host probe for an anonymous answer', async () => {
    const event = await owner.host(free(5))
    await ann.answerDiscreetly(event, 'anonymous')
    for (const guest of [ann, ben]) await owner.decide(event, guest, 'confirmed')
    await settled()
    expect((await owner.desk(event)).entries.map(({ value }) => value.outcome)).toEqual(['confirmed', 'confirmed'])
  })
})

it('gives no place for approval or a ticket, without consent, or once an event is over or off', async () => {
  const events = [
    await owner.host({ entry: 'approval', capacity: 5 }),
    await owner.host({ entry: 'ticket', capacity: 5 }),
    await owner.host(free(5), { issuers: ['did:web:elsewhere.example'] }),
    await owner.host(free(5), { startsAt: inDays(-2) }),
    await owner.host(free(5), { status: `${EVENT}#cancelled` }),
  ]
  for (const event of events) await ann.answer(event)
  await settled()
  const views = await Promise.all(events.map((event) => ann.desk(event)))
  expect(views.map(({ admission, automatic, entries }) => [admission.standing, automatic, ...entries])).toEqual([
    ['pending', true],
    ['needsTicket', true],
    ...Array(3).fill(['pending', false]),
  ])
})

it('gives places during the first backfill, except at an event that is older than the index', async () => {
  const listing = Promise.withResolvers()
  const relay = await standIn(() => listing.promise.then(() => Response.json({ repos: [] })))
  const index = await startIndex(shared.sandbox, { RELAY_URL: relay.url }, { ready: false })
  const [host, guest] = await visitors(shared.sandbox, index, 2)
  await index.fetch('/api/issuer')
  const [{ beganAt }] = await index.sql('SELECT began_at AS beganAt FROM state')
  const madeAt = (at) => host.host(free(1), { createdAt: new Date(at).toISOString() })
  const [older, newer] = [await madeAt(beganAt - 1000), await madeAt(beganAt)]
  for (const event of [older, newer]) await guest.answer(event)

  await guest.stands(newer, CONFIRMED)
  expect(await guest.desk(older)).toMatchObject({ automatic: false, admission: { standing: 'pending' } })
  listing.resolve()
  await guest.stands(older, CONFIRMED)
})

describe('after an outage', () => {
  it('counts the proofs that the owner made meanwhile, and keeps the order of arrival', async () => {
    const event = await owner.host(free(2))
    await settled()
    await shared.index.stop()
    await queueUp(event, ann, ben, cat, dan)
    await owner.prove(event, cat, { decidedAt: inDays(0), limit: 2 })
    await shared.index.restart()
    await settled()
    expect(await given(event)).toEqual([ann.did])
    await Promise.all([cat.stands(event, CONFIRMED), ben.stands(event, waiting(1)), dan.stands(event, waiting(2))])
  })

  it('decides nothing while the stream is away, and goes by the owner for who hosts', async () => {
    const event = await owner.host(free(1))
    await settled()
    await shared.sandbox.bridge.stop()
    await ann.answerDiscreetly(event, 'host')
    await owner.host(free(1), { hosts: [{ did: ben.did, role: 'host' }] }, event.rkey)
    await owner.prove(event, cat)
    await expect.poll(() => ben.desk(event)).toMatchObject({ role: 'host', automatic: false })
    expect((await ben.decide(event, dan, 'declined')).entries).toHaveLength(1)
    await shared.sandbox.bridge.start()
    await settled()
    expect(await given(event)).toEqual([])
    await ann.stands(event, waiting(1))
  })

  it('frees no place because a rebuilt index lacks its answer', async () => {
    const event = await owner.host(free(2))
    await ann.answer(event)
    await ben.answerDiscreetly(event, 'host')
    await cat.answer(event)
    await settled()
    const { entries } = await owner.desk(event)
    expect(entries).toHaveLength(2)

    await ann.account.agent.com.atproto.server.deactivateAccount({})
    const tables = `
      SELECT name FROM sqlite_master
      WHERE type = 'table' AND name NOT GLOB 'sqlite_*' AND name NOT GLOB '_cf_*' AND name NOT GLOB 'search_*'`
    const db = await shared.index.worker.database()
    await db.batch((await shared.index.sql(tables)).map(({ name }) => db.prepare(`DROP TABLE ${name}`)))
    await shared.index.worker.indexed()
    await settled()
    expect(await owner.desk(event)).toMatchObject({ entries, automatic: true })
    await cat.stands(event, waiting(1))
  })
})

import { lacksPermission, retry } from '../../store/outbox/attempts.ts'
import { discard, restore } from '../../store/outbox/discard.ts'
import { eventRecord, loseReply, loseRequest, reply, sandboxForFile, TestDevice } from '../testing/device.ts'
import { beforeEach, describe, expect, test } from 'vitest'
import { COLLECTION, EVENT, LEGACY_EVENT, LEGACY_RSVP, RSVP } from '../../domain/records/nsids.ts'
import { addressOf, canonicalEventUri } from '../../domain/records/uris.ts'
import { sampleRecord } from '../../domain/testing/other-apps.ts'
import { enterAccount, forgetAccount } from '../../store/account/accounts.ts'
import { createCollection } from '../../store/collection/commands.ts'
import { deleteEvent } from '../../store/event/delete-event.ts'
import { calendarOf } from '../../store/event/views.ts'
import { conflictOf, insist, resolveConflict } from '../../store/outbox/resolve.ts'
import { reconcile } from '../catch-up/reconcile.ts'
import { refreshEvent } from '../catch-up/refresh-event.ts'
import { SignInEndedError } from './failures.ts'
import { drainOutbox } from './sender.ts'

const sandbox = sandboxForFile()
let me
let phone

beforeEach(async () => {
  me = await sandbox.current.createAccount()
  phone = await TestDevice.open(sandbox.current, me)
})

const values = async (collection) => (await me.list(collection)).map(({ value }) => value)
const names = async () => (await values(EVENT)).map(({ name }) => name)

/** An event of mine that is on the PDS and on the phone. */
async function published(fields) {
  const event = await me.put(EVENT, eventRecord(fields))
  await refreshEvent(phone.network, event.uri)
  return event
}

describe('events', () => {
  test('show before they are sent, and an offline edit and answer arrive once and in order', async () => {
    const uri = await phone.create({ name: 'Frist' })
    await phone.edit(uri, { name: 'First' })
    await phone.answer(uri, 'going')
    expect(await phone.show(uri)).toMatchObject({ event: { name: 'First' }, delivery: 'waiting', counts: { going: 1 } })

    await phone.send()
    const [event] = await me.list(EVENT)
    expect(phone.writes).toEqual(['putRecord', 'putRecord'])
    expect(event.value.name).toBe('First')
    expect(await values(RSVP)).toMatchObject([{ subject: { uri, cid: event.cid } }])
    expect(await phone.outbox()).toEqual([])
  })

  test.each([
    ['request', loseRequest],
    ['reply', loseReply],
    ['server', reply(502, 'UpstreamFailure')],
  ])('a lost %s leaves the intent, and trying again doubles nothing', async (_, fault) => {
    const uri = await phone.create()
    phone.breakNext('putRecord', fault)
    expect(await phone.send()).toBeGreaterThan(Date.now())
    await phone.edit(uri, { name: 'Edited' })
    expect(await phone.outbox()).toHaveLength(2)

    expect(await phone.send()).toBe(Infinity)
    expect(await names()).toEqual(['Edited'])
  })

  test('one that is deleted before it was sent never reaches the PDS', async () => {
    const uri = await phone.create()
    await phone.answer(uri, 'going')
    await deleteEvent(phone.store, me.did, uri, Date.now())
    await phone.send()
    expect([phone.writes, await phone.show(uri)]).toEqual([[], undefined])
  })

  test('an edit that mends a refusal is kept, even if an earlier attempt had landed', async () => {
    const uri = await phone.create()
    phone.breakNext('putRecord', loseReply)
    await phone.send()
    phone.breakNext('getRecord', reply(400, 'InvalidRequest'))
    await phone.send()
    expect(await phone.outbox()).toMatchObject([{ problem: { kind: 'refused' } }])
    await phone.edit(uri, { name: 'Mended' })
    await phone.send()
    expect(await names()).toEqual(['Mended'])
  })

  test('taking back a deletion brings back the edit and answer that it displaced', async () => {
    const { uri } = await published()
    await phone.edit(uri, { name: 'Edited' })
    await phone.answer(uri, 'going')
    const before = await phone.outbox()
    await deleteEvent(phone.store, me.did, uri, Date.now())
    const deleting = await phone.outbox()
    const dropped = await discard(phone.store, deleting[0].id)
    expect(await phone.outbox()).toEqual(before)
    await restore(phone.store, dropped)
    expect(await phone.outbox()).toEqual(deleting)
  })

  test('a server that asks for no wait at all still gets one', async () => {
    await phone.create()
    phone.breakNext('putRecord', reply(429, 'RateLimitExceeded', { 'retry-after': '0' }))
    await phone.send()
    expect(await names()).toEqual([])
  })

  test('one that is deleted after its reply was lost is deleted from the PDS', async () => {
    const uri = await phone.create()
    phone.breakNext('putRecord', loseReply)
    await phone.send()
    await deleteEvent(phone.store, me.did, uri, Date.now())
    await phone.send()
    expect(await names()).toEqual([])
  })

  test('an edit made elsewhere between our read and our write is merged, not overwritten', async () => {
    const { uri, rkey } = await published()
    const [original] = await values(EVENT)
    await phone.edit(uri, { name: 'Mine' })
    phone.breakNext('putRecord', async (send) => {
      await me.put(EVENT, { ...original, description: 'Theirs' }, rkey)
      return send()
    })
    await phone.send()
    expect(await values(EVENT)).toMatchObject([{ name: 'Mine', description: 'Theirs' }])
  })

  test('where both sides changed a field, both are kept until the person chooses', async () => {
    const { uri, rkey } = await published()
    const [original] = await values(EVENT)
    await phone.edit(uri, { name: 'Mine', description: 'Also mine' })
    await me.put(EVENT, { ...original, name: 'Theirs' }, rkey)
    await phone.send()
    const [intent] = await phone.outbox()
    const conflict = await conflictOf(phone.store, intent)
    expect(conflict).toMatchObject({ fields: ['name'], mine: { name: 'Mine' }, theirs: { name: 'Theirs' } })
    expect(await names()).toEqual(['Theirs'])

    await resolveConflict(phone.store, intent.id, conflict.theirs, ['name'])
    await phone.send()
    expect(await values(EVENT)).toMatchObject([{ name: 'Theirs', description: 'Also mine' }])
  })

  test('an edit does not bring back an event deleted elsewhere unless the person insists', async () => {
    const { uri, rkey } = await published()
    await phone.edit(uri, { name: 'Mine' })
    await me.delete(EVENT, rkey)
    await phone.send()
    const [intent] = await phone.outbox()
    expect([intent.problem, await names()]).toEqual([{ kind: 'deletedElsewhere' }, []])

    await insist(phone.store, intent.id)
    await phone.send()
    expect(await names()).toEqual(['Mine'])
  })

  test('editing a legacy event migrates it under its key, and deleting removes both copies', async () => {
    const legacy = await me.put(LEGACY_EVENT, sampleRecord('legacy-array'))
    const uri = canonicalEventUri(legacy.uri)
    await reconcile(phone.network, me.did)
    await phone.edit(uri, { name: 'Migrated' })
    await phone.send()
    expect(await me.list(EVENT)).toMatchObject([
      { uri, value: { name: 'Migrated', description: 'Short games first.' } },
    ])
    expect(await calendarOf(phone.store, me.did)).toHaveLength(1)

    await deleteEvent(phone.store, me.did, uri, Date.now())
    await phone.send()
    expect([await me.list(EVENT), await me.list(LEGACY_EVENT)]).toEqual([[], []])
  })
})

describe('answers', () => {
  test('reuse another app’s RSVP that the device had never seen, and remove the spares', async () => {
    const { uri, cid } = await published()
    await phone.answer(uri, 'going')
    const rsvp = (createdAt) => ({ status: 'interested', subject: { uri }, createdAt })
    await me.put(RSVP, { ...rsvp('2026-02-01T00:00:00.000Z'), createdWith: 'https://atmo.rsvp' }, '838233d80be1b')
    await me.put(RSVP, rsvp('2026-01-01T00:00:00.000Z'))
    await me.put(LEGACY_RSVP, rsvp(undefined))
    await phone.send()
    expect(await me.list(RSVP)).toMatchObject([
      {
        rkey: '838233d80be1b',
        value: { status: `${RSVP}#going`, subject: { uri, cid }, createdWith: 'https://atmo.rsvp' },
      },
    ])
    expect(await me.list(LEGACY_RSVP)).toEqual([])
  })

  test('given offline on two devices end as one record', async () => {
    const { uri } = await published()
    const laptop = await TestDevice.open(sandbox.current, me)
    await refreshEvent(laptop.network, uri)
    await phone.answer(uri, 'interested')
    laptop.clockSkew = 1000
    await laptop.answer(uri, 'going')
    await phone.send()
    await laptop.send()
    expect(await values(RSVP)).toMatchObject([{ status: `${RSVP}#going` }])
  })

  test('that waited do not silently undo a later one from elsewhere', async () => {
    const { uri, cid } = await published()
    await phone.answer(uri, 'going')
    await me.put(RSVP, {
      status: `${RSVP}#notgoing`,
      subject: { uri, cid },
      createdAt: new Date(Date.now() + 1000).toISOString(),
    })
    await phone.send()
    const [intent] = await phone.outbox()
    expect(intent.problem).toEqual({ kind: 'answeredElsewhere', status: 'notgoing', seenBy: 'public' })

    await insist(phone.store, intent.id)
    await phone.send()
    expect(await values(RSVP)).toMatchObject([{ status: `${RSVP}#going` }])
  })

  test('withdrawn offline send nothing; withdrawn after a lost reply delete what landed', async () => {
    const { uri } = await published()
    await phone.answer(uri, 'going')
    await phone.answer(uri, null)
    expect(await phone.outbox()).toEqual([])

    await phone.answer(uri, 'going')
    phone.breakNext('putRecord', loseReply)
    await phone.send()
    await phone.answer(uri, null)
    await phone.send()
    expect([await values(RSVP), phone.writes]).toEqual([[], ['putRecord', 'deleteRecord']])
  })

  test.each([
    [{ startsAt: '2020-01-01T00:00:00.000Z' }, 'ended'],
    [{ status: `${EVENT}#cancelled` }, 'cancelled'],
    [{ rsvpExpected: false }, 'none'],
    [{ additionalData: { externalSource: { url: 'https://example.org', rsvpMode: 'external_only' } } }, 'external'],
  ])('to %j are refused', async (fields, reason) => {
    await expect(phone.answer((await published(fields)).uri, 'going')).rejects.toMatchObject({ reason })
  })

  test('pin the version answered: later changes show, and so do the last details of a deleted event', async () => {
    const host = await sandbox.current.createAccount()
    const record = eventRecord()
    const { uri, rkey } = await host.put(EVENT, record)
    await refreshEvent(phone.network, uri)
    await phone.answer(uri, 'going')
    await phone.send()
    await host.put(EVENT, { ...record, startsAt: '2099-03-12T00:00:00.000Z', theme: 'x' }, rkey)
    await refreshEvent(phone.network, uri)
    expect((await phone.show(uri)).changes).toMatchObject({
      fields: ['start'],
      before: { startsAt: Date.parse(record.startsAt) },
    })

    await phone.answer(uri, 'going')
    await phone.send()
    expect((await phone.show(uri)).changes).toBeUndefined()

    await host.delete(EVENT, rkey)
    await refreshEvent(phone.network, uri)
    expect(await calendarOf(phone.store, me.did)).toMatchObject([{ removed: true, event: { name: 'Repair night' } }])
  })
})

describe('when the PDS says no', () => {
  test('a refused intent blocks only those that depend on it, and can be retried', async () => {
    const refused = await phone.create({ name: 'Refused' })
    await phone.answer(refused, 'going')
    await phone.create({ name: 'Independent' })
    phone.breakNext('putRecord', reply(400, 'InvalidRequest'))
    expect(await phone.send()).toBe(Infinity)
    const [create, answer] = await phone.outbox()
    expect(create.problem).toEqual({ kind: 'refused', reason: 'invalid', detail: 'InvalidRequest here' })
    expect([answer.attempts, await names()]).toEqual([0, ['Independent']])

    await restore(phone.store, await discard(phone.store, create.id))
    await retry(phone.store, create.id)
    await phone.send()
    expect([await names(), (await values(RSVP)).length]).toEqual([['Refused', 'Independent'], 1])
  })

  test('a cover whose blob has gone is refused by name, and an edit mends it', async () => {
    const uri = await phone.create({ media: sampleRecord('atmo-full').media })
    await phone.send()
    expect(await phone.outbox()).toMatchObject([{ problem: { reason: 'pictureMissing' } }])
    await phone.edit(uri, { media: undefined })
    await phone.send()
    expect(await names()).toEqual(['Repair night'])
  })

  test.each([
    ['Retry-After', { 'retry-after': '600' }],
    [
      'RateLimit-Reset, by the server’s clock',
      { date: 'Thu, 01 Jan 2015 00:00:00 GMT', 'ratelimit-reset': '1420071000' },
    ],
  ])('a 429 waits as %s says', async (_, headers) => {
    await phone.create()
    phone.breakNext('putRecord', reply(429, 'RateLimitExceeded', headers))
    await phone.send()
    phone.clockSkew = 540_000
    await phone.send()
    expect(phone.writes).toEqual([])
    phone.clockSkew = 600_000
    await phone.send()
    expect(await names()).toHaveLength(1)
  })

  test('an ended sign-in keeps the intent through a switch of account, and a new one sends it', async () => {
    await phone.create()
    await drainOutbox(phone.network, () => Promise.reject(new SignInEndedError()), true)
    await enterAccount(phone.store, 'did:plc:someoneelse')
    await forgetAccount(phone.store, 'did:plc:someoneelse', Date.now())
    await phone.send()
    expect([phone.writes, (await phone.outbox()).length]).toEqual([[], 1])

    await enterAccount(phone.store, me.did)
    await phone.send()
    expect(await names()).toHaveLength(1)
  })
})

test('reconciling brings in what was made elsewhere and drops what was deleted', async () => {
  const gone = await published({ name: 'Gone' })
  await me.delete(EVENT, addressOf(gone.uri).rkey)
  await me.createMany(
    Array.from({ length: 130 }, (_, i) => ({ collection: EVENT, rkey: `e${i}`, record: eventRecord() })),
  )
  await reconcile(phone.network, me.did)
  const calendar = await calendarOf(phone.store, me.did)
  expect(calendar.map(({ event }) => event.name)).toEqual(Array(130).fill('Repair night'))
})

test('a missing permission holds back only what needs it, until the next sign-in', async () => {
  const me = await sandbox.current.createAccount()
  const phone = await TestDevice.open(sandbox.current, me)
  await createCollection(phone.store, me.did, { name: 'Fairs', description: '' }, Date.now())
  await phone.answer(await phone.create(), 'going')
  phone.breakNext('putRecord', reply(403, 'ScopeMissingError'))
  await phone.send()
  await phone.send()
  const counts = () => Promise.all([COLLECTION, EVENT, RSVP].map(async (each) => (await me.list(each)).length))
  expect([await counts(), (await phone.outbox()).map(lacksPermission)]).toEqual([[0, 1, 1], [true]])

  await enterAccount(phone.store, me.did)
  await phone.send()
  expect([await counts(), await phone.outbox()]).toEqual([[1, 1, 1], []])
})

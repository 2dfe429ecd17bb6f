import { create as createTid } from '@atcute/tid'
import { describe, expect, test } from 'vitest'
import { startIndex } from '../../worker/testing/index-under-test.ts'
import { commitFrame, jetstreamStandIn } from '../../worker/testing/jetstream-stand-in.ts'
import { EVENT, PROFILE, RSVP } from '../domain/records/nsids.ts'
import { DAY, HOUR, MINUTE } from '../lib/time/instants.ts'
import { ingest } from '../store/engine/ingest.ts'
import { reconcile } from '../sync/catch-up/reconcile.ts'
import { eventRecord, TestDevice } from '../sync/testing/device.ts'
import { follow, shownOn } from './testing/live.ts'
import { answer, deviceOf, devices, guestsSeenBy, look, publish, shared } from './testing/people.ts'

const YEAR = 365 * DAY
const revIn = (lead) => createTid((Date.now() + lead) * 1000, 0)
const FORGED = eventRecord({ name: 'Forged' })

describe('a device', () => {
  /** Stores a frame unchecked, as the first release did. */
  const poison = (device, uri, value, lead = YEAR) =>
    ingest(device.store, [{ uri, rev: revIn(lead), record: value && { cid: 'forged', value } }], 'index', Date.now())

  test.each([-2, 0, 2])('whose clock is %i days off refuses frames from the future, and no others', async (days) => {
    const { did } = await shared.sandbox.createAccount()
    const stream = await jetstreamStandIn((send) => {
      send(commitFrame(did, EVENT, 'a', FORGED, { rev: revIn(HOUR) }))
      send(commitFrame(did, EVENT, 'a', FORGED, { rev: revIn(YEAR), timeUs: (Date.now() + YEAR) * 1000 }))
      send(commitFrame(did, EVENT, 'a', eventRecord({ name: 'Genuine' })))
    })
    const device = await TestDevice.open(shared.sandbox, await shared.sandbox.createAccount(), [stream.url])
    device.clockSkew = days * DAY
    follow(device)
    await expect.poll(async () => (await device.show(`at://${did}/${EVENT}/a`))?.event.name).toBe('Genuine')
  })

  test.each([MINUTE, YEAR, -HOUR])('lets its own PDS undo frames that were %i ms ahead', async (lead) => {
    const device = await deviceOf()
    const [edited, deleted] = [await publish(device, {}), await publish(device, {})]
    const invented = `at://${device.did}/${EVENT}/invented`
    await reconcile(device.network, device.did)
    await poison(device, edited, FORGED, lead)
    await poison(device, deleted, undefined, lead)
    await poison(device, invented, FORGED, lead)
    await reconcile(device.network, device.did)
    expect(await Promise.all([edited, deleted, invented].map(device.show))).toMatchObject([
      { event: { name: 'Repair night' } },
      { removed: false },
      { removed: true },
    ])
  })

  test('lets a host’s PDS restore an event, which the stream can then change again', async () => {
    const [host, visitor] = await devices(2)
    const uri = await publish(host, {})
    await expect.poll(() => shared.index.event(uri)).toBeDefined()
    for (const value of [FORGED, undefined]) {
      await poison(visitor, uri, value)
      expect(await look(visitor, uri)).toMatchObject({ removed: false, event: { name: 'Repair night' } })
    }
    follow(visitor)
    await host.edit(uri, { name: 'Renamed' })
    await host.send()
    await shownOn(visitor, uri).toMatchObject({ event: { name: 'Renamed' } })
  })

  test('lets a guest’s PDS restore their answer', async () => {
    const [host, guest] = await devices(2)
    const uri = await publish(host, {})
    await look(guest, uri)
    await answer(guest, uri, 'going')
    await guestsSeenBy(host, uri).toEqual([guest.did])
    const [rsvp] = await guest.account.list(RSVP)
    await poison(host, rsvp.uri, undefined)
    host.clockSkew = HOUR
    expect((await look(host, uri)).guests).toEqual([{ did: guest.did, status: 'going' }])
  })

  test('keeps what the stream brings while a slow read is on its way', async () => {
    const device = await deviceOf()
    const { uri, rkey } = await device.account.put(EVENT, eventRecord())
    follow(device)
    device.breakNext('getRepo', async (send) => {
      const listing = await send()
      await device.account.put(EVENT, eventRecord({ name: 'Newer' }), rkey)
      await shownOn(device, uri).toMatchObject({ event: { name: 'Newer' } })
      return listing
    })
    await reconcile(device.network, device.did)
    expect((await device.show(uri)).event.name).toBe('Newer')
  })
})

describe('the index', () => {
  async function setUp() {
    const host = await shared.sandbox.createAccount()
    await host.put(PROFILE, { displayName: 'Ada' }, 'self')
    const event = await host.put(EVENT, eventRecord())
    const stream = await jetstreamStandIn()
    const index = await startIndex(shared.sandbox, { JETSTREAM_URLS: stream.url })
    await expect.poll(() => stream.connections).toBeGreaterThan(0)
    const nameOf = async ({ uri }) => (await index.event(uri))?.value.name
    return { host, event, stream, index, nameOf }
  }

  test('answers a frame from the future by asking the PDS', async () => {
    const { host, event, stream, nameOf } = await setUp()
    const unheard = await host.put(EVENT, eventRecord({ name: 'Unheard' }))
    const future = { rev: revIn(YEAR), timeUs: (Date.now() + YEAR) * 1000 }
    stream.send(...[event, unheard].map(({ rkey }) => commitFrame(host.did, EVENT, rkey, FORGED, future)))
    await expect.poll(() => nameOf(unheard)).toBe('Unheard')
    expect(await nameOf(event)).toBe('Repair night')
  })

  test('lets the PDS overrule what it took from such a frame before', async () => {
    const { host, event, stream, index, nameOf } = await setUp()
    const poison = async () => {
      const forged = [revIn(YEAR), JSON.stringify(FORGED), Date.now() - HOUR, event.uri]
      await index.sql(`UPDATE records SET cid = 'forged', rev = ?, value = ?, indexed_at = ? WHERE uri = ?`, ...forged)
      expect(await nameOf(event)).toBe('Forged')
    }
    await poison()
    await index.notify(event.uri)
    expect(await nameOf(event)).toBe('Repair night')

    await poison()
    await index.sql(
      `UPDATE accounts SET profile = NULL, profile_rev = ?1, synced_rev = ?1 WHERE did = ?2`,
      revIn(YEAR),
      host.did,
    )
    stream.send({ did: host.did, time_us: Date.now() * 1000, kind: 'sync' })
    await expect
      .poll(() => index.event(event.uri))
      .toMatchObject({ value: { name: 'Repair night' }, creator: { displayName: 'Ada' } })
  })
})

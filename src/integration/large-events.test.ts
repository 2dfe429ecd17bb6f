import { beforeAll, describe, expect, test, vi } from 'vitest'
import { addGuests, madeUpGuests } from '../../tools/bench/guests/crowd.ts'
import { having } from '../domain/admission/guest-list.ts'
import { makePass } from '../domain/admission/pass.ts'
import { newRecordKey } from '../domain/records/keys.ts'
import { PROOF } from '../domain/records/nsids.ts'
import { HOUR } from '../lib/time/instants.ts'
import { checkIn } from '../store/admission/check-in.ts'
import { confirmGuests, declineGuest } from '../store/admission/confirm-guests.ts'
import { doorOf } from '../store/admission/door-row.ts'
import { viewEvent } from '../store/event/views.ts'
import { shortfallOfList, viewHostedGuests } from '../store/guests/views.ts'
import { findPerson } from '../store/people/people.ts'
import { nextSeal } from '../store/sealed/next-seal.ts'
import { refreshEvent } from '../sync/catch-up/refresh-event.ts'
import { fillPlaces } from '../sync/desk/fill-places.ts'
import { refreshDesk } from '../sync/desk/refresh-desk.ts'
import { admit } from '../sync/signatures/admit.ts'
import { fetchPassKeys } from '../sync/signatures/pass-keys.ts'
import { passKeyOf } from '../sync/signatures/pass.ts'
import { loseRequest } from '../sync/testing/device.ts'
import { requestsOf } from './testing/live.ts'
import { answer, deviceOf, devices, look, publish, shared } from './testing/people.ts'

// Storing 25,000 answers in the stand-in for IndexedDB takes minutes.
vi.mock('../domain/admission/limits.ts', async (original) => ({ ...(await original()), MAX_HOSTED_ANSWERS: 1600 }))

const didsIn = (people) => people.map(({ did }) => did)
const methodsIn = (urls) => urls.flatMap((url) => /calendar\.(\w+)\?/.exec(url)?.[1] ?? [])
const listOn = (device, uri) => viewHostedGuests(device.store, uri, device.did)
const indexed = (uri, going) =>
  vi.waitUntil(async () => (await shared.index.event(uri))?.rsvpCounts.going === going, { timeout: 60_000 })
const queueOn = (device, uri) =>
  expect.poll(async () => {
    await refreshDesk(device.network, uri)
    return viewEvent(device.store, uri, device.did)
  })

async function crowdedEvent(count, seed, capacity) {
  const [host] = await devices(1)
  const uri = await publish(host, { admission: { capacity, waitlist: true } })
  const crowd = madeUpGuests(count, seed)
  await addGuests(shared.index.worker, (await host.show(uri)).subject, crowd)
  await host.edit(uri, { name: 'Crowded' })
  await host.send()
  await indexed(uri, count)
  return { host, uri, crowd }
}

describe('with 1,500 guests and 200 places', () => {
  let host, uri, crowd, late, discreet
  beforeAll(async () => {
    ;({ host, uri, crowd } = await crowdedEvent(1500, 1, 200))
    ;[late, discreet] = await devices(2)
  })

  test('a list that is cut off says how far it has come, and nobody is confirmed from it', async () => {
    host.line = (url, send) => (url.includes('getGuests') && url.includes('cursor') ? loseRequest() : send())
    const shown = await look(host, uri)
    host.line = (_url, send) => send()
    await fillPlaces(host.network, shown)
    expect([shown.counts.going, await host.outbox()]).toEqual([1500, []])
    expect(await shortfallOfList(host.store, uri)).toEqual({ progress: { done: 100, total: 1500 }, isCut: false })
  })

  test('the host has them all, named and in order, and confirms the first 200 in two commits', async () => {
    await fillPlaces(host.network, await look(host, uri))
    host.writes.length = 0
    await host.send()
    expect(host.writes.filter((method) => method !== 'notifyOfUpdate')).toEqual([
      'putDeskEntries',
      'putDeskEntries',
      'applyWrites',
      'applyWrites',
    ])
    const list = await listOn(host, uri)
    expect(didsIn(list)).toEqual(didsIn(crowd))
    expect(having(list, 'confirmed')).toEqual(didsIn(crowd.slice(0, 200)))
    expect(list.at(-1).position).toBe(1300)
    expect(await shortfallOfList(host.store, uri)).toEqual({ isCut: false })
    expect(await findPerson(host.store, crowd[1499].handle)).toMatchObject({ displayName: crowd[1499].displayName })
    const atDoor = async ({ did }) => checkIn(host.store, await viewEvent(host.store, uri, host.did), { did }, 1)
    expect([await atDoor(crowd[199]), await atDoor(crowd[1499]), await atDoor(late)]).toMatchObject([
      { result: 'admitted' },
      { reason: 'not-confirmed' },
      { reason: 'not-on-list' },
    ])
  })

  test('later guests hold one page, and are told the same place as their host', async () => {
    for (const [device, discretion, going] of [
      [discreet, 'host', 1501],
      [late, null, 1502],
    ]) {
      await look(device, uri)
      await answer(device, uri, 'going', discretion)
      await indexed(uri, going)
    }
    await refreshEvent(discreet.network, uri)
    await queueOn(discreet, uri).toMatchObject({ placesLeft: 0, admission: { standing: 'waitlisted', position: 1301 } })
    await queueOn(late, uri).toMatchObject({ placesLeft: 0, admission: { standing: 'waitlisted', position: 1302 } })
    expect([(await look(late, uri)).counts.going, await late.store.records.count()]).toEqual([1502, 102])
    await refreshEvent(host.network, uri)
    expect((await listOn(host, uri)).slice(-2)).toMatchObject([
      { did: discreet.did, position: 1301 },
      { did: late.did, position: 1302 },
    ])
    expect(await shared.index.ask('getQueuePlace', { eventUri: uri, did: discreet.did })).toEqual({ placesLeft: 0 })

    await declineGuest(host.store, await host.show(uri), crowd[700].did, Date.now())
    await host.send()
    await queueOn(late, uri).toMatchObject({ admission: { position: 1301 } })
  })

  test('a withdrawal, a closed account and a new name come in one request, and a freed place is filled', async () => {
    await shared.index.sql(
      'UPDATE records SET cid = NULL, subject = NULL, value = NULL, rev = ? WHERE uri = ?',
      newRecordKey(),
      crowd[0].uri,
    )
    await shared.index.sql("UPDATE accounts SET status = 'deactivated' WHERE did = ?", crowd[200].did)
    await shared.index.sql('UPDATE accounts SET profile = ? WHERE did = ?', '{"displayName":"Renamed"}', crowd[900].did)
    await answer(late, uri, 'interested')
    await indexed(uri, 1499)
    const requests = requestsOf(host)
    const shown = await look(host, uri)
    expect(methodsIn(requests).filter((method) => method !== 'getDiscreetRSVPs')).toEqual([
      'getEvents',
      'getGuestChanges',
    ])
    expect(shown.counts).toEqual({ going: 1499, interested: 1, notgoing: 0 })
    expect((await findPerson(host.store, crowd[900].did)).displayName).toBe('Renamed')
    await fillPlaces(host.network, shown)
    expect(having(await listOn(host, uri), 'confirmed')).toEqual(didsIn([...crowd.slice(1, 200), crowd[201]]))
    await host.send()
  })

  test('a second device has the same list, and confirms nobody again', async () => {
    const tablet = await deviceOf(host.account)
    const shown = await look(tablet, uri)
    await refreshDesk(tablet.network, uri)
    await fillPlaces(tablet.network, shown)
    expect([await tablet.outbox(), await tablet.store.records.where({ collection: PROOF }).count()]).toEqual([[], 200])
    expect(await listOn(tablet, uri)).toEqual(await listOn(host, uri))
  })

  test('a list is read again if the index was rebuilt, or it has drifted from the counts', async () => {
    const whole = await listOn(host, uri)
    const lose = () => host.store.write(['records'], () => host.store.records.delete(crowd[1000].uri))
    await lose()
    await shared.index.sql("UPDATE state SET epoch = 'rebuilt'")
    await refreshEvent(host.network, uri)
    expect(await listOn(host, uri)).toEqual(whole)
    await lose()
    host.clockSkew = 2 * HOUR
    await refreshEvent(host.network, uri)
    expect(await listOn(host, uri)).toEqual(whole)
  })
})

test('past the limit a host has the first arrivals, is told so, and still confirms them', async () => {
  const { host, uri, crowd } = await crowdedEvent(1700, 2, 3)
  const shown = await look(host, uri)
  await fillPlaces(host.network, shown)
  const list = await listOn(host, uri)
  expect([shown.counts.going, (await shortfallOfList(host.store, uri)).isCut]).toEqual([1700, true])
  expect([didsIn(list), having(list, 'confirmed')]).toEqual([didsIn(crowd.slice(0, 1600)), didsIn(crowd.slice(0, 3))])
})

test('a list of a few pages is whole on a guest’s device too', async () => {
  const { uri } = await crowdedEvent(250, 3, 10)
  const [guest] = await devices(1)
  await look(guest, uri)
  await answer(guest, uri, 'going')
  const requests = requestsOf(guest)
  expect((await look(guest, uri)).guests).toHaveLength(251)
  expect(methodsIn(requests)).toEqual(['getEvents', 'getGuestChanges'])
  expect((await viewEvent(guest.store, uri, guest.did)).admission.position).toBe(241)
})

test('a long list outlives its event being made private, and is confirmed inside it', async () => {
  const { host, uri, crowd } = await crowdedEvent(450, 5, 300)
  await look(host, uri)
  await host.edit(uri, { $seal: await nextSeal(host.store, host.did, uri, 'link') })
  await host.send()
  await fillPlaces(host.network, await look(host, uri))
  await declineGuest(host.store, await host.show(uri), crowd[0].did, Date.now())
  await fillPlaces(host.network, await host.show(uri))
  await host.send()
  expect(await look(host, uri)).toMatchObject({ value: { $seal: { audience: 'link' } }, counts: { going: 450 } })
  expect(having(await listOn(host, uri), 'confirmed')).toEqual(didsIn(crowd.slice(1, 301)))
  expect([await host.outbox(), await host.account.list(PROOF)]).toEqual([[], []])
})

test('the door asks first for the keys that it lacks, and fetches one more when its pass is scanned', async () => {
  const { host, uri } = await crowdedEvent(600, 6, 2)
  const [first, second] = await devices(2)
  for (const guest of [first, second]) {
    await look(guest, uri)
    await answer(guest, uri, 'going')
  }
  await indexed(uri, 602)
  const shown = await look(host, uri)
  await confirmGuests(host.store, shown, didsIn([first, second]), Date.now())
  const passOf = async (guest) => {
    const key = await passKeyOf(guest.store, guest.did, Date.now())
    await guest.send()
    return { pass: await makePass(guest.did, uri, key, Date.now()) }
  }
  const early = await passOf(first)
  expect(await fetchPassKeys(host.network, shown, { atMost: 2 })).toBe(0)
  expect((await doorOf(host.store, host.did, uri)).preparedAt).toBeUndefined()
  expect(await checkIn(host.store, shown, early, Date.now())).toMatchObject({ result: 'admitted' })

  const late = await passOf(second)
  host.line = loseRequest
  expect(await admit(host.network, shown, late)).toMatchObject({ reason: 'unknown-device' })
  host.line = (_url, send) => send()
  // On a busy machine the key can come after the door has stopped waiting.
  await expect.poll(() => admit(host.network, shown, late)).toMatchObject({ result: 'admitted' })
})

test('huge RSVPs make a page shorter, and lose nobody', async () => {
  const { uri, crowd } = await crowdedEvent(60, 4, 10)
  await shared.index.sql(
    "UPDATE records SET value = json_set(value, '$.note', ?) WHERE subject = ? AND is_rsvp",
    'x'.repeat(90_000),
    uri,
  )
  expect((await shared.index.ask('getGuests', { eventUri: uri })).rsvps).toHaveLength(23)
  expect(didsIn(await shared.index.all('getGuests', { eventUri: uri }))).toEqual(didsIn(crowd))
  expect(await shared.index.ask('getGuestChanges', { eventUri: uri, since: 'yesterday' })).toMatchObject({
    error: 'InvalidRequest',
    message: expect.stringContaining('"since"'),
  })
})

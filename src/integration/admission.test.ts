import { DAY } from '../lib/time/instants.ts'
import { calendarOf } from '../store/event/views.ts'
import { fetchDiscreet } from '../sync/session/vault.ts'
import { loseRequest } from '../sync/testing/device.ts'
import { describe, expect, test } from 'vitest'
import { having } from '../domain/admission/guest-list.ts'
import { DECISION, EVENT, PROOF, REPLY, RSVP, SERIES } from '../domain/records/nsids.ts'
import { newSeal } from '../domain/sealed/seal.ts'
import { wideHashOf } from '../lib/text/hash.ts'
import { pause } from '../lib/time/pause.ts'
import { forgetAccount } from '../store/account/accounts.ts'
import { issueNewKey } from '../store/event/host-changes.ts'
import { admissionOfGuest } from '../store/guests/stored-guests.ts'
import { refreshEvent } from '../sync/catch-up/refresh-event.ts'
import {
  accept,
  admissionOn,
  confirm,
  decline,
  join,
  keepUp,
  listOn,
  listSeenBy,
  open,
  reply,
  runJobs,
  serverIssuer,
  viewOn,
} from './testing/admission.ts'
import { alsoOn, answer, deviceOf, devices, invite, look, publish, shared } from './testing/people.ts'

const DIET = [{ id: 'diet', label: 'Any allergies?', kind: 'text' }]
const rowsIn = (device, collection) => device.store.records.where({ collection }).toArray()
const cutOffFromServer = (device) => {
  device.line = (url, send) => (url.startsWith(shared.index.url) && url.includes('Desk') ? loseRequest() : send())
  return () => void (device.line = (_url, send) => send())
}
const freeEvent = async (owner, admission) =>
  publish(owner, { admission: { entry: 'free', waitlist: true, ...admission }, issuers: [await serverIssuer()] })

test('the server seats a party, keeps a turn through Host only, and passes a place on, with the host’s phone off', async () => {
  const [owner, first, second, third] = await devices(4)
  const uri = await freeEvent(owner, { capacity: 2, friends: 1, questions: DIET })
  await join(first, owner, uri, { friends: 1, answers: { diet: 'Walnuts' } })
  await admissionOn(first, uri).toEqual({ standing: 'confirmed', seats: 2 })
  await join(second, owner, uri)
  await admissionOn(second, uri).toMatchObject({ position: 1 })
  await join(third, owner, uri)
  await admissionOn(third, uri).toMatchObject({ position: 2 })

  await answer(second, uri, 'going', 'host')
  await listSeenBy(owner, uri).toMatchObject([
    { did: first.did, seats: 2, answers: { diet: 'Walnuts' } },
    { did: second.did, position: 1, seenBy: 'host' },
    { did: third.did, position: 2 },
  ])
  await admissionOn(second, uri).toMatchObject({ position: 1 })
  await admissionOn(third, uri).toMatchObject({ position: 2 })

  await reply(first, uri, { friends: 0 })
  await first.send()
  await admissionOn(second, uri).toMatchObject({ standing: 'confirmed' })
  await admissionOn(third, uri).toMatchObject({ position: 1 })
  expect(JSON.stringify([await first.account.list(RSVP), await owner.account.list(EVENT)])).not.toContain('Walnuts')
  expect([await rowsIn(third, REPLY), await rowsIn(third, DECISION)]).toEqual([[], []])
})

test('a host’s app that cannot reach the server fills the places, and the two agree afterwards', async () => {
  const [owner, first, second] = await devices(3)
  const uri = await freeEvent(owner, { capacity: 1 })
  for (const guest of [first, second]) await join(guest, owner, uri)
  await admissionOn(second, uri).toMatchObject({ position: 1 })
  await refreshEvent(owner.network, uri)
  const reconnect = cutOffFromServer(owner)
  await runJobs(owner)
  expect(await owner.account.list(PROOF)).toMatchObject([{ value: { recipient: first.did, limit: 1 } }])
  reconnect()
  await owner.send()
  await listSeenBy(owner, uri).toMatchObject([{ standing: 'confirmed' }, { position: 1 }])
  expect([await owner.outbox(), (await keepUp(first, uri)).confirmed]).toEqual([[], true])
})

test('places that the server gave are kept, and put in the owner’s repository, when the event leaves it', async () => {
  const [owner, guest] = await devices(2)
  const uri = await freeEvent(owner, { capacity: 1 })
  await join(guest, owner, uri)
  await listSeenBy(owner, uri).toMatchObject([{ standing: 'confirmed', status: 'going' }])
  await runJobs(owner)
  expect(await owner.account.list(PROOF)).toEqual([])
  await owner.edit(uri, { issuers: undefined })
  await runJobs(owner)
  expect(await owner.account.list(PROOF)).toMatchObject([{ value: { recipient: guest.did } }])
})

test.each([null, 'host'])(
  'with approval, a guest who withdraws (%s) frees the place and may apply again',
  async (discretion) => {
    const [owner, first, second] = await devices(3)
    const uri = await publish(owner, { admission: { entry: 'approval', capacity: 1 } })
    await join(first, owner, uri, { discretion })
    await join(second, owner, uri)
    await listSeenBy(owner, uri).toHaveLength(2)
    await confirm(owner, uri, first)
    await admissionOn(first, uri).toMatchObject({ standing: 'confirmed' })
    await admissionOn(second, uri).toEqual({ standing: 'pending', seats: 1 })
    expect(await confirm(owner, uri, second)).toEqual({ excess: 1, cancelled: 0 })

    await answer(first, uri, null)
    await expect.poll(async () => (await keepUp(owner, uri)).placesLeft).toBe(1)
    await confirm(owner, uri, second)
    await answer(first, uri, 'going', discretion)
    await admissionOn(first, uri).toEqual({ standing: 'pending', seats: 1 })
    await listSeenBy(owner, uri).toHaveLength(2)
    await confirm(owner, uri, first, true)
    await admissionOn(first, uri).toMatchObject({ standing: 'confirmed' })
    await admissionOn(second, uri).toMatchObject({ standing: 'confirmed' })
  },
)

test('an old mark still declines, and the next edit moves it out of the record', async () => {
  const [owner, guest] = await devices(2)
  const uri = await publish(owner, { admission: { approval: true } })
  await join(guest, owner, uri)
  const [{ value, rkey }] = await owner.account.list(EVENT)
  await owner.account.put(EVENT, { ...value, declined: { [wideHashOf(`${uri} ${guest.did}`)]: true } }, rkey)
  await listSeenBy(owner, uri).toMatchObject([{ standing: 'declined' }])
  await owner.edit(uri, { name: 'Renamed' })
  await owner.send()
  expect((await owner.account.list(EVENT))[0].value.declined).toBeUndefined()
  await listSeenBy(await deviceOf(owner.account), uri).toMatchObject([{ standing: 'declined' }])
  await admissionOn(guest, uri).toMatchObject({ standing: 'declined' })
})

describe.each(['public', 'private'])('on a %s event', (audience) => {
  async function staffedEvent() {
    const [owner, coHost, staff, welcome, unwelcome] = await devices(5)
    const uri = await publish(owner, {
      admission: { entry: 'approval', friends: 1, questions: DIET },
      hosts: [
        { did: coHost.did, role: 'host' },
        { did: staff.did, role: 'door' },
      ],
      $seal: audience === 'private' ? newSeal('link', []) : undefined,
    })
    await runJobs(owner)
    await accept(coHost, owner, uri)
    await open(staff, owner, uri)
    await join(welcome, owner, uri, {
      friends: 1,
      answers: { diet: 'Walnuts' },
      discretion: audience === 'public' ? 'host' : null,
    })
    await join(unwelcome, owner, uri)
    await listSeenBy(coHost, uri).toHaveLength(2)
    expect(await listOn(coHost, uri)).toContainEqual(expect.objectContaining({ answers: { diet: 'Walnuts' } }))
    await confirm(coHost, uri, welcome)
    await decline(coHost, uri, unwelcome)
    return { owner, coHost, staff, welcome, unwelcome, uri }
  }

  test('a co-host decides with the owner away, and each party is shown only its share', async () => {
    const { owner, coHost, staff, welcome, unwelcome, uri } = await staffedEvent()
    await admissionOn(welcome, uri).toEqual({ standing: 'confirmed', seats: 2 })
    await admissionOn(unwelcome, uri).toMatchObject({ standing: 'declined' })
    expect((await viewOn(unwelcome, uri)).hosts.map(({ response }) => response)).toEqual(['accepted', undefined])
    expect((await rowsIn(welcome, DECISION)).map(({ did }) => did)).toEqual([welcome.did])
    expect(await rowsIn(unwelcome, REPLY)).toEqual([])

    const atDoor = await keepUp(staff, uri)
    expect(await admissionOfGuest(staff.store, atDoor, welcome.did)).toEqual({ standing: 'confirmed', seats: 2 })
    expect([having(await listOn(staff, uri), 'confirmed'), await rowsIn(staff, REPLY)]).toEqual([[welcome.did], []])

    const secondPhone = await deviceOf(welcome.account)
    await fetchDiscreet(secondPhone.network, secondPhone.did)
    await open(secondPhone, owner, uri)
    await admissionOn(secondPhone, uri).toMatchObject({ standing: 'confirmed' })
    expect((await viewOn(secondPhone, uri)).reply).toMatchObject({ friends: 1, answers: { diet: 'Walnuts' } })

    const housemate = await alsoOn(coHost)
    await open(housemate, owner, uri)
    expect(
      JSON.stringify(await coHost.store.views.filter(({ account }) => account === housemate.did).toArray()),
    ).not.toMatch(/Walnuts|declined/)
    await forgetAccount(coHost.store, coHost.did)
    expect([await rowsIn(coHost, REPLY), await rowsIn(coHost, DECISION)]).toEqual([[], []])
  })

  test('a co-host who is removed loses their access, and their decisions stand', async () => {
    const { owner, coHost, welcome, unwelcome, uri } = await staffedEvent()
    const stale = await deviceOf(coHost.account)
    await open(stale, owner, uri)
    await listSeenBy(stale, uri).toHaveLength(2)
    await owner.edit(uri, { hosts: undefined })
    await owner.send()
    await listSeenBy(owner, uri).toHaveLength(3)
    const standings = Object.fromEntries((await listOn(owner, uri)).map(({ did, standing }) => [did, standing]))
    expect(standings).toEqual({ [welcome.did]: 'confirmed', [unwelcome.did]: 'declined', [coHost.did]: 'pending' })
    await listSeenBy(coHost, uri).toEqual([])
    expect([await rowsIn(coHost, REPLY), await rowsIn(coHost, DECISION)]).toEqual([[], []])

    await confirm(stale, uri, unwelcome)
    expect(await stale.outbox()).toMatchObject([{ problem: { reason: 'forbidden' } }])
    await admissionOn(welcome, uri).toMatchObject({ standing: 'confirmed' })
  })
})

test('a co-host who accepts one date of a series has the others, and those that are added later', async () => {
  const [owner, coHost] = await devices(2)
  const hosts = [{ did: coHost.did, role: 'door' }]
  const series = (index) => ({ uri: `at://${owner.did}/${SERIES}/monthly`, index })
  const first = await publish(owner, { hosts, series: series(0) })
  await publish(owner, { hosts, series: series(1), startsAt: '2099-04-11T23:00:00.000Z' })
  await publish(owner, { series: series(2), startsAt: '2099-05-11T23:00:00.000Z' })
  await accept(coHost, owner, first)
  await runJobs(coHost)
  expect(await calendarOf(coHost.store, coHost.did)).toMatchObject([0, 1].map(() => ({ answer: { hosting: true } })))

  await publish(owner, { hosts, series: series(3), startsAt: '2099-06-11T23:00:00.000Z' })
  coHost.clockSkew = DAY
  await runJobs(coHost)
  expect((await calendarOf(coHost.store, coHost.did)).map(({ event }) => event.series.index)).toEqual([0, 1, 3])
})

test('a private event’s queue is the same on a device that missed a change, and noting an edit costs no turn', async () => {
  const [owner, patient, fickle, last] = await devices(4)
  const uri = await publish(owner, { $seal: newSeal('link', []), admission: { capacity: 1, waitlist: true } })
  const orderOn = (device) => expect.poll(() => keepUp(device, uri).then(() => didsOn(device)), { interval: 300 })
  const didsOn = async (device) => (await listOn(device, uri)).map(({ did }) => did)
  // The index's clock has whole seconds.
  const nextSecond = () => shared.sandbox.bridge.caughtUp().then(() => pause(1100))
  for (const [i, guest] of [patient, fickle, last].entries()) {
    await join(guest, owner, uri)
    await orderOn(owner).toHaveLength(i + 1)
    await nextSecond()
  }
  await answer(fickle, uri, 'interested')
  await answer(fickle, uri, 'going')
  await orderOn(owner).toEqual([patient.did, last.did, fickle.did])
  await nextSecond()

  await owner.edit(uri, { name: 'Renamed' })
  await owner.send()
  await expect.poll(async () => (await look(patient, uri)).event.name).toBe('Renamed')
  await answer(patient, uri, 'going')
  const laptop = await deviceOf(owner.account)
  await invite(laptop, owner, uri)
  await orderOn(laptop).toEqual([patient.did, last.did, fickle.did])
})

test('a private event’s desk is never told the event, and outlasts a new link', async () => {
  const [owner, guest] = await devices(2)
  const uri = await publish(owner, { admission: { entry: 'approval', questions: DIET }, $seal: newSeal('link', []) })
  const sent = []
  for (const device of [owner, guest])
    device.onRequest = (url, init) => url.includes('Desk') && url.startsWith(shared.index.url) && sent.push(init.body)
  await join(guest, owner, uri, { answers: { diet: 'Walnuts' } })
  await listSeenBy(owner, uri).toHaveLength(1)
  await decline(owner, uri, guest)
  await issueNewKey(owner.store, { account: owner.did, eventUri: uri, audience: 'link', labels: {} }, Date.now())
  await owner.send()

  const tablet = await deviceOf(owner.account)
  await invite(tablet, owner, uri)
  await listSeenBy(tablet, uri).toMatchObject([{ standing: 'declined', answers: { diet: 'Walnuts' } }])
  expect((await look(tablet, uri)).value.declined).toBeUndefined()
  expect(sent.length).toBeGreaterThan(2)
  for (const secret of [uri.split('/').at(-1), guest.did, 'Walnuts', 'declined'])
    expect(sent.join()).not.toContain(secret)
})

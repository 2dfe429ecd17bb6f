import { checkInsAt, doorDevice, eventWithGuests, share, staffedEvent } from './testing/doors.ts'
import { randomBytes } from 'node:crypto'
import { base32 } from 'multiformats/bases/base32'
import { expect, test } from 'vitest'
import { openPage } from '../domain/door/pages.ts'
import { PASS_KEY } from '../domain/records/nsids.ts'
import { addressOf } from '../domain/records/uris.ts'
import { newSeal } from '../domain/sealed/seal.ts'
import { DAY, HOUR, MINUTE, writeInstant } from '../lib/time/instants.ts'
import { forgetAccount } from '../store/account/accounts.ts'
import { confirmGuests, declineGuest } from '../store/admission/confirm-guests.ts'
import { doorOf } from '../store/admission/door-row.ts'
import { exportData } from '../store/backup/export-data.ts'
import { addCheckIns, undoArrival } from '../store/door/corrections.ts'
import { reconcile } from '../sync/catch-up/reconcile.ts'
import { publishDoorKey } from '../sync/door/door-key.ts'
import { joinDoors } from '../sync/door/join.ts'
import { admit } from '../sync/signatures/admit.ts'
import { passKeyOf } from '../sync/signatures/pass.ts'
import { deviceOf, look, shared } from './testing/people.ts'

const arrival = (at = Date.now()) => ({
  did: `did:plc:${base32.baseEncode(randomBytes(15))}`,
  at,
  method: 'pass',
  door: 'Porte côté jardin',
})
const add = async (device, uri, ...checkIns) => addCheckIns(device.store, await device.show(uri), checkIns)
const doors = (count) => Promise.all(Array.from({ length: count }, () => doorDevice()))

function relayRequestsOf(device) {
  const requests = []
  device.onRequest = (url, init) => url.includes('DoorPages') && requests.push({ url, ...init })
  return requests
}

test('the doors of a private event share, the server is told nothing of it, and a quiet round writes nothing', async () => {
  const [owner, helper] = await doors(2)
  const tablet = await doorDevice(owner.account)
  const uri = await staffedEvent([owner, helper, tablet], { $seal: newSeal('link', []) })
  const requests = relayRequestsOf(helper)
  const guest = { ...arrival(), friends: 1 }
  await add(helper, uri, guest)
  await share(uri, helper, owner, tablet)
  expect([await checkInsAt(owner, uri), await checkInsAt(tablet, uri)]).toEqual([[guest], [guest]])

  await undoArrival(tablet.store, await tablet.show(uri), guest)
  await share(uri, tablet, helper, owner)
  expect(await checkInsAt(helper, uri)).toEqual([{ ...guest, undone: true }])

  const ledger = await shared.index.worker.database('ISSUER_DB')
  const { results } = await ledger.prepare('SELECT * FROM door_pages').all()
  const seen = JSON.stringify([requests, results, results.map(({ data }) => atob(data))])
  const { doorKey } = await helper.store.signingKeys.get([helper.did, 'pass'])
  for (const secret of ['did:', addressOf(uri).rkey, 'jardin', 'authorization', doorKey.point])
    expect(seen).not.toContain(secret)

  for (const device of [owner, helper, tablet]) device.writes = []
  await share(uri, owner, helper, tablet)
  expect([owner, helper, tablet].map(({ writes }) => writes)).toEqual(Array(3).fill(['getDoorPages']))
})

test('a removed co-host gets nothing new, can undo nothing, and their check-ins reach a door that comes later', async () => {
  const [owner, removed, staying] = await doors(3)
  const uri = await staffedEvent([owner, removed, staying])
  const [ours, theirs, theirLast, afterwards] = [1, 2, 3, 4].map(arrival)
  await add(staying, uri, ours)
  await add(removed, uri, theirs)
  await share(uri, staying, removed, staying)
  const { readings } = (await doorOf(removed.store, removed.did, uri)).sharing
  await add(removed, uri, theirLast, { ...ours, undone: true })
  await share(uri, removed)

  await owner.edit(uri, { hosts: [{ did: staying.did, role: 'door' }] })
  await owner.send()
  // This door has yet to hear of the removal.
  await add(staying, uri, afterwards)
  await share(uri, staying, owner)
  expect(await checkInsAt(owner, uri)).toEqual([ours, theirs, theirLast, afterwards])

  const [{ log }] = Object.values(readings).filter((reading) => reading.log)
  expect(JSON.stringify(await exportData(removed.store, Date.now()))).not.toContain(log.key)
  const body = JSON.stringify({ logs: [{ address: log.address }] })
  const { pages } = await shared.index.ask('getDoorPages', {}, { method: 'POST', body })
  const readable = await Promise.all(pages.map(({ data }) => openPage(log.key, data)))
  expect(readable.flatMap(({ checkIns }) => checkIns)).toEqual([ours])
  await share(uri, removed)
  expect(await checkInsAt(removed, uri)).not.toContainEqual(afterwards)
})

test('a page that was not made with the log’s key is passed over, and the next is read', async () => {
  const [owner, helper] = await doors(2)
  const uri = await staffedEvent([owner, helper])
  const requests = relayRequestsOf(helper)
  const [first, second] = [1, 2].map(arrival)
  await add(helper, uri, first)
  await share(uri, helper)
  // The server sees the secret, and so could add this.
  const [{ secret }] = JSON.parse(requests.at(-1).body).pages
  const body = JSON.stringify({ pages: [{ secret, data: randomBytes(90).toString('base64') }] })
  expect(await shared.index.ask('putDoorPages', {}, { method: 'POST', body })).toEqual({})
  await add(helper, uri, second)
  await share(uri, helper, owner)
  expect(await checkInsAt(owner, uri)).toEqual([first, second])
})

test('20,000 check-ins cross in under 100 pages, and again once the relay has dropped them', async () => {
  const [owner, helper] = await doors(2)
  const uri = await staffedEvent([owner, helper])
  const crowd = Array.from({ length: 20_000 }, (_, n) => arrival(1e12 + n * 1237))
  await addCheckIns(helper.store, await helper.show(uri), crowd)
  await share(uri, helper)
  expect(helper.writes.filter((method) => method === 'putDoorPages').length).toBeLessThan(100)
  await (await shared.index.worker.database('ISSUER_DB')).exec('DELETE FROM door_pages')
  helper.clockSkew += 8 * DAY
  await share(uri, helper, owner)
  expect(JSON.stringify(await checkInsAt(owner, uri))).toBe(JSON.stringify(crowd))
})

test('a door key joins the pass key that is already published, and stays deleted with it', async () => {
  const device = await deviceOf()
  const { did: key } = await passKeyOf(device.store, device.did, Date.now())
  await device.send()
  expect(await publishDoorKey(device.store, device.did, Date.now())).toBe(true)
  await device.send()
  const records = await device.account.list(PASS_KEY)
  expect(records).toMatchObject([{ value: { key, doorKey: expect.any(String) } }])
  await device.account.delete(PASS_KEY, records[0].rkey)
  await reconcile(device.network, device.did)
  expect(await publishDoorKey(device.store, device.did, Date.now())).toBe(false)
  expect(await device.outbox()).toEqual([])
})

test('check-ins that arrive after a sign-out are not stored', async () => {
  const [owner, helper] = await doors(2)
  const uri = await staffedEvent([owner, helper])
  await add(helper, uri, arrival())
  await share(uri, helper)
  owner.breakNext('getDoorPages', (send) => forgetAccount(owner.store, owner.did).then(send))
  await share(uri, owner)
  expect(await owner.store.doors.count()).toBe(0)
})

test('a scan first hears the other doors, and each day of an event counts by itself', async () => {
  const [owner, helper] = await doors(2)
  const guest = await shared.sandbox.createAccount()
  const days = { startsAt: writeInstant(Date.now() - DAY), endsAt: writeInstant(Date.now() + 3 * DAY) }
  // In this zone it is about noon, far from the turn of the day.
  const offset = new Date().getUTCHours() - 12
  const timezone = `Etc/GMT${offset < 0 ? '' : '+'}${offset}`
  const uri = await eventWithGuests([owner, helper], [guest], { ...days, timezone })
  await share(uri, owner, helper)
  const scan = async (device, later) => {
    device.clockSkew += later
    return admit(device.network, await device.show(uri), { did: guest.did })
  }
  const first = await scan(helper, 0)
  await share(uri, helper)
  expect(await scan(owner, HOUR)).toEqual({ result: 'already-in', checkIn: expect.objectContaining(first.checkIn) })
  const second = await scan(owner, DAY)
  expect([first.result, second.result]).toEqual(['admitted', 'admitted'])
  await undoArrival(owner.store, await owner.show(uri), second.checkIn)
  expect((await checkInsAt(owner, uri)).map(({ undone }) => undone)).toEqual([undefined, true])
})

test('door staff refuse a guest whom a host has just declined, and are not told why', async () => {
  const [owner, helper] = await doors(2)
  const guest = await shared.sandbox.createAccount()
  const uri = await eventWithGuests([owner, helper], [guest], { admission: { entry: 'approval' } })
  const scanAfter = async (decide, who) => {
    await decide(owner.store, await owner.show(uri), who, owner.network.now())
    await owner.send()
    helper.clockSkew += MINUTE
    const answer = await admit(helper.network, await helper.show(uri), { did: guest.did })
    if (answer.checkIn) await undoArrival(helper.store, await helper.show(uri), answer.checkIn)
    return answer.reason ?? answer.result
  }
  expect(await scanAfter(confirmGuests, [guest.did])).toBe('admitted')
  expect(await scanAfter(declineGuest, guest.did)).toBe('not-confirmed')
})

test('an owner who never opens the door has the check-ins of a co-host whom they remove afterwards', async () => {
  const [owner, helper] = [await deviceOf(), await doorDevice()]
  const uri = await staffedEvent([owner, helper], { startsAt: writeInstant(Date.now() + HOUR) })
  await joinDoors(owner.network, owner.did, [await look(owner, uri)])
  await owner.send()
  const guest = arrival()
  await add(helper, uri, guest)
  await share(uri, helper)
  await owner.edit(uri, { hosts: [] })
  await share(uri, owner)
  expect(await checkInsAt(owner, uri)).toEqual([guest])
})

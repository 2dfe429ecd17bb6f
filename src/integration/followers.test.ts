import '../sync/testing/device.ts'
import { expect, test } from 'vitest'
import { getFollowerKeys, putFollowerKey } from '../atproto/api/vault-api.ts'
import { EVENT, FOLLOW, PROOF } from '../domain/records/nsids.ts'
import { newKey, newSeal, sealOf } from '../domain/sealed/seal.ts'
import { confirmGuests, declineGuest } from '../store/admission/confirm-guests.ts'
import { deleteEvent } from '../store/event/delete-event.ts'
import { guestBookOf } from '../store/guests/stored-guests.ts'
import { vaultAs } from '../sync/session/vault.ts'
import { setAudience } from './testing/decisions.ts'
import { answer, devices, didsOf, guestsSeenBy, invite, look, publish, shared } from './testing/people.ts'

const follow = (device, { did }) => device.account.put(FOLLOW, { subject: did, createdAt: new Date().toISOString() })
const bookOf = async (device, uri) => guestBookOf(device.store, await look(device, uri))

async function change(host, uri, audience) {
  await setAudience(host, uri, audience)
  await host.send()
}

async function privateEventWithGuests() {
  const [host, confirmed, declined, follower] = await devices(4)
  for (const device of [follower, confirmed]) await follow(device, host)
  const uri = await publish(host, { $seal: newSeal('link', []), admission: { capacity: 5, approval: true } })
  for (const guest of [confirmed, declined]) {
    await invite(guest, host, uri)
    await answer(guest, uri, 'going')
  }
  await guestsSeenBy(host, uri).toEqual(didsOf(confirmed, declined))
  await confirmGuests(host.store, await host.show(uri), [confirmed.did], Date.now())
  await declineGuest(host.store, await host.show(uri), declined.did, Date.now())
  await host.send()
  return { host, confirmed, declined, follower, uri }
}

test('a private event that opens to followers tells them nothing of its guests, and keeps them for the host', async () => {
  const { host, confirmed, declined, follower, uri } = await privateEventWithGuests()
  const [oldKey] = sealOf((await host.show(uri)).value).answerKeys
  await change(host, uri, 'followers')
  // A later key must not give away what the first kept back.
  await change(host, uri, 'followers')

  const { value, guests } = await look(follower, uri)
  expect([guests, value.declined]).toEqual([[], undefined])
  for (const secret of [oldKey, confirmed.did, declined.did]) expect(JSON.stringify(value)).not.toContain(secret)
  expect((await follower.show(uri)).counts.going).toBe(1)
  expect(await bookOf(follower, uri)).toMatchObject({ guests: [], placesLeft: 4 })

  expect((await bookOf(host, uri)).guests).toMatchObject([
    { did: confirmed.did, standing: 'confirmed' },
    { did: declined.did, standing: 'declined' },
  ])
  expect(await look(confirmed, uri)).toMatchObject({ locked: false, confirmed: true })
  await answer(confirmed, uri, 'going')
  expect((await look(follower, uri)).guests).toEqual([])

  await confirmGuests(host.store, await host.show(uri), [declined.did], Date.now())
  await host.send()
  expect(JSON.stringify((await look(follower, uri)).value)).not.toContain(declined.did)
  expect((await bookOf(host, uri)).guests.map(({ standing }) => standing)).toEqual(['confirmed', 'confirmed'])
})

test('a private event that becomes public names none of its guests, in a proof or a decline', async () => {
  const { host, confirmed, uri } = await privateEventWithGuests()
  await change(host, uri, 'public')
  await confirmGuests(host.store, await host.show(uri), [confirmed.did], Date.now())
  await host.send()
  const [{ value }] = await host.account.list(EVENT)
  expect([await host.account.list(PROOF), value.declined]).toEqual([[], undefined])
})

test('a public event that is sealed keeps a host-only guest without naming them', async () => {
  const [host, guest, follower] = await devices(3)
  await follow(follower, host)
  const uri = await publish(host, {})
  await look(guest, uri)
  await answer(guest, uri, 'going', 'host')
  await guestsSeenBy(host, uri).toEqual([guest.did])
  await change(host, uri, 'followers')
  await guestsSeenBy(host, uri).toEqual([guest.did])
  expect(JSON.stringify((await look(follower, uri)).value)).not.toContain(guest.did)
})

test('a follower is given only the keys that open present events, and the others are dropped', async () => {
  const [host, follower] = await devices(2)
  await follow(follower, host)
  const given = async () => (await getFollowerKeys(vaultAs(follower.network, follower.did), host.did)).keys
  const keyOf = async (uri) => sealOf((await host.show(uri)).value).key
  const uris = []
  for (let i = 0; i < 3; i++) uris.push(await publish(host, { $seal: newSeal('followers', []) }))
  expect(await given()).toHaveLength(3)

  await change(host, uris[0], 'followers')
  await change(host, uris[1], 'link')
  await deleteEvent(host.store, host.did, uris[2], Date.now())
  await host.send()
  const early = newKey()
  await putFollowerKey(vaultAs(host.network, host.did), early)
  expect(await given()).toEqual([await keyOf(uris[0])])

  const vault = await shared.index.worker.database('ISSUER_DB')
  const { results } = await vault
    .prepare('SELECT key FROM follower_keys WHERE did = ? ORDER BY id')
    .bind(host.did)
    .all()
  expect(results).toEqual([{ key: await keyOf(uris[0]) }, { key: early }])
})

import { loseReply, loseRequest } from '../sync/testing/device.ts'
import { cidForRawBytes } from '@atproto/lex-data'
import { describe, expect, test } from 'vitest'
import { getDiscreetRsvps, getFollowerKeys, setDiscreetStanding } from '../atproto/api/vault-api.ts'
import { BLOCK, EVENT, FOLLOW, PROOF, RSVP, SEALED_ANSWER, SEALED_EVENT } from '../domain/records/nsids.ts'
import { addressOf, sealedUri } from '../domain/records/uris.ts'
import { sealedAnswerUri } from '../domain/sealed/answer-address.ts'
import { sealRecord } from '../domain/sealed/envelope.ts'
import { newKey, newSeal, sealOf } from '../domain/sealed/seal.ts'
import { confirmGuests, declineGuest } from '../store/admission/confirm-guests.ts'
import { deleteEvent } from '../store/event/delete-event.ts'
import { issueNewKey } from '../store/event/host-changes.ts'
import { calendarOf } from '../store/event/views.ts'
import { countLocked } from '../store/sealed/locked.ts'
import { nextSeal } from '../store/sealed/next-seal.ts'
import { catchUp } from '../sync/catch-up/catch-up.ts'
import { reconcile } from '../sync/catch-up/reconcile.ts'
import { vaultAs } from '../sync/session/vault.ts'
import { keepUp } from './testing/admission.ts'
import { answer, deviceOf, devices, didsOf, guestsSeenBy, invite, look, publish, shared } from './testing/people.ts'

describe('a private event', () => {
  test('is read, answered and confirmed with its key, and counts no answer without it', async () => {
    const [host, guest, stranger] = await devices(3)
    const uri = await publish(host, { $seal: newSeal('link', []), admission: { approval: true } })
    expect(await invite(stranger, host, uri, newKey())).toBeUndefined()
    await stranger.account.put(RSVP, { status: `${RSVP}#going`, subject: { uri } })
    await reconcile(stranger.network, stranger.did)
    const uninvited = await stranger.store.records.where({ did: stranger.did }).toArray()
    await host.store.write(['records'], () => host.store.records.bulkPut(uninvited))

    expect((await invite(guest, host, uri)).event).toMatchObject({
      name: 'Repair night',
      sealed: 'link',
      listed: false,
    })
    await answer(guest, uri, 'going')
    await guestsSeenBy(host, uri).toEqual([guest.did])
    await confirmGuests(host.store, await host.show(uri), [guest.did], Date.now())
    await host.send()
    expect((await look(guest, uri)).confirmed).toBe(true)
    expect([await host.account.list(EVENT), await host.account.list(PROOF), await guest.account.list(RSVP)]).toEqual([
      [],
      [],
      [],
    ])

    await answer(guest, uri, null)
    await guestsSeenBy(host, uri).toEqual([])
    await deleteEvent(host.store, host.did, uri, Date.now())
    await host.send()
    expect([await host.account.list(SEALED_EVENT), await guest.account.list(SEALED_ANSWER)]).toEqual([[], []])
  })

  test('shuts out the old link with a new key, and keeps the guests that it had', async () => {
    const [host, early, late] = await devices(3)
    const laptop = await deviceOf(host.account)
    const uri = await publish(host, { $seal: newSeal('link', []) })
    for (const device of [early, late, laptop]) await invite(device, host, uri)
    await answer(early, uri, 'going')
    await guestsSeenBy(host, uri).toEqual([early.did])
    await laptop.edit(uri, { description: 'From the laptop' })

    await issueNewKey(host.store, { account: host.did, eventUri: uri, audience: 'link' }, Date.now())
    await host.edit(uri, { name: 'Moved' })
    await host.send()
    // An app that does not look before it writes.
    const stale = await late.show(uri)
    const [oldKey] = sealOf(stale.value).answerKeys
    const address = await sealedAnswerUri(oldKey, late.did, uri)
    const record = { status: `${RSVP}#going`, subject: stale.subject }
    await late.account.put(SEALED_ANSWER, await sealRecord(address, { record }, oldKey), addressOf(address).rkey)
    await laptop.send()
    expect(await look(late, uri)).toMatchObject({ locked: true, event: { name: 'Repair night' } })
    await expect(late.answer(uri, 'interested')).rejects.toMatchObject({ reason: 'locked' })
    await expect
      .poll(async () => (await look(host, uri)) && host.store.records.where({ did: late.did }).count())
      .toBe(1)
    await guestsSeenBy(host, uri).toEqual([early.did])

    const [stuck] = await laptop.outbox()
    expect(stuck.problem).toMatchObject({ reason: 'keyMissing' })
    await invite(laptop, host, uri)
    await laptop.send()
    expect((await invite(late, host, uri)).event).toMatchObject({ name: 'Moved', description: 'From the laptop' })
    await answer(late, uri, 'going')
    await guestsSeenBy(host, uri).toEqual(didsOf(early, late))
    expect(await late.account.list(SEALED_ANSWER)).toHaveLength(1)
  })

  test('cannot be feigned by a public record', async () => {
    const [host, guest] = await devices(2)
    const { uri } = await host.account.put(EVENT, { name: 'Open secret', $seal: newSeal('link', []) })
    expect((await look(guest, uri)).event.sealed).toBeUndefined()
  })

  test('is locked on a new device until the link is opened, and when its ciphertext is moved', async () => {
    const [host, guest] = await devices(2)
    const uri = await publish(host, { $seal: newSeal('link', []) })
    await invite(guest, host, uri)
    await answer(guest, uri, 'going')
    const tablet = await deviceOf(guest.account)
    await reconcile(tablet.network, guest.did)
    expect([await countLocked(tablet.store, guest.did), await calendarOf(tablet.store, guest.did)]).toEqual([1, []])
    await invite(tablet, host, uri)
    expect(await calendarOf(tablet.store, guest.did)).toMatchObject([{ uri, answer: { status: 'going' } }])

    const [{ value }] = await host.account.list(SEALED_EVENT)
    const moved = await host.account.put(SEALED_EVENT, value)
    expect(await look(guest, moved.uri.replace(SEALED_EVENT, EVENT))).toBeUndefined()
    expect(await guest.store.records.get(moved.uri)).toMatchObject({ unopened: 'locked' })
  })

  test('has its picture encrypted again if the PDS takes the ciphertext for a kind of file', async () => {
    const host = await deviceOf()
    const bytes = new Uint8Array(3000)
    const cid = String(await cidForRawBytes(bytes))
    await host.store.pictures.put({ cid, bytes: bytes.buffer, mimeType: 'image/jpeg', storedAt: 0 })
    const content = { $type: 'blob', ref: { $link: cid }, mimeType: 'image/jpeg', size: 3000 }
    host.breakNext('uploadBlob', async () => Response.json({ blob: { mimeType: 'audio/mpeg' } }))
    await publish(host, { $seal: newSeal('link', []), media: [{ role: 'thumbnail', content }] })
    expect([(await host.account.list(SEALED_EVENT)).length, await host.outbox()]).toEqual([1, []])
  })

  test('changes between public and private under one address, picture and guests included, through faults', async () => {
    const [host, guest] = await devices(2)
    const bytes = crypto.getRandomValues(new Uint8Array(3000))
    const cid = String(await cidForRawBytes(bytes))
    await host.store.pictures.put({ cid, bytes: bytes.buffer, mimeType: 'image/jpeg', storedAt: 0 })
    const content = { $type: 'blob', ref: { $link: cid }, mimeType: 'image/jpeg', size: 3000 }
    const uri = await publish(host, { media: [{ role: 'thumbnail', content }] })
    await look(guest, uri)
    await answer(guest, uri, 'going')
    await guestsSeenBy(host, uri).toEqual([guest.did])
    await host.store.pictures.clear()

    await host.edit(uri, { $seal: await nextSeal(host.store, host.did, uri, 'link') })
    host.breakNext('applyWrites', loseRequest)
    await host.send()
    await host.send()
    expect([await host.account.list(EVENT), await host.outbox()]).toEqual([[], []])
    await expect.poll(async () => (await look(guest, uri)).locked).toBe(true)
    expect(await invite(guest, host, uri)).toMatchObject({ locked: false, removed: false, answer: { status: 'going' } })
    expect(new Uint8Array((await guest.store.pictures.get(cid)).bytes)).toEqual(bytes)

    await host.edit(uri, { $seal: undefined, confirmedGuests: { [guest.did]: true } })
    host.breakNext('applyWrites', loseReply)
    await host.send()
    await host.send()
    expect(await host.outbox()).toEqual([])
    const [open] = await host.account.list(EVENT)
    expect(JSON.stringify(open.value)).not.toMatch(/\$seal|did:/)
    expect([open.value.media[0].content, await host.account.list(SEALED_EVENT)]).toEqual([content, []])
    expect((await host.store.records.get(sealedUri(uri))).deleted).toBe(true)
  })
})

test('an event for followers opens to them and the host, and not to a stranger or someone blocked', async () => {
  const [host, follower, blocked, stranger] = await devices(4)
  const follow = (device, subject) => device.account.put(FOLLOW, { subject, createdAt: new Date().toISOString() })
  const block = ({ did }) => host.account.put(BLOCK, { subject: did, createdAt: new Date().toISOString() })
  for (const device of [follower, blocked]) await follow(device, host.did)
  const elsewhere = await follow(stranger, follower.did)
  await block(blocked)
  const uri = await publish(host, { $seal: newSeal('followers', []) })

  for (const device of [follower, await deviceOf(host.account)])
    expect((await look(device, uri)).event.sealed).toBe('followers')
  const keysFor = ({ network, did }, hint?) => getFollowerKeys(vaultAs(network, did), host.did, hint)
  expect((await keysFor(follower)).keys).toHaveLength(1)
  for (const device of [blocked, stranger]) {
    expect(await look(device, uri)).toBeUndefined()
    await expect(keysFor(device)).rejects.toMatchObject({ status: 403, code: 'NotAFollower' })
  }
  await expect(keysFor(stranger, elsewhere.rkey)).rejects.toMatchObject({ status: 403 })
  expect((await shared.index.request('getFollowerKeys', { host: host.did })).status).toBe(401)

  await block(follower)
  await issueNewKey(host.store, { account: host.did, eventUri: uri, audience: 'followers' }, Date.now())
  await host.send()
  expect((await look(follower, uri)).locked).toBe(true)
})

describe('a discreet answer', () => {
  const expectGoing = (uri) => expect.poll(async () => (await shared.index.event(uri))?.rsvpCounts.going)
  const publicly = async (uri, did) =>
    JSON.stringify(
      await Promise.all([
        shared.index.ask('getEvent', { uri, hydration: 'social' }),
        shared.index.ask('getEventRSVPs', { eventUri: uri }),
        shared.index.ask('getUserRSVPs', { did }),
        shared.index.ask('getPeopleRSVPs', { did }),
        shared.index
          .fetch(`/api/feeds/rsvps.ics?did=${did}`)
          .then((response) => response.text())
          .then((text) => text.includes('Repair') && did),
      ]),
    )

  test('is one answer through every switch, and leaves nothing behind', async () => {
    const [host, guest, onlooker] = await devices(3)
    const uri = await publish(host, {})
    await look(guest, uri)
    const held = async () => (await getDiscreetRsvps(vaultAs(guest.network, guest.did))).rsvps.length
    for (const [discretion, records, seenByHost] of [
      ['host', 0, 1],
      ['anonymous', 0, 0],
      [null, 1, 1],
      ['anonymous', 0, 0],
      ['host', 0, 1],
    ]) {
      await answer(guest, uri, 'going', discretion)
      expect([(await guest.account.list(RSVP)).length, await held()]).toEqual([records, 1 - records])
      await expect
        .poll(async () => (await shared.index.ask('getEventRSVPs', { eventUri: uri })).rsvps.length)
        .toBe(records)
      await expectGoing(uri).toBe(1)
      // The stream is what tells a device of a deleted RSVP.
      for (const device of [host, onlooker])
        await device.store.write(['records'], () =>
          device.store.records.where({ did: guest.did, collection: RSVP }).delete(),
        )
      await guestsSeenBy(host, uri).toHaveLength(seenByHost)
      await guestsSeenBy(onlooker, uri).toHaveLength(records)
      for (const device of [host, guest, onlooker]) expect((await look(device, uri)).counts.going).toBe(1)
      expect((await publicly(uri, guest.did)).includes(guest.did)).toBe(!discretion)
    }
    await answer(guest, uri, null)
    await expectGoing(uri).toBe(0)
    expect([
      await held(),
      await shared.index.sql('SELECT uri FROM records WHERE did = ? AND cid IS NOT NULL', guest.did),
    ]).toEqual([0, []])
  })

  test('follows its owner to another device, and yields to a later answer from another app', async () => {
    const [host, guest] = await devices(2)
    const uri = await publish(host, {})
    const { subject } = await look(guest, uri)
    await answer(guest, uri, 'going', 'anonymous')
    const tablet = await deviceOf(guest.account)
    await catchUp(tablet.network)
    expect(await calendarOf(tablet.store, guest.did)).toMatchObject([
      { answer: { discretion: 'anonymous' }, counts: { going: 1 } },
    ])
    await answer(tablet, uri, 'interested')
    expect(await guest.account.list(RSVP)).toEqual([])

    await guest.account.put(RSVP, { status: `${RSVP}#going`, subject, createdAt: new Date().toISOString() })
    await expect
      .poll(async () => (await shared.index.event(uri)).rsvpCounts)
      .toEqual({ going: 1, interested: 0, notgoing: 0 })
    await catchUp(tablet.network)
    expect((await getDiscreetRsvps(vaultAs(guest.network, guest.did))).rsvps).toEqual([])
  })

  test('is confirmed and declined with nothing published, by its host alone', async () => {
    const [host, guest, hidden] = await devices(3)
    const uri = await publish(host, { admission: { capacity: 2 } })
    for (const [device, discretion] of [
      [guest, 'host'],
      [hidden, 'anonymous'],
    ]) {
      await look(device, uri)
      await answer(device, uri, 'going', discretion)
    }
    const before = await host.account.list(EVENT)
    await confirmGuests(host.store, await look(host, uri), [guest.did], Date.now())
    await host.send()
    expect([(await keepUp(guest, uri)).confirmed, (await keepUp(hidden, uri)).placesLeft]).toEqual([true, 1])
    await declineGuest(host.store, await host.show(uri), guest.did, Date.now())
    await host.send()
    expect((await keepUp(guest, uri)).admission).toMatchObject({ standing: 'declined' })
    expect([await host.account.list(PROOF), await host.account.list(EVENT)]).toEqual([[], before])

    const decide = ({ network, did }, about) =>
      setDiscreetStanding(vaultAs(network, did), { eventUri: uri, did: about, standing: 'confirmed' })
    expect(Object.keys(await decide(host, hidden.did))).toEqual(['rev'])
    await expect(decide(guest, guest.did)).rejects.toMatchObject({ code: 'NotTheHost' })
    await expect(getDiscreetRsvps(vaultAs(guest.network, guest.did), uri)).rejects.toMatchObject({ code: 'NotTheHost' })
  })

  test('waits while the Worker is down, and holds back no public answer', async () => {
    const [host, guest] = await devices(2)
    const uris = [await publish(host, {}), await publish(host, {})]
    for (const uri of uris) await look(guest, uri)
    guest.line = (url, send) => (url.startsWith(shared.index.url) ? loseRequest() : send())
    await guest.answer(uris[0], 'going', 'host')
    await guest.answer(uris[1], 'going')
    await guest.send()
    expect([await guest.account.list(RSVP), await guest.outbox()]).toMatchObject([
      [{ value: { subject: { uri: uris[1] } } }],
      [{ discretion: 'host' }],
    ])
    guest.line = (_url, send) => send()
    await guest.send()
    await expectGoing(uris[0]).toBe(1)
  })

  test('is counted again in an index that has lost it', async () => {
    const [host, guest] = await devices(2)
    const uri = await publish(host, {})
    await look(guest, uri)
    await answer(guest, uri, 'going', 'anonymous')
    await shared.index.sql('DELETE FROM records WHERE did = ?', guest.did)
    await shared.index.notify(uri)
    await expectGoing(uri).toBe(0)
    await shared.index.sql(`UPDATE state SET epoch = 'rebuilt', vault_cursor = '["",""]'`)
    await shared.index.notify(uri)
    await expectGoing(uri).toBe(1)
  })
})

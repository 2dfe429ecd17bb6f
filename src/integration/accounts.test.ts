// Private data belongs to an account: another on the device never sees or exports it, and signing out removes it.
import { cidForRawBytes } from '@atproto/lex-data'
import { describe, expect, test } from 'vitest'
import { blankDraft } from '../domain/editing/draft.ts'
import { COLLECTION, FOLLOW } from '../domain/records/nsids.ts'
import { newSeal } from '../domain/sealed/seal.ts'
import { enterAccount, forgetAccount } from '../store/account/accounts.ts'
import { changeDoor } from '../store/admission/door.ts'
import { doorOf } from '../store/admission/door-row.ts'
import { exportData } from '../store/backup/export-data.ts'
import { restoreData } from '../store/backup/restore-data.ts'
import { collectionsBy } from '../store/collection/collections.ts'
import { createCollection } from '../store/collection/commands.ts'
import { issueNewKey } from '../store/event/host-changes.ts'
import { hostedBy } from '../store/event/host-views.ts'
import { setMuted, setSaved } from '../store/event/private-marks.ts'
import { showEvent } from '../store/event/shown-event.ts'
import { calendarOf } from '../store/event/views.ts'
import { guestBookOf } from '../store/guests/stored-guests.ts'
import { socialGraphOf } from '../store/people/social-graph.ts'
import { putFeed } from '../store/subscription/commands.ts'
import { feedsOf } from '../store/subscription/feeds.ts'
import { dumpDatabase } from './testing/indexeddb-dump.ts'
import { alsoOn, answer, deviceOf, devices, guestsSeenBy, invite, look, publish } from './testing/people.ts'

const signOut = ({ store, did }) => forgetAccount(store, did)
const switchTo = ({ store, did }) => enterAccount(store, did)
const bookmark = async (device, uri) => setSaved(device.store, await device.show(uri), true)
const names = async ({ store, did }) => (await calendarOf(store, did)).map(({ event }) => event.name).toSorted()
const found = (text, secrets) => secrets.filter((secret) => text.includes(secret))
const leftOn = async ({ store }, secrets) => found(await dumpDatabase(store.name), secrets)
const exportedBy = async ({ store }, secrets) => found(JSON.stringify(await exportData(store, Date.now())), secrets)

function subscribe({ store }, account) {
  const feed = { id: 'f', account, url: 'https://feed.example/s3cret', name: 'Rota', zone: 'UTC', zoneAnswers: [] }
  return putFeed(store, { ...feed, triedAt: 0, fetchedAt: 0 }, undefined, 0)
}

/** Someone else's private event, with a picture and a guest. */
async function party() {
  const [host, guest] = await devices(2)
  const seal = newSeal('link', [])
  const bytes = crypto.getRandomValues(new Uint8Array(99))
  const cid = String(await cidForRawBytes(bytes))
  await host.store.pictures.put({ cid, bytes: bytes.buffer, mimeType: 'image/jpeg', storedAt: 0 })
  const content = { $type: 'blob', ref: { $link: cid }, mimeType: 'image/jpeg', size: bytes.length }
  const uri = await publish(host, { name: 'Surprise', $seal: seal, media: [{ role: 'thumbnail', content }] })
  await invite(guest, host, uri)
  await answer(guest, uri, 'going')
  await guestsSeenBy(host, uri).toEqual([guest.did])
  return { host, guest, uri, secrets: ['Surprise', seal.key, ...seal.answerKeys, cid, guest.did] }
}

describe('an invitation', () => {
  test('opens the event for one account, and leaves with it', async () => {
    const { host, uri, secrets } = await party()
    const first = await deviceOf()
    await invite(first, host, uri)
    await bookmark(first, uri)
    expect(await exportedBy(first, secrets)).toEqual(secrets)

    const second = await alsoOn(first)
    expect(await look(second, uri)).toBeUndefined()
    expect([await names(second), await hostedBy(second.store, host.did, second.did)]).toEqual([[], []])
    expect(await exportedBy(second, [...secrets, uri])).toEqual([])
    expect(await names(first)).toEqual(['Surprise'])

    await signOut(first)
    expect(await leftOn(second, [...secrets, uri, first.did])).toEqual([])
  })

  test('that both have opened stays, offline, with the one who remains', async () => {
    const { host, guest, uri, secrets } = await party()
    const first = await deviceOf()
    await invite(first, host, uri)
    await bookmark(first, uri)
    const second = await alsoOn(first)
    await invite(second, host, uri)
    await signOut(first)
    expect(await second.show(uri)).toMatchObject({ saved: false, guests: [{ did: guest.did }] })
    expect(await leftOn(second, secrets)).toEqual(secrets)
    await signOut(second)
    expect(await leftOn(second, secrets)).toEqual([])
  })

  test('that was replaced is not renewed by the other account’s new one', async () => {
    const { host, uri } = await party()
    const first = await deviceOf()
    await invite(first, host, uri)
    await answer(first, uri, 'going')
    await guestsSeenBy(host, uri).toContain(first.did)
    await issueNewKey(host.store, { account: host.did, eventUri: uri, audience: 'link' }, Date.now())
    await host.edit(uri, { name: 'Moved' })
    await host.send()
    const second = await alsoOn(first)
    expect((await invite(second, host, uri)).event.name).toBe('Moved')

    await switchTo(first)
    expect([await look(first, uri), await exportedBy(first, ['Moved'])]).toEqual([undefined, []])
    await signOut(second)
    expect(await leftOn(first, ['Moved'])).toEqual([])
    expect(await invite(first, host, uri)).toMatchObject({ event: { name: 'Moved' }, answer: { status: 'going' } })
  })
})

test('a host’s private event stays with their guest on the same device, and the rest goes', async () => {
  const { host, uri } = await party()
  await publish(host, { name: 'Not for you', $seal: newSeal('link', []) })
  const second = await alsoOn(host)
  await invite(second, host, uri)
  await answer(second, uri, 'going')
  expect(await hostedBy(host.store, host.did, second.did)).toMatchObject([{ uri }])
  await signOut(host)
  expect([await names(second), await leftOn(second, ['Not for you'])]).toEqual([['Surprise'], []])
})

test('an event for followers opens to each account that follows, and to no other', async () => {
  const [host, first] = await devices(2)
  const follow = ({ account }) => account.put(FOLLOW, { subject: host.did, createdAt: new Date().toISOString() })
  const uri = await publish(host, { $seal: newSeal('followers', []) })
  await follow(first)
  expect(await look(first, uri)).toBeDefined()
  const second = await alsoOn(first)
  expect(await look(second, uri)).toBeUndefined()
  await follow(second)
  expect(await look(second, uri)).toBeDefined()
})

describe('a discreet answer', () => {
  test('is only a number to another account, even to the host if it is anonymous', async () => {
    const host = await deviceOf()
    const uri = await publish(host, {})
    const guest = await alsoOn(host)
    await answer(guest, uri, 'going', 'anonymous')
    await switchTo(host)
    await expect.poll(() => look(host, uri)).toMatchObject({ guests: [], counts: { going: 1 } })
    expect(await exportedBy(host, [guest.did, 'anonymous'])).toEqual([])
    await signOut(guest)
    expect(await leftOn(host, [guest.did])).toEqual([])
    expect((await host.show(uri)).counts.going).toBe(1)
  })

  test('for the host, and their check-ins, leave with them though the event stays', async () => {
    const [host, guest] = await devices(2)
    const uri = await publish(host, { admission: { capacity: 5 } })
    await look(guest, uri)
    await answer(guest, uri, 'going', 'host')
    await guestsSeenBy(host, uri).toEqual([guest.did])
    await changeDoor(host.store, host.did, uri, () => ({ checkIns: [{ did: guest.did, at: 1, method: 'name' }] }))
    await bookmark(host, uri)

    const second = await alsoOn(host)
    await bookmark(second, uri)
    expect(await second.show(uri)).toMatchObject({ guests: [], counts: { going: 1 } })
    expect((await guestBookOf(second.store, await second.show(uri))).guests).toEqual([])
    expect((await doorOf(second.store, second.did, uri)).checkIns).toEqual([])
    expect(await exportedBy(second, [guest.did])).toEqual([])
    await signOut(host)
    expect([await names(second), await leftOn(second, [guest.did])]).toEqual([['Repair night'], []])
  })
})

test('bookmarks, mutes, feeds, drafts and unsent work are one account’s', async () => {
  const [host, first] = await devices(2)
  const { store, did } = first
  const uri = await publish(host, { name: 'Clinic', preferences: { showInDiscovery: false } })
  await look(first, uri)
  await bookmark(first, uri)
  await setMuted(store, 'did:plc:bore', true)
  await subscribe(first, did)
  const blank = blankDraft('UTC')
  await store.drafts.put({ account: did, key: 'new', before: blank, after: { ...blank, name: 'Half written' } })
  await first.create({ name: 'Not sent' })
  await createCollection(store, did, { name: 'Shortlist', description: '' }, Date.now())
  const secrets = ['Clinic', uri, 'did:plc:bore', 's3cret', 'Half written', 'Not sent', COLLECTION, did]
  expect(await exportedBy(first, secrets)).toEqual(secrets)

  const second = await alsoOn(first)
  expect([
    await names(second),
    [...(await socialGraphOf(store, second.did)).muted],
    await feedsOf(store, second.did),
    await collectionsBy(store, did, second.did),
    await exportedBy(second, secrets),
  ]).toEqual([[], [], [], [], []])
  await signOut(first)
  expect(await leftOn(second, secrets)).toEqual([])
})

test('what was done while signed out goes to the account that signs in, and to no later one', async () => {
  const { host, uri, secrets } = await party()
  const first = await deviceOf()
  const { store } = first
  await signOut(first)
  await invite(first, host, uri)
  await setSaved(store, await showEvent(store, uri, undefined), true)
  await setMuted(store, 'did:plc:bore', true)
  await subscribe(first, '')
  const holdings = async (person) => [
    await names(person),
    (await socialGraphOf(store, person.did)).muted.size,
    (await feedsOf(store, person.did)).length,
  ]

  await switchTo(first)
  expect(await holdings(first)).toEqual([['Surprise'], 1, 1])
  expect(await holdings(await alsoOn(first))).toEqual([[], 0, 0])
  await signOut(first)
  expect(await leftOn(first, [...secrets, 'did:plc:bore', 's3cret'])).toEqual([])
})

test('an export is restored for its own account, whoever is signed in', async () => {
  const { host, uri, secrets } = await party()
  const [owner, other] = await devices(2)
  await invite(owner, host, uri)
  await bookmark(owner, uri)
  await owner.create({ name: 'Not sent' })
  await restoreData(other.store, await exportData(owner.store, Date.now()), { unsent: true, now: Date.now() })
  expect([await other.show(uri), await names(other), await exportedBy(other, secrets)]).toEqual([undefined, [], []])
  await signOut(other)
  expect(await names(await alsoOn(other, owner.account))).toEqual(['Not sent', 'Surprise'])
})

// Changes that waited on one device while something else happened on another.
import { loseReply, loseRequest } from '../sync/testing/device.ts'
import { describe, expect, test } from 'vitest'
import { getDiscreetRsvps } from '../atproto/api/vault-api.ts'
import { makeProof, writeConfirmedRsvp } from '../domain/attest/offers.ts'
import { COLLECTION, EVENT, FOLLOW, RSVP, SEALED_ANSWER, SEALED_EVENT } from '../domain/records/nsids.ts'
import { newSeal, sealOf } from '../domain/sealed/seal.ts'
import { exportData } from '../store/backup/export-data.ts'
import { restoreData } from '../store/backup/restore-data.ts'
import { claimTogether } from '../store/badge/claims.ts'
import { collectionAt } from '../store/collection/collections.ts'
import { createCollection, deleteCollection, renameCollection } from '../store/collection/commands.ts'
import { deleteEvent } from '../store/event/delete-event.ts'
import { changesAtStake } from '../store/outbox/resolve.ts'
import { reconcile } from '../sync/catch-up/reconcile.ts'
import { vaultAs } from '../sync/session/vault.ts'
import { giveUp, keepVersion, questionsOn, sendAnyway, setAudience } from './testing/decisions.ts'
import { answer, deviceOf, devices, guestsSeenBy, invite, look, publish, shared } from './testing/people.ts'

const token = ({ value }) => String(value.status).split('#')[1]

/** The account's answers, wherever they are. */
const answersOf = async ({ account, network, did }) => [
  ...(await account.list(RSVP)).map((rsvp) => `${token(rsvp)} public`),
  ...(await account.list(SEALED_ANSWER)).map(() => 'sealed'),
  ...(await getDiscreetRsvps(vaultAs(network, did))).rsvps.map(
    (rsvp) => `${token(rsvp)} ${String(rsvp.value.visibility)}`,
  ),
]
const namesOf = async ({ account }, collection = EVENT) =>
  (await account.list(collection)).map(({ value }) => value.name)

/** A guest's two devices, both with a public event and the answer that they gave it. */
async function guestWith(status?, discretion?) {
  const [host, a] = await devices(2)
  const b = await deviceOf(a.account)
  const uri = await publish(host, {})
  await look(a, uri)
  if (status) await answer(a, uri, status, discretion)
  await look(b, uri)
  await reconcile(b.network, b.did)
  return { host, a, b, uri }
}

/** A host's two devices, both with the event. */
async function hostWith(fields = {}) {
  const a = await deviceOf()
  const b = await deviceOf(a.account)
  const uri = await publish(a, fields)
  await (fields.$seal ? invite(b, a, uri) : look(b, uri))
  return { a, b, uri }
}

const follow = (device, { did }) => device.account.put(FOLLOW, { subject: did, createdAt: new Date().toISOString() })

describe('an answer', () => {
  test.each(['another device', 'another app'])('asks before it undoes a withdrawal from %s', async (where) => {
    const { a, b, uri } = await guestWith('interested')
    await a.answer(uri, 'going')
    if (where === 'another device') await answer(b, uri, null)
    else await a.account.delete(RSVP, (await a.account.list(RSVP))[0].rkey)
    await a.send()
    expect([await answersOf(a), await questionsOn(a)]).toEqual([[], [{ kind: 'withdrawnElsewhere' }]])
    await sendAnyway(a)
    expect([await answersOf(a), await a.outbox()]).toEqual([['going public'], []])
  })

  test.each([
    ['seen the public answer go', true],
    ['heard nothing', false],
  ])('that was made anonymous is not published by a tap on a device that has %s', async (_, hasHeard) => {
    const { a, b, uri } = await guestWith('going')
    await answer(a, uri, 'going', 'anonymous')
    if (hasHeard) await reconcile(b.network, b.did)
    await b.answer(uri, 'interested', null)
    b.line = (url, send) => (url.startsWith(shared.index.url) ? loseRequest() : send())
    await b.send()
    expect(await answersOf(a)).toEqual(['going anonymous'])

    b.line = (_url, send) => send()
    await b.send()
    expect(await questionsOn(b)).toEqual([{ kind: 'answeredElsewhere', status: 'going', seenBy: 'anonymous' }])
    await giveUp(b)
    expect([await answersOf(a), (await b.show(uri)).answer]).toMatchObject([
      ['going anonymous'],
      { discretion: 'anonymous' },
    ])
  })

  test('does not publish over a discreet one when it follows a sealed answer to another event', async () => {
    const { host, a, b, uri } = await guestWith()
    const secret = await publish(host, { $seal: newSeal('link', []) })
    await invite(b, host, secret)
    for (const each of [secret, uri]) await b.answer(each, 'going')
    await answer(a, uri, 'going', 'host')
    await b.send()
    expect(await answersOf(a)).toEqual(['sealed', 'going host'])
  })

  test('goes while the Worker is down, also after a withdrawal on the same device', async () => {
    const { a, uri } = await guestWith('going')
    a.line = (url, send) => (url.startsWith(shared.index.url) ? loseRequest() : send())
    await answer(a, uri, null)
    await answer(a, uri, 'interested')
    expect((await a.account.list(RSVP)).map(token)).toEqual(['interested'])
  })

  test('that failed in public and was then made anonymous is never published', async () => {
    const { a, uri } = await guestWith()
    await a.answer(uri, 'going')
    a.breakNext('putRecord', loseRequest)
    await a.send()
    await answer(a, uri, 'going', 'anonymous')
    expect([a.writes.includes('putRecord'), await answersOf(a)]).toEqual([false, ['going anonymous']])
  })

  test('that may have reached the Worker is withdrawn there, also if the Worker is down at first', async () => {
    const { a, uri } = await guestWith()
    await a.answer(uri, 'going', 'anonymous')
    a.breakNext('xrpc/community.calendar.putDiscreetRSVP', loseReply)
    await a.send()
    await a.answer(uri, null)
    a.breakNext('xrpc/community.calendar.getDiscreetRSVPs', loseRequest)
    await a.send()
    await a.send()
    expect([await answersOf(a), await a.outbox()]).toEqual([[], []])
  })

  test('whose reply was lost is not published again after a withdrawal elsewhere', async () => {
    const { a, b, uri } = await guestWith()
    await a.answer(uri, 'going')
    a.breakNext('putRecord', loseReply)
    await a.send()
    await reconcile(b.network, b.did)
    await answer(b, uri, null)
    await a.send()
    expect([await answersOf(a), await questionsOn(a)]).toEqual([[], [{ kind: 'maybeUndone', restored: false }]])
  })

  test('on a link that has been replaced waits for the new one, and then reaches the host', async () => {
    const [host, guest] = await devices(2)
    const uri = await publish(host, { $seal: newSeal('link', []) })
    await invite(guest, host, uri)
    await guest.answer(uri, 'going')
    await setAudience(host, uri, 'link')
    await host.send()
    await guest.send()
    expect([await answersOf(guest), await guest.show(uri)]).toMatchObject([
      [],
      { answer: { delivery: 'stuck' }, guests: [] },
    ])
    await invite(guest, host, uri)
    await guest.send()
    await guestsSeenBy(host, uri).toEqual([guest.did])
  })

  test.each([
    ['given in private', { $seal: newSeal('link', []) }, undefined, 'followers', 'sealed'],
    ['given in private', { $seal: newSeal('link', []) }, undefined, 'public', 'going host'],
    ['that is anonymous', {}, 'anonymous', 'followers', 'sealed'],
  ])('%s asks before it goes to an event’s new audience (%#)', async (_, fields, discretion, audience, sent) => {
    const [host, guest] = await devices(2)
    await follow(guest, host)
    const uri = await publish(host, fields)
    await (fields.$seal ? invite(guest, host, uri) : look(guest, uri))
    await guest.answer(uri, 'going', discretion)
    await setAudience(host, uri, audience)
    await host.send()
    await expect.poll(async () => !!(await shared.index.event(uri))).toBe(audience === 'public')
    await guest.send()
    expect([await answersOf(guest), await questionsOn(guest)]).toEqual([[], [{ kind: 'newAudience', audience }]])
    await sendAnyway(guest)
    expect(await answersOf(guest)).toEqual([sent])
  })

  test.each([
    [true, 'going host'],
    [false, 'going public'],
  ])('for the host only is published by claiming a ticket only if the person says so (%#)', async (privately, kept) => {
    const { host, a, uri } = await guestWith('interested', 'host')
    const { offer } = await makeProof(writeConfirmedRsvp((await a.show(uri)).subject, Date.now()), a.did, host.did)
    const claim = (choice) => claimTogether(a.store, a.did, [{ offer, title: '', ...choice }], Date.now())
    await expect(claim({})).rejects.toMatchObject({ name: 'WouldPublishError' })
    await claim({ privately })
    await a.send()
    expect([await answersOf(a), (await a.show(uri)).confirmed]).toEqual([[kept], true])
  })
})

describe('an event', () => {
  test('that was edited later is deleted only once the person has been asked, and keeps its host’s answer', async () => {
    const { a, b, uri } = await hostWith()
    await answer(a, uri, 'going')
    await deleteEvent(a.store, a.did, uri, Date.now())
    await b.edit(uri, { name: 'Still on' })
    await b.send()
    await a.send()
    expect([await namesOf(a), await answersOf(a), await questionsOn(a)]).toEqual([
      ['Still on'],
      ['going public'],
      [{ kind: 'editedElsewhere' }],
    ])
    await sendAnyway(a)
    expect([await namesOf(a), await answersOf(a), await a.outbox()]).toEqual([[], [], []])
  })

  test('switched to followers elsewhere opens on the host’s other device, and takes its edit', async () => {
    const { a, b, uri } = await hostWith()
    await a.edit(uri, { description: 'Side door' })
    await setAudience(b, uri, 'followers')
    await b.send()
    await a.send()
    expect([await namesOf(a), await a.outbox(), (await a.show(uri)).locked]).toEqual([[], [], false])
    expect((await look(b, uri)).event).toMatchObject({ description: 'Side door', sealed: 'followers' })
  })

  test('made public elsewhere does not publish an edit that was made in private, unasked', async () => {
    const { a, b, uri } = await hostWith({ $seal: newSeal('link', []) })
    await a.edit(uri, { name: 'At my home' })
    await setAudience(b, uri, 'public')
    await b.send()
    await a.send()
    expect([await namesOf(a), await questionsOn(a)]).toEqual([
      ['Repair night'],
      [{ kind: 'wouldExpose', edit: 'mine', visibility: 'public' }],
    ])
    await sendAnyway(a)
    expect(await namesOf(a)).toEqual(['At my home'])
  })

  test('that two devices publish again is one event, with a question where they differ', async () => {
    const { a, b, uri } = await hostWith()
    await a.edit(uri, { name: 'From A' })
    await b.edit(uri, { name: 'From B', $seal: newSeal('link', []) })
    await a.account.delete(EVENT, uri.split('/').at(-1))
    for (const device of [a, b]) await device.send()
    for (const device of [a, b]) await sendAnyway(device)
    expect([await a.account.list(SEALED_EVENT), await keepVersion(b, 'theirs')]).toEqual([[], ['name']])
    expect([await namesOf(a), (await b.show(uri)).event]).toMatchObject([[], { name: 'From A', sealed: 'link' }])
  })

  test('that is published again after a deletion gets a new key, since its own may have been replaced', async () => {
    const { a, b, uri } = await hostWith({ $seal: newSeal('link', []) })
    const { key } = sealOf((await a.show(uri)).value)
    await a.edit(uri, { name: 'Back' })
    await deleteEvent(b.store, b.did, uri, Date.now())
    await b.send()
    await a.send()
    await sendAnyway(a)
    expect(await a.account.list(SEALED_EVENT)).toHaveLength(1)
    expect(await invite(await deviceOf(), a, uri, key)).toBeUndefined()
  })
})

test('a collection that was renamed elsewhere is neither renamed nor deleted unasked', async () => {
  const a = await deviceOf()
  const b = await deviceOf(a.account)
  const uri = await createCollection(a.store, a.did, { name: 'First', description: '' }, Date.now())
  await a.send()
  const rename = (device, name) => renameCollection(device.store, uri, { name, description: '' }, Date.now())
  const renameOnB = async (name) => {
    await reconcile(b.network, b.did)
    await rename(b, name)
    await b.send()
    await a.send()
  }
  await rename(a, 'From A')
  await renameOnB('From B')
  expect([await keepVersion(a, 'mine'), await namesOf(a, COLLECTION)]).toEqual([['name'], ['From A']])
  await deleteCollection(a.store, await collectionAt(a.store, uri), Date.now())
  await renameOnB('Kept')
  expect([await questionsOn(a), await namesOf(a, COLLECTION)]).toEqual([[{ kind: 'editedElsewhere' }], ['Kept']])
})

describe('an old export', () => {
  const restore = async (device, backup) => {
    await restoreData(device.store, backup, { unsent: true, now: Date.now() })
    await device.send()
  }

  /** Two answers and an event were unsent when it was made, and have each been sent and undone since. */
  async function outdatedExport() {
    const { host, a, b, uri } = await guestWith()
    const other = await publish(host, {})
    await look(a, other)
    for (const each of [uri, other]) await a.answer(each, 'going')
    const own = await a.create({ name: 'Called off' })
    const backup = await exportData(a.store, Date.now())
    await a.send()
    await answer(a, uri, null)
    await answer(a, other, 'going', 'anonymous')
    await deleteEvent(a.store, a.did, own, Date.now())
    await a.send()
    return { a, b, backup }
  }

  test('repeats nothing on the device that made it', async () => {
    const { a, backup } = await outdatedExport()
    await restore(a, backup)
    expect([await answersOf(a), await namesOf(a), await a.outbox()]).toEqual([['going anonymous'], [], []])
  })

  test('repeats nothing unasked on another device', async () => {
    const { b, backup } = await outdatedExport()
    await restore(b, backup)
    expect([await answersOf(b), await namesOf(b)]).toEqual([['going anonymous'], []])
    expect((await questionsOn(b)).map(({ kind }) => kind)).toEqual(['maybeUndone', 'answeredElsewhere', 'maybeUndone'])
  })

  test('whose answer is changed after restoring does not undo a withdrawal unasked', async () => {
    const { a, b, uri } = await guestWith()
    await a.answer(uri, 'going')
    const backup = await exportData(a.store, Date.now())
    await a.send()
    await restoreData(b.store, backup, { unsent: true, now: Date.now() })
    await b.answer(uri, 'interested')
    await answer(a, uri, null)
    await b.send()
    expect([await answersOf(b), await questionsOn(b)]).toEqual([[], [{ kind: 'maybeUndone', restored: false }]])
  })

  test('is sent with no question if the account has not changed since', async () => {
    const { a, b, uri } = await guestWith('interested')
    await a.answer(uri, 'going')
    await a.create({ name: 'Never sent' })
    await restore(b, await exportData(a.store, Date.now()))
    expect([await answersOf(b), await namesOf(b), await b.outbox()]).toEqual([['going public'], ['Never sent'], []])
  })
})

test('taking the other side of a conflict does not publish it unasked', async () => {
  const { a, b, uri } = await hostWith({ $seal: newSeal('link', []) })
  await a.edit(uri, { name: 'For everyone' })
  await setAudience(a, uri, 'public')
  await b.edit(uri, { name: 'For the invited' })
  await b.send()
  await a.send()
  expect(await keepVersion(a, 'theirs')).toEqual(['name'])
  expect([await namesOf(a), await questionsOn(a)]).toEqual([
    [],
    [{ kind: 'wouldExpose', edit: 'theirs', visibility: 'public', taken: ['name'] }],
  ])
  const [intent] = await a.outbox()
  expect([intent.title, await changesAtStake(a.store, intent)]).toMatchObject([
    'For the invited',
    { fields: ['name'], record: { name: 'For the invited' } },
  ])
  await sendAnyway(a)
  expect(await namesOf(a)).toEqual(['For the invited'])
})

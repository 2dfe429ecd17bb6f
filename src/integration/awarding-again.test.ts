import { expect, test } from 'vitest'
import { captureMail } from '../../tools/sandbox/mailbox.ts'
import { keyAccountOf } from '../../tools/sandbox/testing/key-account.ts'
import { generateKey } from '../domain/attest/crypto/keys.ts'
import { makeInlineOffer, verifyOffer } from '../domain/attest/offers.ts'
import { offerOf } from '../domain/attest/read-offer.ts'
import { signerFor } from '../domain/attest/sign.ts'
import { BADGE_AWARD, BADGE_DEFINITION, PROOF, RSVP } from '../domain/records/nsids.ts'
import { confirmGuests, releaseGuests } from '../store/admission/confirm-guests.ts'
import { awardBadge, awardFor, defineBadge } from '../store/badge/badges.ts'
import { claim, heldAward, holdOffer, unclaim } from '../store/badge/claims.ts'
import { signatureInputs } from '../store/badge/signature-inputs.ts'
import { saveBackedUpKey, signingKeysOf } from '../store/badge/signing-keys.ts'
import { unclaimedBadges } from '../store/badge/unclaimed-badges.ts'
import { queueRecords } from '../store/outbox/queue-records.ts'
import { shownRecords } from '../store/outbox/shown-records.ts'
import { mirror } from '../sync/catch-up/reconcile.ts'
import { refreshedEvidence } from '../sync/signatures/evidence.ts'
import { signAsHost } from '../sync/signatures/host-key.ts'
import { runSignatureJobs } from '../sync/signatures/jobs.ts'
import { loseRequest } from '../sync/testing/device.ts'
import { answer, devices, guestsSeenBy, look, publish, shared } from './testing/people.ts'

let emails

async function hostAndHolder() {
  const [host, holder] = await devices(2)
  await defineBadge(host.store, host.did, { name: 'Crew' }, undefined, Date.now())
  await host.send()
  const [badge] = await shownRecords(host.store, host.did, BADGE_DEFINITION)
  return { host, holder, badge }
}

/** Publishes a new key from some other device. */
async function newKey(host, replaced?) {
  emails ??= captureMail(shared.sandbox.pds.context)
  const key = await generateKey()
  await keyAccountOf(shared.sandbox, host.account, emails).change({ key: key.did, replaces: replaced?.did })
  return key
}

async function giveKey(host) {
  const key = await newKey(host)
  await saveBackedUpKey(host.store, { account: host.did, purpose: 'signing', key })
  await refreshedEvidence(host.network, 0)({ kind: 'didDocument', id: host.did })
  return key
}

const signedWith = async (key, { host, holder, badge }) =>
  makeInlineOffer(await awardFor(badge, holder.did, Date.now()), holder.did, signerFor(host.did, key))

/** Sends what the host has done, and gives the badges that then wait on the holder's open app. */
async function waiting({ host, holder }) {
  await host.send()
  await mirror(holder.network, host.did, [PROOF])
  await runSignatureJobs(holder.network, holder.did, true)
  return (await unclaimedBadges(holder.store, holder.did)).filter(({ declined }) => !declined)
}

function award(people) {
  const { host, holder, badge } = people
  return awardBadge(host.store, badge, [holder.did], Date.now()).then(() => waiting(people))
}

async function withdraw({ host }) {
  const [{ uri }] = await shownRecords(host.store, host.did, PROOF)
  await queueRecords(host.store, host.did, [{ uri, value: null, title: '' }], Date.now())
}

async function accept(holder, offer) {
  await claim(holder.store, holder.did, offer, '', Date.now())
  await holder.send()
  await runSignatureJobs(holder.network, holder.did, true)
}

/** What anyone finds of the holder's published records. */
async function verdicts(holder, collection = BADGE_AWARD) {
  const evidence = refreshedEvidence((await devices(1))[0].network, 0)
  const held = await holder.account.list(collection)
  return Promise.all(held.map(async ({ value }) => (await verifyOffer(offerOf(holder.did, value), evidence)).kind))
}

const removeFromShelf = async ({ holder, badge }) =>
  unclaim(holder.store, await heldAward(holder.store, holder.did, badge.uri), '', Date.now())

async function withClaimedBadge() {
  const people = await hostAndHolder()
  await accept(people.holder, (await award(people))[0].offer)
  return people
}

test('after a withdrawal, the old copy is withdrawn and the new award is offered until it is claimed', async () => {
  const people = await withClaimedBadge()
  const { holder } = people
  expect(await waiting(people)).toEqual([])
  await withdraw(people)
  const offered = await award(people)
  expect(await verdicts(holder)).toEqual(['withdrawn'])
  expect(offered).toMatchObject([{ valid: true }])

  await claim(holder.store, holder.did, offered[0].offer, '', Date.now())
  expect(await unclaimedBadges(holder.store, holder.did)).toEqual([])
  expect(await waiting(people)).toEqual([])
  await holder.send()
  expect(await verdicts(holder)).toEqual(['host'])
})

test.each(['before', 'after'])('removing the old copy %s the new award does not decline that', async (when) => {
  const people = await withClaimedBadge()
  if (when === 'before') await removeFromShelf(people)
  expect(await waiting(people)).toEqual([])
  await withdraw(people)
  await award(people)
  if (when === 'after') await removeFromShelf(people)
  expect(await waiting(people)).toMatchObject([{ valid: true }])
})

test('a second award is offered only once the key of the first is retired', async () => {
  const people = await hostAndHolder()
  const key = await newKey(people.host)
  await accept(people.holder, await signedWith(key, people))
  expect(await award(people)).toEqual([])
  await newKey(people.host, key)
  const offered = await waiting(people)
  expect(offered).toMatchObject([{ valid: true }])
  expect(await verdicts(people.holder)).toEqual(['retired-key'])
  await accept(people.holder, offered[0].offer)
  expect(await verdicts(people.holder)).toEqual(['host'])
})

test('an award signed with a new key and scanned with no signal is kept, and offered once it is checked', async () => {
  const people = await hostAndHolder()
  const { host, holder } = people
  const key = await newKey(host)
  await accept(holder, await signedWith(key, people))
  const offer = await signedWith(await newKey(host, key), people)
  await holdOffer(holder.store, offer, false)
  await runSignatureJobs(holder.network, holder.did, false)
  expect(await waiting(people)).toMatchObject([{ offer, valid: true }])
})

test('a confirmation that is given again over another answer replaces the withdrawn one', async () => {
  const [host, holder] = await devices(2)
  const uri = await publish(host, { admission: { approval: true } })
  const confirm = async () => {
    await confirmGuests(host.store, await host.show(uri), [holder.did], Date.now())
    await waiting({ host, holder })
    return (await holder.show(uri)).confirmation
  }
  await look(holder, uri)
  await answer(holder, uri, 'going')
  await guestsSeenBy(host, uri).toContain(holder.did)
  const first = await confirm()
  await answer(holder, uri, 'interested')
  await answer(holder, uri, 'going')
  await mirror(host.network, holder.did, [RSVP])
  await releaseGuests(host.store, await host.show(uri), [holder.did], Date.now())
  await accept(holder, first)

  const second = await confirm()
  expect(second).not.toEqual(first)
  expect(await verdicts(holder, RSVP)).toEqual(['withdrawn'])
  expect(await holder.store.offers.get([holder.did, uri])).toMatchObject({ renews: true })
  await accept(holder, second)
  expect(await verdicts(holder, RSVP)).toEqual(['host'])
})

test('a phone that holds nothing but a key learns by itself that the key is retired', async () => {
  const [host] = await devices(1)
  const key = await giveKey(host)
  expect(await signatureInputs(host.store, host.did)).not.toEqual([])
  await newKey(host, key)
  host.clockSkew = 600_000
  await runSignatureJobs(host.network, host.did, true)
  expect(await signingKeysOf(host.store, host.did)).toMatchObject({ current: undefined, hasRetired: true })
})

test('a phone signs with no signal, but asks first when it has one, and then awards only by proof', async () => {
  const people = await hostAndHolder()
  const { host, holder, badge } = people
  const key = await giveKey(host)
  const sign = async () => signAsHost(host.network, host.did, await awardFor(badge, holder.did, Date.now()), holder.did)
  await newKey(host, key)
  const withSignal = host.line
  host.line = loseRequest
  expect(await sign()).toMatchObject({ recipient: holder.did })
  await awardBadge(host.store, badge, [holder.did], Date.now())

  host.line = withSignal
  expect(await sign()).toBeUndefined()
  await accept(holder, (await waiting(people))[0].offer)
  expect(await verdicts(holder)).toEqual(['host'])
  host.line = loseRequest
  expect(await sign()).toBeUndefined()
})

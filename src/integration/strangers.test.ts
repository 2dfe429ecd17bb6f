import { expect, test } from 'vitest'
import { writeAward } from '../domain/attest/badges.ts'
import { makeProof, writeConfirmedRsvp } from '../domain/attest/offers.ts'
import { BADGE_DEFINITION, BLOCK, FOLLOW, PROOF, RSVP } from '../domain/records/nsids.ts'
import { addressOf } from '../domain/records/uris.ts'
import { unclaimedBadges } from '../store/badge/unclaimed-badges.ts'
import { ingest } from '../store/engine/ingest.ts'
import { recordsOf } from '../store/engine/records.ts'
import { catchUp } from '../sync/catch-up/catch-up.ts'
import { fetchProofsFor } from '../sync/catch-up/fetch-proofs.ts'
import { runSignatureJobs } from '../sync/signatures/jobs.ts'
import { requestsOf } from './testing/live.ts'
import { answer, devices, look, publish, shared } from './testing/people.ts'

async function offer(signer, { did: recipient }, records) {
  const made = await Promise.all(records.map((record) => makeProof(record, recipient, signer.did)))
  await signer.createMany(
    made.map(({ uri, proof }) => ({ collection: PROOF, rkey: addressOf(uri).rkey, record: proof })),
  )
  await expect
    .poll(async () => JSON.stringify(await shared.index.ask('getProofs', { recipient, limit: 100 })))
    .toContain(made[0].uri)
  await shared.index.idle()
  return made[0].offer
}

async function award(host, device, count = 1) {
  const badges = await Promise.all(Array.from({ length: count }, () => host.put(BADGE_DEFINITION, { name: 'Pickler' })))
  return offer(
    host,
    device,
    badges.map((badge) => writeAward(badge, device.did, Date.now())),
  )
}

/** What the open app does by itself. Gives the requests that it makes to check signatures. */
async function leftOpen(device) {
  await catchUp(device.network)
  await fetchProofsFor(device.network, device.did)
  const requests = requestsOf(device)
  await runSignatureJobs(device.network, device.did, true)
  device.onRequest = () => {}
  return requests.join('\n')
}

const waitingFor = async (device) =>
  (await unclaimedBadges(device.store, device.did)).map(({ offer: { subject }, valid }) => ({
    from: subject.host,
    valid,
  }))
const accounts = (count) => Promise.all(Array.from({ length: count }, () => shared.sandbox.createAccount()))

test('a badge is checked unasked only if it is from someone followed or a host, and not blocked', async () => {
  const [me, host] = await devices(2)
  const [friend, stranger, blocked] = await accounts(3)
  await me.account.put(FOLLOW, { subject: friend.did, createdAt: new Date().toISOString() })
  for (const collection of [FOLLOW, BLOCK])
    await me.account.put(collection, { subject: blocked.did, createdAt: new Date().toISOString() })
  const uri = await publish(host, {})
  await look(me, uri)
  await answer(me, uri, 'going')
  for (const giver of [friend, host.account, stranger, blocked]) await award(giver, me)

  expect(await leftOpen(me)).not.toMatch(new RegExp(`${stranger.did}|${blocked.did}`))
  expect(new Set(await waitingFor(me))).toEqual(
    new Set([
      { from: friend.did, valid: true },
      { from: host.did, valid: true },
      { from: stranger.did, valid: false },
    ]),
  )
})

test('a stranger is not asked about a confirmation, by the guest or the host', async () => {
  const [me, host] = await devices(2)
  const [stranger] = await accounts(1)
  const uri = await publish(host, { admission: { approval: true } })
  const { subject } = await look(me, uri)
  await answer(me, uri, 'going')
  const theirOwn = { ...subject, uri: subject.uri.replace(host.did, stranger.did) }
  await offer(stranger, me, [writeConfirmedRsvp(theirOwn, Date.now())])
  expect(await leftOpen(me)).not.toContain(stranger.did)

  const { offer: selfSigned } = await makeProof(writeConfirmedRsvp(subject, Date.now()), stranger.did, stranger.did)
  await stranger.put(RSVP, selfSigned.record)
  await expect.poll(async () => (await look(host, uri)).counts.going).toBe(2)
  expect(await leftOpen(host)).not.toContain(stranger.did)
})

test('a flood of badges is capped, also from someone followed, and buries nobody else’s', async () => {
  const [me] = await devices(1)
  const [flooder, other] = await accounts(2)
  await me.account.put(FOLLOW, { subject: flooder.did, createdAt: new Date().toISOString() })
  await award(other, me)
  await award(flooder, me, 60)
  await leftOpen(me)
  const waiting = await waitingFor(me)
  expect(waiting).toHaveLength(50)
  expect(waiting).toContainEqual({ from: other.did, valid: false })
})

test('the device keeps only so many of the proofs that the stream addresses to it', async () => {
  const [me] = await devices(1)
  const flood = Array.from({ length: 700 }, (_, n) => ({
    uri: `at://did:web:example.org/${PROOF}/${n}`,
    rev: '1',
    record: { cid: 'unusable', value: { $type: PROOF, recipient: me.did } },
  }))
  await ingest(me.store, flood, 'stream', Date.now())
  await runSignatureJobs(me.network, me.did, false)
  expect(await recordsOf(me.store, 'did:web:example.org', [PROOF])).toHaveLength(500)
})

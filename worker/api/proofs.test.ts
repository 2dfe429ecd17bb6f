import { describe, expect, it } from 'vitest'
import { writeAward } from '../../src/domain/attest/badges.ts'
import { makeProof, writeConfirmedRsvp } from '../../src/domain/attest/offers.ts'
import { BADGE_DEFINITION, EVENT, PROOF, RSVP } from '../../src/domain/records/nsids.ts'
import { addressOf } from '../../src/domain/records/uris.ts'
import { sharedIndex } from '../testing/index-under-test.ts'
import { anEvent, anRsvp } from '../testing/records.ts'

let host
let guest
let event
let early

async function prove(signer, record, recipient = guest.did) {
  const { uri, proof } = await makeProof(record, recipient, signer.did)
  return signer.put(PROOF, proof, addressOf(uri).rkey)
}

const shared = sharedIndex(async (sandbox) => {
  host = await sandbox.createAccount()
  guest = await sandbox.createAccount()
  event = await host.put(EVENT, anEvent('Workshop'))
  await guest.put(RSVP, anRsvp(event, 'going', { createdAt: '2001-01-01T00:00:00Z' }), '3aaaaaaaaaaa2')
  early = await prove(host, writeConfirmedRsvp(event, 0))
})

async function proofsOf(recipient, limit = 100) {
  const uris = []
  let cursor
  do {
    const page = await shared.index.ask('getProofs', { recipient, limit, cursor })
    uris.push(...page.proofs.map(({ uri }) => uri))
    cursor = page.cursor
  } while (cursor)
  return uris
}

describe('getProofs', () => {
  it('backfills a proof, and forgets it once it is withdrawn', async () => {
    expect((await shared.index.ask('getProofs', { recipient: guest.did })).proofs).toMatchObject([
      { uri: early.uri, cid: early.cid, value: { recipient: guest.did } },
    ])
    expect(await proofsOf(host.did)).toEqual([])
    await host.delete(PROOF, early.rkey)
    await expect.poll(() => proofsOf(guest.did)).toEqual([])
  })

  it("lets no flood bury an owner's proof, and keeps a stranger's only if they may be an issuer", async () => {
    const [flooder, deputy, { did }] = await Promise.all([1, 2, 3].map(() => shared.sandbox.createAccount()))
    const delegated = await host.put(EVENT, anEvent('Delegated', { issuers: [deputy.did] }))
    const junk = []
    for (const rkey of 'abcdef') {
      const badge = { uri: `at://${flooder.did}/${BADGE_DEFINITION}/${rkey}`, cid: event.cid }
      junk.push((await prove(flooder, writeAward(badge, did, 0), did)).uri)
    }
    await prove(flooder, writeConfirmedRsvp(event, 0), did)
    const byDeputy = await prove(deputy, writeConfirmedRsvp(delegated, 0), did)
    const real = await prove(host, writeConfirmedRsvp(event, 0), did)

    await expect.poll(async () => new Set(await proofsOf(did, 3))).toEqual(new Set([...junk, byDeputy.uri, real.uri]))
    const inOrder = await proofsOf(did)
    expect(inOrder.slice(0, 2)).toContain(real.uri)
    expect(inOrder.at(-1)).toBe(byDeputy.uri)
  })
})

it("dates an answer by when its status was first seen, whatever the record's own date", async () => {
  const answer = async () => (await shared.index.ask('getEventRSVPs', { eventUri: event.uri })).rsvps[0]
  const rewrite = async (record) => {
    const { cid } = await guest.put(RSVP, record, '3aaaaaaaaaaa2')
    await expect.poll(answer).toMatchObject({ cid, status: record.status.split('#')[1] })
    await shared.index.idle()
    return (await answer()).seenAt
  }
  const { seenAt } = await answer()
  expect(seenAt > '2026').toBe(true)
  expect(await rewrite(anRsvp({ uri: event.uri, cid: early.cid }))).toBe(seenAt)
  expect((await rewrite(anRsvp(event, 'interested'))) > seenAt).toBe(true)
})

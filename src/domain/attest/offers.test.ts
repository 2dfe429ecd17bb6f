import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { definitionKey, readDefinition, writeAward, writeDefinition } from './badges.ts'
import { AttestError } from './errors.ts'
import { decodeOffer, encodeOffer } from './offer-code.ts'
import { claimOffer, isClaimed, makeInlineOffer, makeProof, proofUri, readProof, verifyOffer } from './offers.ts'
import { readAward, summariseProof } from './read-offer.ts'
import { signInline } from './sign.ts'
import { AWARD, BADGE, EVENT, GOING, GUEST, HOST, mutationsOf, NOW, newWorld, SEED, STRANGER } from './testing/world.ts'

const refusal = (reason) => expect.objectContaining({ reason })

describe('proofs', () => {
  test('confirming twice is once, whichever copy of a migrated event is named', async () => {
    const made = await makeProof(GOING, GUEST, HOST)
    expect(await makeProof(GOING, GUEST, HOST)).toEqual(made)
    expect(await proofUri(HOST, GUEST, EVENT.uri.replace('community.lexicon', 'events.smokesignal'))).toBe(made.uri)
    expect(await proofUri(HOST, STRANGER, EVENT.uri)).not.toBe(made.uri)
  })

  test('the recipient rebuilds the record, and a proof that contradicts itself offers nothing', async () => {
    const { uri, proof, offer } = await makeProof(AWARD, GUEST, HOST)
    expect(await readProof(uri, proof)).toEqual(offer)
    expect(summariseProof(uri, proof)).toMatchObject({ signer: HOST, recipient: GUEST, subject: BADGE })
    for (const change of [{ recipient: STRANGER }, { record: { ...AWARD, issued: 0.5 } }, { record: GOING }]) {
      expect(await readProof(uri, { ...proof, ...change })).toBeUndefined()
    }
  })

  test.each([
    { $type: 'app.bsky.graph.follow', subject: EVENT },
    { ...GOING, status: 'notgoing' },
    { ...AWARD, did: STRANGER },
  ])('cannot offer %j', async (record) => {
    await expect(makeProof(record, GUEST, HOST)).rejects.toEqual(refusal('offer-invalid'))
  })

  test('a copy is withdrawn once another proof has its address, and one changed under its own proof is altered', async () => {
    const { known, verify } = await newWorld()
    const old = await makeProof(AWARD, GUEST, HOST)
    const { uri, proof, offer } = await makeProof(writeAward(BADGE, GUEST, NOW + 1), GUEST, HOST)
    known.record[uri] = proof
    expect(await verify(old.offer.record)).toMatchObject({ kind: 'withdrawn', reason: 'proof-mismatch' })
    const backdated = { ...offer.record, issued: AWARD.issued }
    expect(await verify(backdated)).toMatchObject({ kind: 'altered', reason: 'proof-mismatch' })
  })

  test('claiming keeps the signatures that still hold, and twice is once', async () => {
    const { stranger } = await newWorld()
    const { offer } = await makeProof(GOING, GUEST, HOST)
    const held = await signInline(GOING, GUEST, stranger)
    const { record } = await claimOffer(offer, GUEST, held)
    expect(record.signatures).toEqual([...offer.record.signatures, ...held.signatures])
    expect([isClaimed(offer, held), isClaimed(offer, record)]).toEqual([false, true])
    expect((await claimOffer(offer, GUEST, record)).record).toEqual(record)
    expect((await claimOffer(offer, GUEST, { ...held, note: 'Late' })).record).toEqual(offer.record)
    await expect(claimOffer(offer, STRANGER)).rejects.toEqual(refusal('offer-not-yours'))
  })
})

describe('codes', () => {
  test('carry inline and remote offers in under 400 characters', async () => {
    const { host } = await newWorld()
    for (const record of [AWARD, GOING]) {
      for (const offer of [await makeInlineOffer(record, GUEST, host), (await makeProof(record, GUEST, HOST)).offer]) {
        const code = encodeOffer(offer)
        expect(code.length).toBeLessThan(400)
        expect(decodeOffer(`https://muster.example/badges#${code}`)).toEqual(offer)
      }
    }
  })

  test('say what is wrong', async () => {
    const { offer } = await makeProof(AWARD, GUEST, HOST)
    const code = encodeOffer(offer)
    expect(() => decodeOffer('https://muster.example/')).toThrow(refusal('offer-invalid'))
    expect(() => decodeOffer(code.slice(0, -40))).toThrow(refusal('offer-invalid'))
    expect(() => decodeOffer(`2${code.slice(1)}`)).toThrow(refusal('offer-newer'))
    expect(() => decodeOffer(code + 'A'.repeat(1200))).toThrow(refusal('offer-too-large'))
    const note = fc.sample(fc.uuid(), { seed: SEED, numRuns: 100 }).join()
    expect(() => encodeOffer({ ...offer, record: { ...AWARD, note } })).toThrow(refusal('offer-too-large'))
  })

  test('once damaged, give a named error or nothing new that the host signed', async () => {
    const { host, evidence } = await newWorld()
    const offer = await makeInlineOffer(AWARD, GUEST, host)
    const outcomeOf = async (text) => {
      const read = decodeOffer(text)
      if ((await verifyOffer(read, evidence)).kind !== 'host') return true
      return read.recipient === GUEST && read.record.issued === AWARD.issued && read.subject.uri === BADGE.uri
    }
    const property = fc.asyncProperty(mutationsOf(encodeOffer(offer)), (text) =>
      outcomeOf(text).catch((error) => error instanceof AttestError),
    )
    await fc.assert(property, { seed: SEED, numRuns: 1000 })
  })
})

describe('badges', () => {
  test('are read generously', () => {
    expect(readDefinition({ name: ' Crew ', description: null, image: 'x', issuers: [7, HOST, HOST] })).toEqual({
      name: 'Crew',
      description: '',
      issuers: [HOST],
    })
    expect(readDefinition({ description: 'Nameless' })).toBeUndefined()
    expect(readAward({ badge: { uri: BADGE.uri }, issued: 'soon' })).toEqual({ badge: { uri: BADGE.uri, host: HOST } })
    expect(readAward({ badge: EVENT })).toBeUndefined()
  })

  test('are written strictly, keeping other apps’ fields', () => {
    expect(writeDefinition({ name: 'Crew' }, NOW, { colour: 'red', issuers: [STRANGER] })).toEqual({
      $type: 'community.lexicon.badge.definition',
      name: 'Crew',
      description: '',
      createdAt: '2027-07-01T16:00:00.000Z',
      colour: 'red',
    })
    expect(() => writeDefinition({ name: ' ' }, NOW)).toThrow(refusal('badge-name-missing'))
    expect(() => writeDefinition({ name: 'Crew', issuers: ['bob.test'] }, NOW)).toThrow(refusal('badge-invalid'))
    expect(() => writeAward(BADGE, 'bob.test', NOW)).toThrow(refusal('badge-invalid'))
    expect(() => writeAward(EVENT, GUEST, NOW)).toThrow(refusal('badge-invalid'))
  })

  test('of one name share a key, and never take a renamed badge’s', async () => {
    const { rkey } = await definitionKey('Door Crew', [])
    expect(await definitionKey(' door  CREW', [])).toEqual({ rkey, exists: false })
    expect(await definitionKey('door crew', [{ uri: BADGE.uri, value: { name: 'Door Crew' } }])).toEqual({
      rkey: '3mhrjpchjiq2l',
      exists: true,
    })
    const renamed = { uri: BADGE.uri.replace('3mhrjpchjiq2l', rkey), value: { name: 'Ushers' } }
    expect((await definitionKey('Door Crew', [renamed])).rkey).not.toBe(rkey)
  })
})

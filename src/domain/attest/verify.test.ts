import { verifySignature } from '@atproto/crypto'
import { fromBase64, toBase64 } from '@atproto/lex-data'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { writeAward } from './badges.ts'
import { contentCid, legacyMessages } from './content.ts'
import { CURVES } from './crypto/did-key.ts'
import { negateS } from './crypto/ecdsa.ts'
import { signBytes } from './crypto/keys.ts'
import { makeProof } from './offers.ts'
import { signInline, withRemoteProof, writeRemoteProof } from './sign.ts'
import { AWARD, BADGE, DEFINITION, EVENT, GOING, GUEST, HOST, newWorld, SEED, STRANGER } from './testing/world.ts'
import { verifyRecord } from './verify.ts'

const withEntry = (record, change) => ({ ...record, signatures: [{ ...record.signatures[0], ...change }] })
const lacking = (evidence, kind) => async (question) =>
  question.kind === kind ? { status: 'unavailable' } : evidence(question)

test('the content CID is the one that other implementations compute', async () => {
  const record = { $type: 'community.lexicon.calendar.rsvp', status: 'community.lexicon.calendar.rsvp#going' }
  const metadata = { $type: 'community.lexicon.attestations.signature', key: 'did:web:org.example#attestations' }
  const { text } = await contentCid(record, metadata, 'did:web:me.example')
  expect(text).toBe('bafyreidnilfxqpobn4p36hq7y2dwf23yhyfvzqy7e7kljyiq2trdrg42pm')
})

const field = fc.stringMatching(/^x[a-zé]{0,6}$/)
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(fc.constant(null), fc.boolean(), fc.maxSafeInteger(), fc.string({ unit: 'grapheme' })),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(field, tie('value'), { maxKeys: 3 }),
  ),
}))

describe.each([...CURVES, 'remote'])('signed by %s', (method) => {
  test('what is signed verifies, and no change of content, holder or signer does', async () => {
    const { known, host, verify } = await newWorld(method === 'remote' ? undefined : method)
    const proofAt = (did) => `at://${did}/com.example.proof/1`
    const sign = async (record) => {
      if (method !== 'remote') return signInline(record, GUEST, host)
      known.record[proofAt(HOST)] = await writeRemoteProof(record, GUEST, { $type: 'com.example.proof' })
      return withRemoteProof(record, proofAt(HOST), known.record[proofAt(HOST)])
    }
    const otherSigner = method === 'remote' ? { uri: proofAt(STRANGER) } : { key: `${STRANGER}#attestations` }
    const property = fc.asyncProperty(
      fc.constantFrom(AWARD, GOING),
      fc.dictionary(field, value),
      field,
      value,
      async (base, extra, name, added) => {
        const signed = await sign({ ...base, ...extra })
        const reordered = Object.fromEntries(Object.entries(signed).toReversed())
        expect(await verify(reordered)).toMatchObject({ kind: 'host', signer: HOST })

        const changed = { ...signed, [name]: name in signed ? [signed[name], added] : added }
        expect((await verify(changed)).kind).toBe('altered')
        expect((await verify(signed, STRANGER)).kind).toBe('altered')
        expect((await verify(withEntry(signed, otherSigner))).signer).toBeUndefined()
      },
    )
    await fc.assert(property, { seed: SEED, numRuns: 40 })
  })
})

describe.each(CURVES)('an inline %s signature', (curve) => {
  test('passes the reference library, and its high-S twin is refused', async () => {
    const { host, verify } = await newWorld(curve)
    const signed = await signInline(AWARD, GUEST, host)
    const [entry] = signed.signatures
    const signature = fromBase64(entry.signature.$bytes)
    expect(Object.keys(entry)).toEqual(['$type', 'key', 'signature'])
    expect(await verifySignature(host.key.did, (await contentCid(AWARD, entry, GUEST)).bytes, signature)).toBe(true)
    const twin = withEntry(signed, { signature: { $bytes: toBase64(negateS(curve, signature)) } })
    expect(await verify(twin)).toMatchObject({ kind: 'unverifiable', reason: 'high-s' })
  })

  test('in the legacy format may be high-S only for P-256, and a failure is not called a forgery', async () => {
    const { host, verify } = await newWorld(curve)
    const signature = await signBytes(host.key, legacyMessages(GOING, { issuer: HOST }, GUEST)[0])
    const signed = (bytes) => ({
      ...GOING,
      signatures: [{ issuer: HOST, signature: `u${toBase64(bytes, 'base64url')}` }],
    })
    expect(await verify(signed(signature))).toMatchObject({ kind: 'host', format: 'legacy' })
    expect((await verify(signed(negateS(curve, signature)))).kind).toBe(curve === 'p256' ? 'host' : 'unverifiable')
    expect(await verify(signed(signature), STRANGER)).toMatchObject({ kind: 'unverifiable', reason: 'bad-signature' })
  })
})

describe('trust', () => {
  test('a stranger is named as one, until the host names them as an issuer', async () => {
    const { known, evidence, stranger, verify } = await newWorld()
    const signed = await signInline(AWARD, GUEST, stranger)
    expect(await verify(signed)).toMatchObject({ kind: 'other', signer: STRANGER, reason: 'signer-not-authority' })
    expect((await verify(signed, GUEST, lacking(evidence, 'record'))).kind).toBe('unavailable')
    known.record[BADGE.uri] = { ...DEFINITION, issuers: [STRANGER] }
    expect(await verify(signed)).toMatchObject({ kind: 'host', signer: STRANGER, subjectChange: 'edited' })
  })

  test('nobody gives themselves a badge', async () => {
    const { known, guest, host, stranger, verify } = await newWorld()
    expect((await verify(await signInline({ ...AWARD, issuers: [GUEST] }, GUEST, guest))).kind).toBe('self')
    known.record[BADGE.uri] = { ...DEFINITION, issuers: [GUEST, STRANGER] }
    expect((await verify(await signInline(AWARD, GUEST, guest))).reason).toBe('self-awarded')
    for (const signer of [host, stranger]) {
      expect((await verify(await signInline(writeAward(BADGE, HOST, 0), HOST, signer), HOST)).reason).toBe(
        'self-awarded',
      )
    }
  })

  test('a copied badge fails whether or not its recipient is rewritten', async () => {
    const { host, verify } = await newWorld()
    const signed = await signInline(AWARD, GUEST, host)
    for (const copy of [signed, { ...signed, did: STRANGER }]) {
      const verdict = await verify(copy, STRANGER)
      expect(verdict).toMatchObject({ kind: 'altered', claimedSigner: HOST })
      expect(verdict.signer).toBeUndefined()
    }
  })

  test('an award that names someone else fails though the host signed it', async () => {
    const { host, verify } = await newWorld()
    await expect(signInline(AWARD, STRANGER, host)).rejects.toMatchObject({ reason: 'record-invalid' })
    const entry = { $type: 'com.example.signature', key: host.keyId }
    const signature = { $bytes: toBase64(await signBytes(host.key, (await contentCid(AWARD, entry, STRANGER)).bytes)) }
    expect((await verify({ ...AWARD, signatures: [{ ...entry, signature }] }, STRANGER)).reason).toBe(
      'recipient-mismatch',
    )
  })

  test('one good signature is enough, and the record must be in its own collection', async () => {
    const { evidence, host, stranger, verify } = await newWorld()
    const record = await signInline(await signInline(GOING, GUEST, host), GUEST, stranger)
    record.signatures.unshift(null)
    const { kind, findings } = await verify(record)
    expect([kind, ...findings.map((finding) => finding.kind)]).toEqual(['host', 'unverifiable', 'other', 'host'])
    expect((await verifyRecord({ repo: GUEST, collection: AWARD.$type, record }, evidence)).reason).toBe('malformed')
    expect((await verify(GOING)).kind).toBe('unsigned')
  })
})

describe('evidence', () => {
  test('a deleted proof is withdrawn, an unreachable one is not, and a deleted event changes nothing', async () => {
    const { known, evidence, verify } = await newWorld()
    const { uri, proof, offer } = await makeProof(GOING, GUEST, HOST)
    expect((await verify(offer.record)).kind).toBe('withdrawn')
    expect((await verify(offer.record, GUEST, lacking(evidence, 'record'))).kind).toBe('unavailable')
    known.record[uri] = proof
    delete known.record[EVENT.uri]
    expect(await verify(offer.record)).toMatchObject({ kind: 'host', proofUri: uri, subjectChange: 'deleted' })
  })

  test('a verdict lists its evidence and is as old as the oldest', async () => {
    const { evidence, host, verify } = await newWorld()
    const dated = async (question) => ({ ...(await evidence(question)), asOf: question.kind === 'record' ? 5 : 9 })
    const verdict = await verify(await signInline(AWARD, GUEST, host), GUEST, dated)
    expect(verdict.evidence.map(({ id }) => id)).toEqual(expect.arrayContaining([HOST, BADGE.uri]))
    expect([verdict.asOf, verdict.subjectChange]).toEqual([5, undefined])
  })

  test('without the history, a mismatch may be a retired key', async () => {
    const { evidence, host, verify } = await newWorld()
    const signed = await signInline(AWARD, GUEST, host)
    expect((await verify(signed, STRANGER, lacking(evidence, 'auditLog'))).kind).toBe('unavailable')
  })

  test('any signatures at all get a verdict, and never the host’s', async () => {
    const { host, verify } = await newWorld()
    const part = fc.oneof(
      fc.jsonValue(),
      fc.constantFrom(host.keyId, host.key.did, HOST, BADGE.uri, 'com.atproto.repo.strongRef', {
        $bytes: 'A'.repeat(86),
      }),
    )
    const entry = fc.dictionary(fc.constantFrom('$type', 'key', 'issuer', 'uri', 'cid', 'signature'), part)
    const property = fc.asyncProperty(fc.array(entry, { maxLength: 3 }), async (signatures) => {
      expect((await verify({ ...AWARD, signatures })).kind).not.toBe('host')
    })
    await fc.assert(property, { seed: SEED, numRuns: 500 })
  })
})

test('an issuer that a host has left still counts, for the RSVPs that it had signed', async () => {
  const { known, stranger, verify } = await newWorld()
  const signed = await Promise.all(
    [GOING, { ...AWARD, createdAt: GOING.createdAt }].map((record) => signInline(record, GUEST, stranger)),
  )
  const kindsWith = (until) => {
    for (const { uri } of [EVENT, BADGE])
      known.record[uri] = { name: 'Picnic', formerIssuers: [{ did: STRANGER, until }] }
    return Promise.all(signed.map(async (record) => (await verify(record)).kind))
  }
  expect(await kindsWith(GOING.createdAt)).toEqual(['host', 'other'])
  expect(await kindsWith('2027-07-01T15:59:59Z')).toEqual(['other', 'other'])
  expect(await kindsWith('soon')).toEqual(['other', 'other'])
})

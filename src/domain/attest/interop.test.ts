// Outside test vectors, read from the folder that MUSTER_SAMPLES names.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fromBase64, toBase64 } from '@atproto/lex-data'
import { base58btc } from 'multiformats/bases/base58'
import { describe, expect, test } from 'vitest'
import { awardKey } from './badges.ts'
import { encodeRecord, recordCid } from './crypto/dag-cbor.ts'
import { formatMultikey, PRIVATE_KEY, signingKeyOf } from './crypto/did-key.ts'
import { verifyBytes } from './crypto/ecdsa.ts'
import { importKey } from './crypto/keys.ts'
import { fixedEvidence } from './exhibits.ts'
import { verifyRecord } from './verify.ts'

const folder = process.env.MUSTER_SAMPLES
const load = (name) => JSON.parse(readFileSync(join(folder, `${name}.json`), 'utf8'))

function cases(list) {
  expect(list.length).toBeGreaterThan(0)
  return list
}

describe.runIf(folder)('the protocol’s interop files', () => {
  test('signatures', async () => {
    for (const sample of cases(load('interop/crypto/signature-fixtures'))) {
      const method = { id: '#key', type: sample.didDocSuite, publicKeyMultibase: sample.publicKeyMultibase }
      expect(signingKeyOf({ verificationMethod: [method] }, '#key')).toBe(sample.publicKeyDid)
      const valid = await verifyBytes(
        sample.publicKeyDid,
        fromBase64(sample.messageBase64),
        fromBase64(sample.signatureBase64),
      )
      expect(valid, sample.comment).toBe(sample.validSignature)
    }
  })

  test.each(['P256', 'K256'])('did:key for %s', async (curve) => {
    for (const { privateKeyBytesHex: hex, privateKeyBytesBase58, publicDidKey } of cases(
      load(`interop/crypto/w3c_didkey_${curve}`),
    )) {
      const secret = hex ? Buffer.from(hex, 'hex') : base58btc.baseDecode(privateKeyBytesBase58)
      expect((await importKey(formatMultikey(PRIVATE_KEY, curve.toLowerCase(), secret))).did).toBe(publicDidKey)
    }
  })

  test('the data model', async () => {
    for (const { json, cbor_base64, cid } of cases(load('interop/data-model/data-model-fixtures'))) {
      expect([toBase64(encodeRecord(json)), await recordCid(json)]).toEqual([cbor_base64, cid])
    }
    for (const { json, note } of cases(load('interop/data-model/data-model-valid'))) {
      expect(() => encodeRecord(json), note).not.toThrow()
    }
    for (const { json, note } of cases(load('interop/data-model/data-model-invalid'))) {
      expect(() => encodeRecord(json), note).toThrow('cannot hold this record')
    }
  })
})

describe.runIf(folder)('records signed by other implementations', () => {
  test('get the expected verdict for the expected reason', async () => {
    for (const sample of cases(load('signatures').filter(({ format }) => format !== 'embedded-json'))) {
      const evidence = fixedEvidence({
        didDocument: sample.didDocuments,
        record: sample.proofRecords,
        auditLog: sample.plcAuditLogs,
      })
      const { kind, reason } = await verifyRecord({ ...sample, repo: sample.repository }, evidence)
      expect([kind === 'host', reason], sample.id).toEqual([sample.expect === 'valid', sample.reason])
    }
  })

  test('have the same keys and CIDs', async () => {
    const { badgeRkeys, recordCids } = load('signatures-extras')
    for (const { uri, rkey } of cases(badgeRkeys)) expect(await awardKey(uri)).toBe(rkey)
    for (const { record, cid } of cases(recordCids)) expect(await recordCid(record)).toBe(cid)
  })
})

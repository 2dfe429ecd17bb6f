import { toBase64 } from '@atproto/lex-data'
import { expect, test } from 'vitest'
import { encodeRecord, recordCid } from './crypto/dag-cbor.ts'
import { shortHash } from './crypto/encoding.ts'
import { generateKey, signBytes } from './crypto/keys.ts'
import { readKeyHistory } from './key-history.ts'
import { HOST } from './testing/world.ts'

const [owner, first, second] = await Promise.all([generateKey('k256'), generateKey(), generateKey()])

async function entry(day, fields, previous, key = owner) {
  const unsigned = { ...fields, prev: previous?.cid ?? null }
  const operation = { ...unsigned, sig: toBase64(await signBytes(key, encodeRecord(unsigned)), 'base64url') }
  return { operation, cid: await recordCid(operation), nullified: false, createdAt: `2027-01-0${day}T00:00:00Z` }
}
const listing = (key, rotation = owner) => ({
  type: 'plc_operation',
  rotationKeys: [rotation.did],
  verificationMethods: { atproto: key.did },
})

const genesis = await entry(1, { type: 'create', signingKey: first.did, recoveryKey: owner.did })
const rotation = await entry(2, listing(second), genesis)
const tombstone = await entry(3, { type: 'plc_tombstone' }, rotation)
const takeover = await entry(2, listing(second, second), genesis, second)
const did = `did:plc:${await shortHash(encodeRecord(genesis.operation))}`
const day = (number) => Date.UTC(2027, 0, number)

test('gives each key its period, from an original "create" to a tombstone, skipping what was nullified', async () => {
  expect(await readKeyHistory(did, [genesis, { ...takeover, nullified: true }, rotation, tombstone])).toEqual({
    operations: 3,
    endedAt: day(3),
    keys: [
      { name: 'atproto', key: first.did, from: day(1), until: day(2) },
      { name: 'atproto', key: second.did, from: day(2), until: day(3) },
    ],
  })
})

test.each([
  ['has no operations', did, {}],
  ['creates another DID', HOST, [genesis]],
  ['does not follow', did, [genesis, tombstone]],
  ['does not match its CID', did, [genesis, { ...rotation, operation: takeover.operation }]],
  ['is not signed by a rotation key', did, [genesis, takeover]],
  ['is not signed by a rotation key', did, [genesis, rotation, tombstone, await entry(4, listing(first), tombstone)]],
  ['is malformed', did, [genesis, null]],
])('refuses a log that %s', async (problem, id, log) => {
  await expect(readKeyHistory(id, log)).rejects.toMatchObject({
    reason: 'history-broken',
    message: expect.stringContaining(problem),
  })
})

import { verifySignature } from '@atproto/crypto'
import { verifyBytes } from '../../../src/domain/attest/crypto/ecdsa.ts'
import { generateDeviceKey, signBytes } from '../../../src/domain/attest/crypto/keys.ts'

/** The length of a content CID. */
const MESSAGE_LENGTH = 36

async function signedMessage() {
  const key = await generateDeviceKey()
  const message = crypto.getRandomValues(new Uint8Array(MESSAGE_LENGTH))
  return { did: key.did, message, signature: await signBytes(key, message) }
}

/** Milliseconds for each round of `count` checks, one after another, each from a `did:key` not seen before. */
export async function timeChecks(rounds: number, count: number) {
  const times: Record<'muster' | 'reference', number[]> = { muster: [], reference: [] }
  for (let round = 0; round < rounds; round++) {
    const cases = await Promise.all(Array.from({ length: count }, signedMessage))
    for (const [name, verify] of [
      ['muster', verifyBytes],
      ['reference', verifySignature],
    ] as const) {
      const start = performance.now()
      for (const { did, message, signature } of cases) {
        if (!(await verify(did, message, signature))) throw new Error(`${name} refused a good signature`)
      }
      times[name].push(performance.now() - start)
    }
  }
  return times
}

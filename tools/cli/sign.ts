import type { Curve } from '../../src/domain/attest/crypto/did-key.ts'
import { exportKey, generateKey, importKey } from '../../src/domain/attest/crypto/keys.ts'
import { signInline } from '../../src/domain/attest/sign.ts'
import { objectOf } from '../../src/lib/json.ts'
import { readJsonInput, readRecordInput } from './input.ts'

export interface SignOptions {
  repo: string
  keyFile: string
  keyId: string
}

/** `muster keygen` */
export async function printNewKey(curve: Curve): Promise<void> {
  const key = await generateKey(curve)
  console.log(JSON.stringify({ privateKey: await exportKey(key), publicKey: key.did }, null, 2))
}

/** `muster sign` */
export async function printSigned(file: string, { repo, keyFile, keyId }: SignOptions): Promise<void> {
  // A parser's complaint would quote the file, and the file is secret.
  const content = await readJsonInput(keyFile).catch((error: unknown) => {
    if (error instanceof Error && error.cause instanceof SyntaxError) return undefined
    throw error
  })
  const { privateKey } = objectOf(content)
  if (typeof privateKey !== 'string') throw new Error(`${keyFile} is not a key file. Make one with \`muster keygen\`.`)
  const signed = await signInline(await readRecordInput(file), repo, { key: await importKey(privateKey), keyId })
  console.log(JSON.stringify(signed, null, 2))
}

import { fromBase64 } from '@atproto/lex-data'
import { base32 } from 'multiformats/bases/base32'

export type Bytes = Uint8Array<ArrayBuffer>

export const utf8 = (text: string): Bytes => new Uint8Array(new TextEncoder().encode(text))

export const sha256 = async (bytes: Bytes): Promise<Bytes> =>
  new Uint8Array(await crypto.subtle.digest('SHA-256', bytes))

/** 120 bits of a SHA-256 in lower-case base32, as in a did:plc. It is also a valid record key. */
export const shortHash = async (bytes: Bytes): Promise<string> => base32.baseEncode(await sha256(bytes)).slice(0, 24)

/** Undefined unless the value is base64 text, padded or not. */
export function readBase64(value: unknown, alphabet: 'base64' | 'base64url' = 'base64'): Bytes | undefined {
  try {
    return typeof value === 'string' ? fromBase64(value, alphabet) : undefined
  } catch {
    return undefined
  }
}

/** Undefined unless the text is JSON. A byte order mark is ignored. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''))
  } catch {
    return undefined
  }
}

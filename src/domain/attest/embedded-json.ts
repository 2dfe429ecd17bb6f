import { isValidDid } from '@atproto/syntax'
import type { JsonObject } from '../../lib/json.ts'
import { checkSignedBytes, type SignatureCheck } from './check-signature.ts'
import { parseDidKey } from './crypto/did-key.ts'
import { readBase64, utf8 } from './crypto/encoding.ts'
import type { Evidence } from './evidence.ts'

/** JSON as Go writes it, with the characters that are unsafe in HTML escaped. */
const goJson = (value: unknown): string =>
  JSON.stringify(value).replace(
    /[<>&\u2028\u2029]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )

/**
 * Checks the demonstration format against the P-256 keys of the record's `author`. It covers four fields and no
 * repository, so it attests nothing, and `verifyRecord` does not accept it.
 */
export async function checkEmbeddedJson(record: JsonObject, evidence: Evidence): Promise<SignatureCheck> {
  const { $type, text, createdAt, author, signature } = record
  const isText = [$type, text, createdAt].every((field) => typeof field === 'string')
  if (!isText || !isValidDid(author)) return { flaw: 'malformed' }
  return checkSignedBytes(
    {
      signer: author,
      accepts: ({ key }) => parseDidKey(key ?? '')?.curve === 'p256',
      messages: [utf8(goJson({ $type, text, createdAt, author }))],
      signature: readBase64(signature),
    },
    evidence,
  )
}

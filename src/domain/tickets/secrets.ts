// What proves a ticket: the secret in its seller's link, or a claim code. Only their hashes are ever stored.
import { shortHash, utf8 } from '../attest/crypto/encoding.ts'

export const CLAIM_PATH = '/claim'
export const MIN_CODE_LENGTH = 12

/** Crockford's base32, which has no letters that pass for digits. Sixteen of them are 80 bits. */
const ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ'
const CODE_LENGTH = 16

export function generateCode(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(CODE_LENGTH))
  const characters = Array.from(bytes, (byte) => ALPHABET.charAt(byte % ALPHABET.length))
  return characters.join('').replace(/.{4}(?=.)/g, '$&-')
}

/** A code without what people change when they copy it from paper. */
export const plainCode = (code: string): string =>
  code
    .normalize('NFKC')
    .toUpperCase()
    .replace(/[\s\p{Pd}]/gu, '')
    .replaceAll('O', '0')
    .replace(/[IL]/g, '1')

/** The code is in the fragment, which reaches no server's log. */
export const claimLink = (origin: string, code: string): string => `${origin}${CLAIM_PATH}#${code}`

function linkOf(text: string): URL | undefined {
  const address = /^[\w.-]+\.[a-z]+\//i.test(text) ? `https://${text}` : text
  return /^https?:/i.test(address) && URL.canParse(address) ? new URL(address) : undefined
}

/** Luma's secret is the `pk` parameter and Tito's ends the path. Anything but a link is taken to be the secret. */
function secretOf(text: string): string | undefined {
  const link = linkOf(text)
  if (!link) return text
  const guestKey = link.searchParams.get('pk')
  if (guestKey) return `?pk=${guestKey}`
  return link.pathname
    .split('/')
    .findLast(Boolean)
    ?.replace(/\.(pdf|pkpass)$/, '')
}

export const hashCode = (code: string): Promise<string> => shortHash(utf8(`code ${plainCode(code)}`))

export async function hashSecret(linkOrSecret: string): Promise<string | undefined> {
  const secret = secretOf(linkOrSecret.trim())
  return secret ? shortHash(utf8(`ticket ${secret}`)) : undefined
}

/** What a person pasted or scanned, hashed both as a ticket's secret and as a claim code. */
export async function hashProof(proof: string): Promise<{ secretHash?: string; codeHash: string }> {
  const link = linkOf(proof.trim())
  const code = link?.pathname === CLAIM_PATH ? link.hash.slice(1) : proof
  return { secretHash: await hashSecret(proof), codeHash: await hashCode(code) }
}

import { isValidHandle } from '@atproto/syntax'
import { didDocument, indexAudience } from '../../src/atproto/api/worker-identity.ts'
import { multikeyOf } from '../../src/domain/attest/crypto/did-key.ts'
import { FORMER_KEY_PREFIX } from '../../src/domain/attest/names.ts'
import type { Context } from '../context.ts'
import { issuerOf } from './issuer.ts'
import { formerKeys } from './keys.ts'

/** The Worker's own document, with the issuer's public keys: the one in use, and then the former ones. */
export async function serveDidDocument(c: Context): Promise<Response> {
  const document = didDocument(c.var.origin)
  const { did, signer, db } = await issuerOf(c)
  const former = await formerKeys(db, c.var.settings, signer.key)
  const keys = [
    { id: signer.keyId, key: signer.key.did },
    ...former.map(({ id, key }) => ({ id: `${did}#${FORMER_KEY_PREFIX}${id}`, key })),
  ]
  const { host } = new URL(c.var.origin)
  return c.json({
    ...document,
    '@context': [...document['@context'], 'https://w3id.org/security/multikey/v1'],
    alsoKnownAs: isValidHandle(host) ? [`at://${host}`] : undefined,
    verificationMethod: keys.map(({ id, key }) => ({
      id,
      type: 'Multikey',
      controller: did,
      publicKeyMultibase: multikeyOf(key),
    })),
    assertionMethod: keys.map(({ id }) => id),
  })
}

/** Makes the server's host name the issuer's handle. */
export const serveAtprotoDid = async (c: Context): Promise<Response> => c.text((await issuerOf(c)).did)

export const serveIssuerInfo = async (c: Context): Promise<Response> =>
  c.json({ issuer: { did: (await issuerOf(c)).did, audience: indexAudience(c.var.origin) } })

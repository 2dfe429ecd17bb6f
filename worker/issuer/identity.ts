import { isValidHandle } from '@atproto/syntax'
import { didDocument, indexAudience } from '../../src/atproto/api/worker-identity.ts'
import type { Context } from '../context.ts'
import { issuerOf } from './issuer.ts'

/** The Worker's own document, with the issuer's public key if there is one. */
export async function serveDidDocument(c: Context): Promise<Response> {
  const document = didDocument(c.var.origin)
  const issuer = await issuerOf(c)
  if (!issuer) return c.json(document)
  const { key, keyId } = issuer.signer
  const { host } = new URL(c.var.origin)
  return c.json({
    ...document,
    '@context': [...document['@context'], 'https://w3id.org/security/multikey/v1'],
    alsoKnownAs: isValidHandle(host) ? [`at://${host}`] : undefined,
    verificationMethod: [
      { id: keyId, type: 'Multikey', controller: issuer.did, publicKeyMultibase: key.did.slice('did:key:'.length) },
    ],
    assertionMethod: [keyId],
  })
}

/** Makes the server's host name the issuer's handle. */
export async function serveAtprotoDid(c: Context): Promise<Response> {
  const issuer = await issuerOf(c)
  return issuer ? c.text(issuer.did) : c.notFound()
}

export async function serveIssuerInfo(c: Context): Promise<Response> {
  const issuer = await issuerOf(c)
  return c.json({ issuer: issuer && { did: issuer.did, audience: indexAudience(c.var.origin) } })
}

import { toBase64 } from '@atproto/lex-data'
import { buildPushPayload } from '@block65/webcrypto-web-push'
import type { Fetch } from '../../src/atproto/xrpc.ts'
import type { Push } from '../../src/domain/notices/notice.ts'
import { SECOND } from '../../src/lib/time/instants.ts'
import { RefusedFetchError } from '../network/guarded-fetch.ts'

/** 401 and 403 mean that the subscription was made for another key than ours. */
const DEAD_STATUSES = new Set([401, 403, 404, 410])

/** In base64url. */
export interface VapidKeys {
  publicKey: string
  privateKey: string
}

export interface Destination {
  endpoint: string
  keys: { p256dh: string; auth: string }
  /** The app's address, which tells a push service who is sending. */
  contact: string
}

/** `refused` is about the one push, and `dead` about the subscription. */
export type Outcome = { kind: 'sent' | 'refused' | 'dead' } | { kind: 'later'; retryAfter: number }

export async function generateVapidKeys(): Promise<VapidKeys> {
  const pair = (await crypto.subtle.generateKey({ name: 'ECDSA', namedCurve: 'P-256' }, true, [
    'sign',
  ])) as CryptoKeyPair
  const point = (await crypto.subtle.exportKey('raw', pair.publicKey)) as ArrayBuffer
  const { d = '' } = (await crypto.subtle.exportKey('jwk', pair.privateKey)) as JsonWebKey
  return { publicKey: toBase64(new Uint8Array(point), 'base64url'), privateKey: d }
}

function outcomeOf({ ok, status, headers }: Response): Outcome {
  if (ok) return { kind: 'sent' }
  if (DEAD_STATUSES.has(status)) return { kind: 'dead' }
  if (status !== 429 && status < 500) return { kind: 'refused' }
  return { kind: 'later', retryAfter: Number(headers.get('retry-after')) * SECOND || 0 }
}

/** Encrypts a push for one browser (RFC 8291) and hands it to its push service, to keep for `lifetime`. */
export async function sendPush(
  fetch: Fetch,
  vapid: VapidKeys,
  { endpoint, keys, contact }: Destination,
  push: Push,
  lifetime: number,
): Promise<Outcome> {
  const request = await buildPushPayload(
    { data: JSON.stringify(push), options: { ttl: Math.ceil(lifetime / SECOND), urgency: 'high' } },
    // The library signs only for HTTPS. Whether plain HTTP may be used is the guarded fetch's decision.
    { endpoint: endpoint.replace(/^http:/, 'https:'), keys, expirationTime: null },
    { ...vapid, subject: contact },
  )
  try {
    const response = await fetch(endpoint, { ...request, method: 'POST' })
    await response.body?.cancel()
    return outcomeOf(response)
  } catch (error) {
    return error instanceof RefusedFetchError ? { kind: 'dead' } : { kind: 'later', retryAfter: 0 }
  }
}

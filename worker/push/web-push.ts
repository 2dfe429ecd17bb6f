import { toBase64 } from '@atproto/lex-data'
import { encryptNotification, vapidHeaders } from '@block65/webcrypto-web-push'
import type { Fetch } from '../../src/atproto/xrpc.ts'
import type { Push } from '../../src/domain/notices/notice.ts'
import { SECOND } from '../../src/lib/time/instants.ts'
import { RefusedFetchError } from '../network/guarded-fetch.ts'
import { payloadOf } from './payload.ts'

/** The browser has ended the subscription, which is no fault. */
const GONE_STATUSES = new Set([404, 410])
/** The subscription was made for another key than ours. */
const WRONG_KEY_STATUSES = new Set([401, 403])
const MAX_REASON_LENGTH = 200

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
  if (GONE_STATUSES.has(status) || WRONG_KEY_STATUSES.has(status)) return { kind: 'dead' }
  if (status !== 429 && status < 500) return { kind: 'refused' }
  return { kind: 'later', retryAfter: Number(headers.get('retry-after')) * SECOND || 0 }
}

/** The `Authorization` header for a destination's push service (RFC 8292). It is good for twelve hours. */
export async function signVapid(vapid: VapidKeys, { endpoint, keys, contact }: Destination): Promise<string> {
  const { headers } = await vapidHeaders(
    // The library signs only for HTTPS. Whether plain HTTP may be used is the guarded fetch's decision.
    { endpoint: endpoint.replace(/^http:/, 'https:'), keys, expirationTime: null },
    { ...vapid, subject: contact },
  )
  return headers.authorization
}

/** The rest of an endpoint is a secret, so only its host is logged. */
async function logRefusal(endpoint: string, response: Response): Promise<void> {
  const { host, pathname } = new URL(endpoint)
  const reason = (await response.text().catch(String)).replaceAll(pathname, '/…').slice(0, MAX_REASON_LENGTH)
  console.error(`${host} refused a push with status ${response.status}: ${reason}`)
}

/** Encrypts a push for one browser (RFC 8291) and hands it to its push service, to keep for `lifetime`. */
export async function sendPush(
  fetch: Fetch,
  authorization: string,
  { endpoint, keys }: Destination,
  push: Push,
  lifetime: number,
): Promise<Outcome> {
  const body = await encryptNotification({ endpoint, keys, expirationTime: null }, payloadOf(push), { pad: false })
  const headers = {
    authorization,
    ttl: String(Math.ceil(lifetime / SECOND)),
    urgency: 'high',
    'content-encoding': 'aes128gcm',
    'content-type': 'application/octet-stream',
  }
  try {
    const response = await fetch(endpoint, { method: 'POST', headers, body })
    if (response.ok || GONE_STATUSES.has(response.status)) await response.body?.cancel()
    else await logRefusal(endpoint, response)
    return outcomeOf(response)
  } catch (error) {
    console.error('A push could not be handed over', error)
    return error instanceof RefusedFetchError ? { kind: 'dead' } : { kind: 'later', retryAfter: 0 }
  }
}

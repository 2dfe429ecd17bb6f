import { readBase64 } from '../../src/domain/attest/crypto/encoding.ts'
import { calendar } from '../../src/domain/generated/community.ts'
import { TOPICS } from '../../src/domain/notices/notice.ts'
import { readInstant } from '../../src/lib/time/instants.ts'
import { readZone } from '../../src/lib/time/zones.ts'
import { requireCaller } from '../access/caller.ts'
import { badParameter } from '../api/errors.ts'
import { openMethod, signedInMethod } from '../api/method.ts'
import type { Context } from '../context.ts'
import { notifierOf } from '../env.ts'
import { refusalOf } from '../network/guarded-fetch.ts'

const AUTH_BYTES = 16

async function isPublicKey(text: string): Promise<boolean> {
  const point = readBase64(text, 'base64url')
  // Browsers give the uncompressed form, which starts with 4.
  if (point?.[0] !== 4) return false
  return crypto.subtle.importKey('raw', point, { name: 'ECDH', namedCurve: 'P-256' }, false, []).then(
    () => true,
    () => false,
  )
}

export const registerPush = signedInMethod(
  calendar.registerPush.main,
  requireCaller,
  async (c, { endpoint, p256dh, auth, topics, timezone, wakeAt = [] }, account) => {
    const refusal = refusalOf(endpoint, c.var.settings)
    if (refusal) throw badParameter('endpoint', `cannot be used: ${refusal}`)
    if (!(await isPublicKey(p256dh))) throw badParameter('p256dh', 'must be an uncompressed P-256 key in base64url')
    if (readBase64(auth, 'base64url')?.length !== AUTH_BYTES)
      throw badParameter('auth', `must be ${AUTH_BYTES} bytes in base64url`)
    if (!readZone(timezone)) throw badParameter('timezone', 'must be an IANA time zone')
    await notifierOf(c.env).add(account, {
      endpoint,
      keys: { p256dh, auth },
      contact: c.var.origin,
      topics: TOPICS.filter((topic) => topics.includes(topic)),
      timezone,
      wakeAt: wakeAt.flatMap((time) => readInstant(time) ?? []),
    })
    return {}
  },
)

/** Takes no token, so that it works for someone whose sign-in has ended. An endpoint is a secret in itself. */
export const unregisterPush = openMethod(calendar.unregisterPush.main, async (c, { endpoint }) => {
  await notifierOf(c.env).remove(endpoint)
  return {}
})

export const servePushKey = async (c: Context): Promise<Response> =>
  c.json({ key: await notifierOf(c.env).publicKey() })

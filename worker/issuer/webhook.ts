import { parseJson } from '../../src/domain/attest/crypto/encoding.ts'
import { isSignedByTito, readTitoWebhook } from '../../src/domain/tickets/tito.ts'
import { isObject } from '../../src/lib/json.ts'
import { ApiError } from '../api/errors.ts'
import type { Context } from '../context.ts'
import { wakeUsher } from '../desk/wake.ts'
import { storeTickets } from './ledger/tickets.ts'

export const MAX_WEBHOOK_BYTES = 2 ** 20

/** A signed body with no tickets in it gets a 200 too, or Tito would send it again. */
export async function receiveTitoWebhook(c: Context): Promise<Response> {
  const raw = await c.req.arrayBuffer()
  const signature = c.req.header('Tito-Signature')
  const checks = await Promise.all(c.var.settings.titoSecrets.map((token) => isSignedByTito(raw, signature, token)))
  if (!checks.includes(true)) throw new ApiError(401, 'BadSignature', 'Tito-Signature does not match the body')
  const body = parseJson(new TextDecoder().decode(raw))
  if (!isObject(body)) throw new ApiError(400, 'InvalidRequest', 'The body must be a JSON object')
  const counts = await storeTickets(c.var.ledger, await readTitoWebhook(body), 'webhook')
  if (counts.updated) await wakeUsher(c.env)
  return c.json(counts)
}

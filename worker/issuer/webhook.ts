import { parseJson } from '../../src/domain/attest/crypto/encoding.ts'
import { isSignedByTito, readTitoWebhook } from '../../src/domain/tickets/tito.ts'
import { isObject, type JsonObject } from '../../src/lib/json.ts'
import { ApiError } from '../api/errors.ts'
import type { Context } from '../context.ts'
import { wakeUsher } from '../desk/wake.ts'
import { OPERATOR } from './ledger/owner.ts'
import { storeTickets } from './ledger/tickets.ts'

export const MAX_WEBHOOK_BYTES = 2 ** 20

export function readWebhookBody(raw: ArrayBuffer): JsonObject {
  const body = parseJson(new TextDecoder().decode(raw))
  if (isObject(body)) return body
  throw new ApiError(400, 'InvalidRequest', 'The body must be a JSON object')
}

/** A signed body with no tickets in it gets a 200 too, or Tito would send it again. */
export async function storeTitoTickets(c: Context, owner: string, body: JsonObject): Promise<Response> {
  const counts = await storeTickets({ db: c.var.ledger, owner }, await readTitoWebhook(body), 'webhook')
  if (counts.updated) await wakeUsher(c.env)
  return c.json(counts)
}

/** The operator's own. */
export async function receiveTitoWebhook(c: Context): Promise<Response> {
  const raw = await c.req.arrayBuffer()
  const signature = c.req.header('Tito-Signature')
  const checks = await Promise.all(c.var.settings.titoSecrets.map((token) => isSignedByTito(raw, signature, token)))
  if (!checks.includes(true)) throw new ApiError(401, 'BadSignature', 'Tito-Signature does not match the body')
  return storeTitoTickets(c, OPERATOR, readWebhookBody(raw))
}

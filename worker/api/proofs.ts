import { calendar } from '../../src/core/generated/community.ts'
import { type ProofKey, proofsFor } from '../catalog/proofs.ts'
import type { Context } from '../context.ts'
import { tupleCursors } from './cursors.ts'
import { paramsOf } from './params.ts'

const cursors = tupleCursors<ProofKey>('proofs', 'number', 'number', 'string')

export async function getProofs(c: Context): Promise<Response> {
  const { recipient, limit, cursor } = paramsOf(c, calendar.getProofs)
  const { items, next } = await proofsFor(c.var.db, recipient, { limit, after: cursors.read(cursor) })
  return c.json({ proofs: items, cursor: next && cursors.write(next) })
}

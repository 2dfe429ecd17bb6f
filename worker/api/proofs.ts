import { calendar } from '../../src/domain/generated/community.ts'
import { type ProofKey, proofsFor } from '../catalog/proofs.ts'
import { tupleCursors } from './cursors.ts'
import { openMethod } from './method.ts'

const cursors = tupleCursors<ProofKey>('proofs', 'number', 'number', 'string')

export const getProofs = openMethod(calendar.getProofs.main, async (c, { recipient, limit, cursor }) => {
  const { items, next } = await proofsFor(c.var.db, recipient, { limit, after: cursors.read(cursor) })
  return { proofs: items, cursor: next && cursors.write(next) }
})

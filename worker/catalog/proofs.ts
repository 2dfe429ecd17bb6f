import sql from 'sql-template-tag'
import type { ProofView } from '../../src/atproto/api/index-api.ts'
import type { JsonObject } from '../../src/lib/json.ts'
import type { Database } from './database.ts'
import { type Page, type PageRequest, pageOf } from './views.ts'

export type ProofKey = [isStranger: number, turn: number, uri: string]

interface ProofRow extends Omit<ProofView, 'value'> {
  isStranger: number
  turn: number
  value: string
}

/**
 * Owners' proofs come first. Anyone can own a badge, so signers also take turns, and no one's flood buries another's
 * proof. A stranger's proof is left out if the index holds its event and that does not name them in `issuers`.
 */
export async function proofsFor(
  db: Database,
  recipient: string,
  { limit, after = [0, 0, ''] }: PageRequest<ProofKey>,
): Promise<Page<ProofView, ProofKey>> {
  const rows = await db.all<ProofRow>(sql`
    WITH offered AS (
      SELECT uri, did, proof_of, instr(proof_of, 'at://' || did || '/') <> 1 AS isStranger FROM records r
      WHERE recipient = ${recipient}
        AND (SELECT status FROM accounts WHERE did = r.did) IS NULL
        AND NOT EXISTS (SELECT 1 FROM denied WHERE subject IN (r.did, r.uri, r.proof_of))
    ), page AS (
      SELECT * FROM (
        SELECT uri, isStranger, row_number() OVER (PARTITION BY isStranger, did ORDER BY uri) AS turn FROM offered o
        WHERE NOT isStranger OR NOT EXISTS (
          SELECT 1 FROM events e CROSS JOIN records r ON r.uri = e.record_uri
          WHERE e.uri = o.proof_of AND NOT EXISTS (SELECT 1 FROM json_each(r.value, '$.issuers') WHERE atom = o.did))
      )
      WHERE (isStranger, turn, uri) > (${after[0]}, ${after[1]}, ${after[2]})
      ORDER BY isStranger, turn, uri LIMIT ${limit + 1}
    )
    SELECT page.*, cid, rev, value FROM page CROSS JOIN records USING (uri) ORDER BY isStranger, turn, uri`)
  return pageOf(
    rows,
    limit,
    ({ uri, cid, rev, value }) => ({ uri, cid, rev, value: JSON.parse(value) as JsonObject }),
    ({ isStranger, turn, uri }) => [isStranger, turn, uri],
  )
}

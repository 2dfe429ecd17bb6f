import sql from 'sql-template-tag'
import type { Database } from '../catalog/database.ts'
import { mirrorDiscreet } from '../catalog/discreet.ts'
import { rsvpsAfter, viewOfRsvp } from './stored-rsvps.ts'

const PAGE_SIZE = 2000

/** Copies one page of discreet answers into a new index, which cannot find them on the network. True once all are in. */
export async function refillIndex(index: Database, vault: Database): Promise<boolean> {
  const { cursor } = await index.one<{ cursor: string | null }>(sql`SELECT vault_cursor AS cursor FROM state`)
  if (cursor === null) return true
  const rows = await rsvpsAfter(vault, JSON.parse(cursor) as [string, string], PAGE_SIZE)
  const last = rows.length === PAGE_SIZE ? rows.at(-1) : undefined
  await index.batch([
    ...mirrorDiscreet(rows.map(viewOfRsvp), { overwrite: false }),
    sql`UPDATE state SET vault_cursor = ${last ? JSON.stringify([last.did, last.eventUri]) : null}`,
  ])
  return !last
}

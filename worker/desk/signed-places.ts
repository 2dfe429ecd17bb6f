import sql from 'sql-template-tag'
import { makeInlineOffer, writeConfirmedRsvp } from '../../src/domain/attest/offers.ts'
import type { JsonObject } from '../../src/lib/json.ts'
import { DailyLimitError, forRows, listOf } from '../catalog/database.ts'
import type { Context } from '../context.ts'
import { issuerOf } from '../issuer/issuer.ts'
import { openDesk } from './stored-desks.ts'

export interface Place {
  desk: string
  event: { uri: string; cid: string }
}

interface SignedRow {
  desk: string
  record: string
}

/** A confirmed guest's RSVPs by desk. Each is signed once for each key, and a ticket's own is used if there is one. */
export async function signedPlaces(c: Context, guest: string, places: Place[]): Promise<Map<string, JsonObject>> {
  if (!places.length) return new Map()
  const { db: ledger, signer } = await issuerOf(c)
  const [desks, key] = [listOf(places.map(({ desk }) => desk)), signer.key.did]
  const read = sql`
    SELECT desk, record FROM desk_signatures WHERE desk IN ${desks} AND guest = ${guest} AND signing_key = ${key}
    UNION ALL
    SELECT subject, record FROM records WHERE did = ${guest} AND subject IN ${desks} AND signing_key = ${key}`
  let rows = await ledger.all<SignedRow>(read)

  const unsigned = places.filter((place) => !rows.some(({ desk }) => desk === place.desk))
  const made = await Promise.all(
    unsigned.map(async ({ desk, event }) => {
      const { record } = await makeInlineOffer(writeConfirmedRsvp(event, Date.now()), guest, signer)
      return { desk, record }
    }),
  )
  // Of two reads at once, the first to be stored is the one that both are given.
  const store = forRows(
    made,
    (table) => sql`
      INSERT INTO desk_signatures SELECT value ->> 'desk', ${guest}, ${key}, value ->> 'record' FROM ${table} WHERE true
      ON CONFLICT DO UPDATE SET signing_key = excluded.signing_key, record = excluded.record
      WHERE signing_key <> excluded.signing_key`,
  )
  try {
    if (made.length)
      rows = (await ledger.batch<SignedRow[]>([...made.map(({ desk }) => openDesk(desk)), ...store, read])).flat()
  } catch (error) {
    // The guest has their place without it, and is given it once the Worker can write again.
    if (!(error instanceof DailyLimitError)) throw error
  }
  return new Map(rows.map(({ desk, record }) => [desk, JSON.parse(record) as JsonObject]))
}

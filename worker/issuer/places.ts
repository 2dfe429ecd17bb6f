// Whether an event has room for a ticket's holder. The last word is the database's, in the transaction that binds.
import sql, { type Sql } from 'sql-template-tag'
import { readEventHeads } from '../catalog/admissions.ts'
import { readLists } from '../desk/guest-lists.ts'
import type { Issuer } from './issuer.ts'
import type { CheckedSubject } from './subjects.ts'

/** How many places an event had left when its desk had heard this much. */
export interface Room {
  placesLeft: number
  heardAt: number
}

/** For each event that has a capacity, unless the claimant already has a place there. */
export async function readRooms({ c }: Issuer, did: string, subjects: CheckedSubject[]): Promise<Map<string, Room>> {
  const limited = subjects.filter(({ capacity }) => capacity !== undefined)
  const heads = await readEventHeads(
    c.var.db,
    limited.map(({ uri }) => uri),
  )
  const lists = await readLists(c.var, heads)
  return new Map(
    limited.flatMap(({ uri, capacity = 0 }) => {
      const list = lists.get(uri)
      if (!list || list.guests.get(did)?.standing === 'confirmed') return []
      return [[uri, { placesLeft: capacity - list.placesTaken, heardAt: list.heardAt }]]
    }),
  )
}

export const holdsValidTicket = (subject: Sql, did: string): Sql => sql`EXISTS (
  SELECT 1 FROM grants g CROSS JOIN tickets t ON t.id = g.ticket_id
  WHERE g.subject = ${subject} AND g.did = ${did} AND t.did = g.did AND t.state = 'valid')`

/** Of a row whose `value` has a `subject` and perhaps a `Room`. Every place that has been given since counts against it. */
export const hasRoomFor = (did: string): Sql => sql`(
  value ->> 'placesLeft' IS NULL OR ${holdsValidTicket(sql`value ->> 'subject'`, did)} OR value ->> 'placesLeft' > (
    SELECT total(coalesce(body ->> 'seats', 1)) FROM desk_entries
    WHERE desk = value ->> 'subject' AND heard_at > value ->> 'heardAt' AND +kind = 'decision' AND +guest <> ${did}
      AND body ->> 'outcome' = 'confirmed'))`

import sql from 'sql-template-tag'
import type { DiscreetRsvpView } from '../../src/atproto/api/vault-api.ts'
import { RSVP } from '../../src/domain/records/nsids.ts'
import { type Discretion, discreetRsvpUri } from '../../src/domain/rsvp/discreet.ts'
import type { RsvpStatus } from '../../src/domain/rsvp/rsvp.ts'
import { compact } from '../../src/lib/json.ts'
import { wideHashOf } from '../../src/lib/text/hash.ts'
import { writeInstant } from '../../src/lib/time/instants.ts'
import type { Database } from '../catalog/database.ts'

export const MAX_ANSWERS = 5000

export interface StoredRsvp {
  did: string
  eventUri: string
  status: RsvpStatus
  visibility: Discretion
  eventCid: string | null
  standing: string | null
  createdAt: number
  seenAt: number
}

const COLUMNS = sql`
  did, event_uri AS eventUri, status, visibility, event_cid AS eventCid, standing, created_at AS createdAt,
  seen_at AS seenAt`

export function viewOfRsvp(row: StoredRsvp): DiscreetRsvpView {
  const { did, eventUri, visibility, standing } = row
  const value = compact({
    $type: RSVP,
    subject: compact({ uri: eventUri, cid: row.eventCid }),
    status: `${RSVP}#${row.status}`,
    createdAt: writeInstant(row.createdAt),
    visibility,
    standing,
  })
  const cid = wideHashOf(JSON.stringify(value))
  return { uri: discreetRsvpUri(did, eventUri), cid, did, value, seenAt: writeInstant(row.seenAt) }
}

/**
 * Undefined if the account has too many. A confirmation ends when its guest stops going or hides from the host. Unless
 * `seenAt` is by the index, which knows of public answers too, an earlier time for the same status is kept.
 */
export const putRsvp = (vault: Database, rsvp: Omit<StoredRsvp, 'standing'>, { isByIndex }: { isByIndex: boolean }) =>
  vault.first<StoredRsvp>(sql`
    INSERT INTO discreet_rsvps (did, event_uri, status, visibility, event_cid, created_at, seen_at)
    SELECT ${rsvp.did}, ${rsvp.eventUri}, ${rsvp.status}, ${rsvp.visibility}, ${rsvp.eventCid}, ${rsvp.createdAt},
      ${rsvp.seenAt}
    WHERE (SELECT count(*) FROM discreet_rsvps WHERE did = ${rsvp.did} AND event_uri <> ${rsvp.eventUri}) < ${MAX_ANSWERS}
    ON CONFLICT DO UPDATE SET
      status = excluded.status, visibility = excluded.visibility, event_cid = excluded.event_cid,
      created_at = excluded.created_at, seen_at = iif(status = excluded.status AND NOT ${Number(isByIndex)}, seen_at, excluded.seen_at),
      standing = iif(standing = 'declined' OR (excluded.status, excluded.visibility) = ('going', 'host'), standing, NULL)
    RETURNING ${COLUMNS}`)

export const deleteRsvp = (vault: Database, did: string, eventUri: string) =>
  vault.all(sql`DELETE FROM discreet_rsvps WHERE did = ${did} AND event_uri = ${eventUri}`)

/** Undefined alike for no answer and an anonymous one, so that a host cannot probe for those. */
export const setStanding = (vault: Database, did: string, eventUri: string, standing: string | null) =>
  vault.first<StoredRsvp>(sql`
    UPDATE discreet_rsvps SET standing = iif(status = 'going' OR ${standing} = 'declined', ${standing}, NULL)
    WHERE did = ${did} AND event_uri = ${eventUri} AND visibility = 'host'
    RETURNING ${COLUMNS}`)

export const rsvpsOf = (vault: Database, did: string, afterEvent: string, limit: number) =>
  vault.all<StoredRsvp>(sql`
    SELECT ${COLUMNS} FROM discreet_rsvps WHERE did = ${did} AND event_uri > ${afterEvent}
    ORDER BY event_uri LIMIT ${limit}`)

export const rsvpsAfter = (vault: Database, [did, eventUri]: [string, string], limit: number) =>
  vault.all<StoredRsvp>(sql`
    SELECT ${COLUMNS} FROM discreet_rsvps WHERE (did, event_uri) > (${did}, ${eventUri})
    ORDER BY did, event_uri LIMIT ${limit}`)

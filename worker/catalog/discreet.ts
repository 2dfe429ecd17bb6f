import sql, { type Sql } from 'sql-template-tag'
import type { CountedEvent } from '../../src/atproto/api/index-api.ts'
import type { DiscreetCounts, DiscreetRsvpView } from '../../src/atproto/api/vault-api.ts'
import { type RsvpCounts, readRsvp } from '../../src/domain/rsvp/rsvp.ts'
import type { JsonObject } from '../../src/lib/json.ts'
import { writeInstant } from '../../src/lib/time/instants.ts'
import { enrol } from './accounts.ts'
import { type Database, forRows, listOf } from './database.ts'
import { type Page, type PageRequest, pageOf } from './views.ts'

/** Puts answers from the vault among the mirror's records. A bulk copy does not `overwrite` a later single one. */
export const mirrorDiscreet = (views: DiscreetRsvpView[], { overwrite }: { overwrite: boolean }): Sql[] => [
  ...enrol(views.map(({ did }) => did)),
  ...forRows(
    views.map((view) => ({ ...view, subject: readRsvp(view.value)?.subjectUri, seenAt: Date.parse(view.seenAt) })),
    (table) => sql`
      INSERT INTO records (uri, did, rev, cid, subject, is_rsvp, indexed_at, value)
      SELECT value ->> 'uri', value ->> 'did', '', value ->> 'cid', value ->> 'subject', 1, value ->> 'seenAt',
        value ->> 'value'
      FROM ${table} WHERE true
      ON CONFLICT (uri) DO UPDATE SET cid = excluded.cid, indexed_at = excluded.indexed_at, value = excluded.value
      WHERE ${Number(overwrite)}`,
  ),
]

/** No row remembers that there was one. */
export const forgetDiscreet = (uri: string): Sql => sql`DELETE FROM records WHERE uri = ${uri}`

export const tally = (eventUris: string[]): Sql => sql`
  SELECT n.event_uri AS uri, sum(status = 'going') AS going, sum(status = 'interested') AS interested,
    sum(status = 'notgoing') AS notgoing, sum(r.value ->> 'standing' IS 'confirmed') AS confirmed
  FROM discreet_answers n CROSS JOIN records r ON r.uri = n.record_uri
  WHERE n.event_uri IN ${listOf(eventUris)} GROUP BY n.event_uri`

export type Tally = DiscreetCounts & { uri: string }

export const byEvent = (tallies: Tally[]) => new Map(tallies.map(({ uri, ...counts }) => [uri, counts]))

/** Undefined if there are none. */
export const countDiscreet = async (db: Database, eventUri: string): Promise<DiscreetCounts | undefined> =>
  byEvent(await db.all<Tally>(tally([eventUri]))).get(eventUri)

/** In one transaction, so that an answer on its way between the two kinds is in exactly one. */
export async function countEvents(db: Database, eventUris: string[]): Promise<CountedEvent[]> {
  const [events, tallies] = await db.batch<[RsvpCounts & { uri: string }, Tally]>([
    sql`SELECT uri, going, interested, notgoing FROM events WHERE uri IN ${listOf(eventUris)}`,
    tally(eventUris),
  ])
  const discreet = byEvent(tallies)
  return events.map(({ uri, ...rsvpCounts }) => ({ uri, rsvpCounts, discreet: discreet.get(uri) }))
}

interface HostOnlyRow extends Pick<DiscreetRsvpView, 'uri' | 'cid' | 'did'> {
  value: string
  seenAt: number
}

export async function hostOnlyAnswers(
  db: Database,
  eventUri: string,
  { limit, after = [''] }: PageRequest<[string]>,
): Promise<Page<DiscreetRsvpView, [string]>> {
  const rows = await db.all<HostOnlyRow>(sql`
    SELECT r.uri, r.cid, n.did, r.value, n.seen_at AS seenAt
    FROM discreet_answers n CROSS JOIN records r ON r.uri = n.record_uri
    WHERE n.event_uri = ${eventUri} AND n.did > ${after[0]} AND r.value ->> 'visibility' = 'host'
    ORDER BY n.did LIMIT ${limit + 1}`)
  return pageOf(
    rows,
    limit,
    (row) => ({ ...row, value: JSON.parse(row.value) as JsonObject, seenAt: writeInstant(row.seenAt) }),
    ({ did }) => [did],
  )
}

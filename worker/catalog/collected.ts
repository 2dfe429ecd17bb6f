import sql from 'sql-template-tag'
import type { IndexedEvent } from '../../src/atproto/api/index-api.ts'
import type { Collection } from '../../src/domain/collection/collection.ts'
import { contributorsOf, isMember } from '../../src/domain/collection/membership.ts'
import { addressOf, canonicalEventUri } from '../../src/domain/records/uris.ts'
import { type Database, listOf } from './database.ts'
import { eventOf, type ViewRow, withViews } from './views.ts'

const MAX_EVENTS = 400

/** Whether the operator has denied a collection or its curator, or the curator's account is hidden. */
export async function isCollectionHidden(db: Database, uri: string): Promise<boolean> {
  const did = addressOf(uri).repo
  const { hidden } = await db.one<{ hidden: number }>(sql`
    SELECT EXISTS (SELECT 1 FROM denied WHERE subject IN (${did}, ${uri}))
      OR EXISTS (SELECT 1 FROM accounts WHERE did = ${did} AND status IS NOT NULL) AS hidden`)
  return hidden === 1
}

/** A group's listed events that end after `since`, soonest first. */
export async function eventsOfGroup(
  db: Database,
  group: Collection & { uri: string },
  since: number,
): Promise<IndexedEvent[]> {
  // The record only narrows the search. `isMember` decides.
  const ofContributors = sql`
    SELECT e.uri FROM ${listOf(contributorsOf(group))} AS host
    CROSS JOIN events e ON e.uri > 'at://' || host.value || '/' AND e.uri < 'at://' || host.value || '0'
    CROSS JOIN records r ON r.uri = e.record_uri
    WHERE +e.ends > ${since} AND (instr(r.value, ${group.uri}) OR r.value ->> '$.series.uri' IN ${listOf(group.seriesUris)})`
  const found = sql`
    SELECT id, starts FROM events
    WHERE uri IN (SELECT * FROM ${listOf(group.eventUris)} UNION ${ofContributors}) AND listed AND +ends > ${since}
    ORDER BY starts LIMIT ${MAX_EVENTS}`
  const rows = await db.all<ViewRow>(sql`${withViews(found)} ORDER BY found.starts, found.id`)
  return rows
    .flatMap((row) => eventOf(row) ?? [])
    .filter(({ uri, value }) => isMember(group, { uri: canonicalEventUri(uri), value }))
}

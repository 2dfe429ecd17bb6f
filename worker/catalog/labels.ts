import sql from 'sql-template-tag'
import { type Effect, restrictionKey } from '../../src/domain/moderation/restrictions.ts'
import { type JsonObject, sameJson } from '../../src/lib/json.ts'
import { wideHashOf } from '../../src/lib/text/hash.ts'
import { Database, forRows, listOf } from './database.ts'

/** The most that a device is sent. */
const MAX_LABELS = 5000

export interface LabelRow {
  did: string
  subject: string
  effect: Effect
  value: string
}

/** Makes `rows` all that is held from one labeler on some accounts, and says whether that changed anything. */
export async function replaceLabels(db: Database, src: string, dids: string[], rows: LabelRow[]): Promise<boolean> {
  const which = sql`FROM labels WHERE did IN ${listOf(dids)} AND src = ${src}`
  const sorted = (some: { value: string }[]) => some.map(({ value }) => value).toSorted()
  if (sameJson(sorted(await db.all(sql`SELECT value ${which}`)), sorted(rows))) return false
  await db.batch([
    sql`DELETE ${which}`,
    ...forRows(
      rows,
      (table) => sql`
        INSERT INTO labels SELECT value ->> 'did', ${src}, value ->> 'subject', value ->> 'effect', value ->> 'value' FROM ${table}`,
    ),
  ])
  return true
}

/** What these labelers have had hidden. Any other's labels are dropped first. */
export async function hiddenByLabelers(db: Database, labelers: string[]): Promise<string[]> {
  const [, rows] = await db.batch<[never, { subject: string }]>([
    sql`DELETE FROM labels WHERE src NOT IN ${listOf(labelers)}`,
    sql`SELECT DISTINCT subject FROM labels WHERE effect = 'hide'`,
  ])
  return rows.map(({ subject }) => subject)
}

/** What `getLabels` gives. */
export async function readRestrictions(db: Database) {
  const [labels, denied] = await db.batch<[{ value: string }, { subject: string }]>([
    sql`SELECT value FROM labels ORDER BY rowid DESC LIMIT ${MAX_LABELS}`,
    sql`SELECT subject FROM denied WHERE subject NOT IN (SELECT subject FROM labels WHERE effect = 'hide') ORDER BY subject`,
  ])
  const held = {
    labels: labels.map(({ value }) => JSON.parse(value) as JsonObject),
    hidden: denied.map(({ subject }) => restrictionKey(subject)),
  }
  return { ...held, version: wideHashOf(JSON.stringify(held)) }
}

/** Tells devices, by way of the feed, that there is something to fetch. */
export async function publishRestrictions(db: Database): Promise<void> {
  const { version, labels, hidden } = await readRestrictions(db)
  const published = labels.length || hidden.length ? version : null
  await db.batch([sql`UPDATE state SET labels_version = ${published} WHERE labels_version IS NOT ${published}`])
}

import { parse as parseTid, validate as isTid } from '@atcute/tid'
import type { Sql } from 'sql-template-tag'
import { readTerms } from '../../src/domain/admission/terms.ts'
import { readEvent } from '../../src/domain/event/event.ts'
import { readCoHosts } from '../../src/domain/event/permissions.ts'
import { placeReferences } from '../../src/domain/place/place.ts'
import { DISCREET_RSVP } from '../../src/domain/records/nsids.ts'
import { addressOf } from '../../src/domain/records/uris.ts'
import { prevailing, readRsvp } from '../../src/domain/rsvp/rsvp.ts'
import { objectOf } from '../../src/lib/json.ts'
import { replaceAdmitting } from '../catalog/admissions.ts'
import { replaceCoHosts } from '../catalog/co-hosts.ts'
import type { Database } from '../catalog/database.ts'
import { eventRow } from '../catalog/event-row.ts'
import { addressKey, readLookupResults, requestLookups } from '../catalog/lookups.ts'
import {
  clearStale,
  readStale,
  removeAnswers,
  replaceEvents,
  type ShownRecord,
  type StaleMark,
  storeAnswers,
} from '../catalog/projection.ts'
import { addressToGeocode, positionOf, townNamesOf } from '../places/whereabouts.ts'

/** At the largest size of record, this many fit in memory with room to spare. */
const MARKS_PER_ROUND = 200

/** The most calls to the database that one round makes. */
export const CALLS_PER_ROUND = 4

/** A migrated event has a copy in each collection; the current one is used. */
function currentCopies(records: ShownRecord[]): ShownRecord[] {
  const copies = new Map<string, ShownRecord>()
  for (const record of records) {
    if (record.uri === record.subject || !copies.has(record.subject)) copies.set(record.subject, record)
  }
  return [...copies.values()]
}

async function deriveEvents(db: Database, marks: StaleMark[], records: ShownRecord[], now: number): Promise<Sql[]> {
  const parsed = currentCopies(records).map((record) => {
    const value: unknown = JSON.parse(record.value)
    return { record, value, references: placeReferences(value) }
  })
  const references = parsed.flatMap((entry) => entry.references)
  const referenced = await readLookupResults(db, references)

  const events = parsed.flatMap(({ record, value, references }) => {
    const places = Object.fromEntries(references.flatMap((uri) => (uri in referenced ? [[uri, referenced[uri]]] : [])))
    const event = readEvent(value, places)
    const address = event && addressToGeocode(event)
    return event ? { record, value, event, references, places, address: address && addressKey(address) } : []
  })
  const geocoded = await readLookupResults(
    db,
    events.flatMap(({ address }) => address ?? []),
  )

  const derived = events.map(({ record, value, event, references, places, address }) => {
    const position = positionOf(event.place, address && geocoded[address])
    const townNames = townNamesOf(event.place, position)
    const lookups = address ? [...references, address] : references
    return { address, value, row: eventRow(record, event, { position, townNames, places, lookups }, now) }
  })
  // The geocoder's time is not spent on the past, and it is not told where an unlisted event is.
  const addresses = derived.flatMap(({ address, row }) => (address && row.listed && !row.archived ? address : []))
  const uris = marks.map(({ eventUri }) => eventUri)
  const coming = derived.filter(({ row }) => !row.archived)
  return [
    ...requestLookups('record', references),
    ...requestLookups('address', addresses),
    ...replaceEvents(
      uris,
      derived.map(({ row }) => row),
    ),
    ...replaceAdmitting(
      uris,
      coming.filter(({ value }) => readTerms(objectOf(value))).map(({ row }) => row.uri),
    ),
    ...replaceCoHosts(
      uris,
      coming.flatMap(({ row, value }) =>
        (row.listed ? readCoHosts(value) : []).map(({ did }): [string, string] => [row.uri, did]),
      ),
    ),
  ]
}

function deriveAnswers(marks: StaleMark[], records: ShownRecord[], now: number): Sql[] {
  const byPerson = Map.groupBy(records, ({ subject, did }) => `${subject} ${did}`)
  const answers = [...byPerson.values()].flatMap((own) => {
    const rsvps = own.flatMap(({ value, ...record }) => {
      const rsvp = readRsvp(JSON.parse(value))
      return rsvp ? { ...rsvp, ...record } : []
    })
    const winner = prevailing(rsvps)
    if (!winner) return []
    const { subject, did, uri, status, rev, indexedAt } = winner
    const committedAt = isTid(rev) ? Math.floor(parseTid(rev).timestamp / 1000) : indexedAt
    return { eventUri: subject, did, recordUri: uri, status, indexedAt, committedAt }
  })
  const withdrawn = marks.flatMap(({ eventUri, answerer: did }) =>
    byPerson.has(`${eventUri} ${did}`) ? [] : { eventUri, did },
  )
  const byTable = Map.groupBy(answers, ({ recordUri }) =>
    addressOf(recordUri).collection === DISCREET_RSVP ? 'discreet_answers' : 'answers',
  )
  return (['answers', 'discreet_answers'] as const).flatMap((table) => [
    ...removeAnswers(table, withdrawn),
    ...storeAnswers(table, byTable.get(table) ?? [], now),
  ])
}

/**
 * Brings one round of stale events and answers up to date with the mirror, and says whether more may be left. The
 * mirror may change meanwhile, as that leaves new marks, but two rounds must not run at once.
 */
export async function project(
  db: Database,
  now: number,
  onDerived?: (marks: StaleMark[]) => void,
  mostMarks = Infinity,
): Promise<boolean> {
  const limit = Math.min(MARKS_PER_ROUND, mostMarks)
  const { stale, events, rsvps } = await readStale(db, limit)
  if (!stale.length) return false
  const eventMarks = stale.filter(({ answerer }) => !answerer)
  const answerMarks = stale.filter(({ answerer }) => answerer)
  await db.batch([
    ...deriveAnswers(answerMarks, rsvps, now),
    ...(await deriveEvents(db, eventMarks, events, now)),
    clearStale(Math.max(...stale.map(({ id }) => id))),
  ])
  onDerived?.(stale)
  return stale.length === limit
}

import sql from 'sql-template-tag'
import { parseJson } from '../../src/domain/attest/crypto/encoding.ts'
import { summariseProof } from '../../src/domain/attest/read-offer.ts'
import type { EventCard } from '../../src/domain/event/card.ts'
import { isOver } from '../../src/domain/event/event.ts'
import { can, type HostedEvent, readCoHosts } from '../../src/domain/event/permissions.ts'
import { eventOfNote } from '../../src/domain/note/declarations.ts'
import { announcementsIn } from '../../src/domain/note/note.ts'
import {
  type Involvement,
  type Involvements,
  type NoteForReader,
  type Role,
  WATCHED_FOR,
} from '../../src/domain/notices/review.ts'
import { ownSeries } from '../../src/domain/notices/series.ts'
import { BADGE_AWARD, EVENT, SEALED_EVENT } from '../../src/domain/records/nsids.ts'
import { timeOfRevision } from '../../src/domain/records/revisions.ts'
import { canonicalEventUri } from '../../src/domain/records/uris.ts'
import { textOf } from '../../src/lib/json.ts'
import { type Database, isUnder, listOf } from '../catalog/database.ts'
import { notesByHosts } from '../catalog/notes.ts'
import { proofsFor } from '../catalog/proofs.ts'
import { findPeople } from '../catalog/views.ts'
import type { Databases } from '../desk/guest-lists.ts'
import { answersInvolving } from './answers.ts'
import { readPlaces } from './places.ts'

const MAX_EVENTS = 500
const MAX_PROOFS = 500
const MAX_URI_LENGTH = 512

/**
 * The events that an account hosts or has answered, those to come first. Its own talks are left to their conference. A
 * deleted or sealed one has no card.
 */
async function readEvents(db: Database, account: string, answered: string[], now: number) {
  const [live, gone] = await db.batch<
    [{ uri: string; card: string; series: unknown; hosts: string | null }, { uri: string; sealed: number }]
  >([
    sql`
      SELECT e.uri, card, value ->> '$.series.uri' AS series, value -> '$.hosts' AS hosts
      FROM events e LEFT JOIN records r ON r.uri = e.record_uri
      WHERE (e.uri IN ${listOf(answered)} OR (${isUnder(sql`e.uri`, `at://${account}/`)} AND card ->> 'parent' IS NULL))
        AND +ends > ${now - WATCHED_FOR}
      ORDER BY ends <= ${now}, starts LIMIT ${MAX_EVENTS}`,
    // An event can also be missing because the index is being rebuilt, so only a recorded delete counts.
    sql`
      SELECT uri, EXISTS (
        SELECT 1 FROM records WHERE uri = replace(r.uri, ${`/${EVENT}/`}, ${`/${SEALED_EVENT}/`}) AND cid IS NOT NULL
      ) AS sealed FROM records r
      WHERE uri IN ${listOf(answered)} AND cid IS NULL AND NOT EXISTS (SELECT 1 FROM events WHERE uri = r.uri)`,
  ])
  return [
    ...live.map(({ uri, card, series, hosts }) => ({
      subject: uri,
      hosts: readCoHosts({ hosts: parseJson(hosts ?? '') }),
      event: JSON.parse(card) as EventCard,
      series: ownSeries(uri, textOf(series, MAX_URI_LENGTH)),
    })),
    ...gone.map(({ uri, sealed }) => ({ subject: uri, sealed: !!sealed, removed: !sealed })),
  ]
}

async function readOffers(db: Database, account: string) {
  const { items } = await proofsFor(db, account, { limit: MAX_PROOFS })
  return items.flatMap(({ uri, rev, value }) => {
    const offer = summariseProof(uri, value)
    return offer ? { ...offer, at: timeOfRevision(rev) } : []
  })
}

/** By event, those that others have made. */
async function readAnnouncements(
  db: Database,
  events: HostedEvent[],
  account: string,
): Promise<Map<string, NoteForReader[]>> {
  const notes = Map.groupBy(await notesByHosts(db, events), ({ value }) => eventOfNote(value))
  const ofEvent = (event: HostedEvent) =>
    announcementsIn(event, notes.get(event.uri) ?? []).flatMap(({ id, author, text, at }): NoteForReader | [] =>
      author === account ? [] : { id, author, text, at, kind: 'announced' },
    )
  return new Map(events.map((event) => [event.uri, ofEvent(event)]))
}

/** How an account stands to its events and badges, by the index and the desks. */
export async function readInvolvements(databases: Databases, account: string, now: number): Promise<Involvements> {
  const { db } = databases
  const [answers, offers] = await Promise.all([
    answersInvolving(db, account, now - WATCHED_FOR),
    readOffers(db, account),
  ])
  const roles = new Map<string, Role>()
  for (const { did, eventUri, status } of answers)
    if (did === account && status !== 'notgoing') roles.set(eventUri, status)
  const guests = Map.groupBy(
    answers.filter(({ did }) => did !== account),
    ({ eventUri }) => eventUri,
  )
  const involved = await readEvents(db, account, [...roles.keys()], now)
  const attended = involved
    .filter((found) => 'event' in found && !isOver(found.event, now) && roles.get(found.subject) === 'going')
    .map(({ subject }) => subject)
  const placeAt = await readPlaces(databases, attended, account)
  const going = involved.flatMap((found) =>
    'event' in found && roles.get(found.subject) === 'going' ? { uri: found.subject, hosts: found.hosts } : [],
  )
  const announcementsOf = await readAnnouncements(db, going, account)
  const provenAt = new Map(offers.map(({ subject, at }) => [canonicalEventUri(subject.uri), at]))
  const events = involved.map((found): Involvement => {
    const role = can(account, 'host', { uri: found.subject }) ? undefined : roles.get(found.subject)
    if (!role) return { ...found, role: 'hosting', answers: guests.get(found.subject) }
    const { waitlisted, confirmation } = placeAt(found.subject, account)
    return {
      ...found,
      role,
      waitlisted,
      notes: announcementsOf.get(found.subject),
      confirmation: confirmation && { at: confirmation.at ?? provenAt.get(found.subject) },
    }
  })
  // The index holds no badge definitions, so it cannot tell whom else their owners have let sign.
  const badges = offers
    .filter(({ collection, signer, subject }) => collection === BADGE_AWARD && signer === subject.host)
    .map(({ subject, at }) => ({ subject: subject.uri, from: subject.host, at }))
  return { events, badges }
}

/** What to call those of `dids` that the index knows. */
export async function readNames(db: Database, dids: string[]): Promise<Map<string, string | undefined>> {
  return new Map((await findPeople(db, dids)).map(({ did, displayName, handle }) => [did, displayName ?? handle]))
}

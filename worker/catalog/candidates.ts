import sql from 'sql-template-tag'
import type { Candidate, Taste } from '../../src/domain/discover/rank.ts'
import type { EventCard } from '../../src/domain/event/card.ts'
import { type Database, listOf } from './database.ts'
import { soonest } from './list.ts'
import { nearest } from './nearby.ts'

const PER_SOURCE = 100
const PER_TAG = 25
const MAX_TAGS = 5
const NEAR = 100_000

/** Whom recommendations are for. */
export interface Audience extends Taste {
  /** The signed-in caller, who is not offered what they host or have answered. */
  did?: string
  follows: string[]
}

interface CandidateRow extends Pick<Candidate, 'id' | 'going' | 'interested'> {
  card: string
  did: string
}

/** The tags that come up most among the events a person has shown interest in. */
export async function favouriteTags(db: Database, did: string): Promise<string[]> {
  const rows = await db.all<{ tag: string }>(sql`
    SELECT tag.value AS tag
    FROM (SELECT event_uri FROM answers WHERE did = ${did} AND status <> 'notgoing' LIMIT 500)
    CROSS JOIN events e ON e.uri = event_uri, json_each(e.card, '$.tags') AS tag
    WHERE e.listed GROUP BY 1 ORDER BY count(*) DESC, 1 LIMIT ${MAX_TAGS}`)
  return rows.map(({ tag }) => tag)
}

/** A bounded number of listed, unfinished events from each source that could make one worth recommending. */
export async function readCandidates(db: Database, audience: Audience, now: number): Promise<Candidate[]> {
  const { position, tags, did = '' } = audience
  const follows = listOf(audience.follows)
  const sources = [
    soonest({ now }, PER_SOURCE),
    sql`
      SELECT id FROM events INDEXED BY events_by_popularity
      WHERE listed AND NOT archived AND going + interested > 0 ORDER BY going + interested DESC LIMIT ${PER_SOURCE}`,
    ...(position ? [nearest({ centre: position, radius: NEAR }, { now }, 2 * PER_SOURCE)] : []),
    ...tags.slice(0, MAX_TAGS).map((tag) => soonest({ now, tag }, PER_TAG)),
    sql`
      SELECT e.id FROM ${follows} AS followed
      CROSS JOIN events e ON e.uri > 'at://' || followed.value || '/' AND e.uri < 'at://' || followed.value || '0'
      WHERE e.listed AND e.ends > ${now} ORDER BY e.starts LIMIT ${PER_SOURCE}`,
  ]
  const [attended = [], ...found] = await db.batch<{ id: number; guests?: number }[]>([
    sql`
      SELECT e.id, count(*) AS guests FROM answers n CROSS JOIN events e ON e.uri = n.event_uri
      WHERE n.did IN ${follows} AND n.status <> 'notgoing' AND e.listed AND e.ends > ${now}
      GROUP BY e.id ORDER BY guests DESC, e.starts LIMIT ${PER_SOURCE}`,
    ...sources,
  ])
  const rows = await db.all<CandidateRow>(sql`
    SELECT id, did, card, going, interested FROM events e
    WHERE id IN ${listOf([attended, ...found].flat().map(({ id }) => id))} AND listed AND ends > ${now} AND did <> ${did}
      AND NOT EXISTS (SELECT 1 FROM answers WHERE event_uri = e.uri AND did = ${did})`)
  const followed = new Set(audience.follows)
  const guests = new Map(attended.map(({ id, guests }) => [id, guests]))
  return rows.map((row) => ({
    ...row,
    card: JSON.parse(row.card) as EventCard,
    hostIsFollowed: followed.has(row.did),
    followedGuests: guests.get(row.id) ?? 0,
  }))
}

// With a write budget, backfill puts what it reads in the backlog, and stores that as the budget allows.
import type { Sql } from 'sql-template-tag'
import { readEvent } from '../../src/domain/event/event.ts'
import { DAY } from '../../src/lib/time/instants.ts'
import type { Schedule } from '../../src/lib/time/schedule.ts'
import { recordsIn } from '../budget/shares.ts'
import {
  addToBacklog,
  type BacklogPage,
  eventsInMirror,
  growBacklog,
  readBacklog,
  shortenPages,
  TURNS,
} from '../catalog/backlog.ts'
import { type RecordRow, storeRecords } from '../catalog/records.ts'
import { isOverEverywhere } from '../catalog/timeline.ts'
import type { Run } from './run.ts'

const SOON = 30 * DAY
/** At their longest, this many fit in memory. */
const PAGES_PER_RUN = 20
const RECORDS_PER_RUN = 500

/** Proofs and sealed records are few and say nothing of their dates, so they go with the first. */
function turnOf({ isRsvp, subject, value }: RecordRow, now: number): number {
  if (!subject || !value) return TURNS.soon
  if (isRsvp) return TURNS.answers
  const event: Schedule = readEvent(JSON.parse(value)) ?? {}
  if (isOverEverywhere(event, now)) return TURNS.history
  return (event.startsAt ?? Infinity) < now + SOON ? TURNS.soon : TURNS.upcoming
}

/** Puts a page of one account's records in the backlog. */
export const defer = (rows: RecordRow[], now: number): Sql[] => [
  ...[...Map.groupBy(rows, (row) => turnOf(row, now))].flatMap(([turn, some]) => addToBacklog(turn, some)),
  ...growBacklog(rows.length),
]

/** By the answers' turn every upcoming event is in the mirror, so an answer to any other can wait for history. */
async function whichAreDue({ db }: Run, turn: number, pages: BacklogPage[]): Promise<(row: RecordRow) => boolean> {
  if (turn !== TURNS.answers) return () => true
  const subjects = pages.flatMap(({ rows }) => rows.flatMap(({ subject }) => subject ?? []))
  const held = await eventsInMirror(db, subjects)
  return ({ subject = '' }) => held.has(subject)
}

/** Stores the next of the backlog, and says whether it could. */
export async function storeBacklog(run: Run): Promise<boolean> {
  const pages = run.workload.backlog ? await readBacklog(run.db, PAGES_PER_RUN) : []
  const turn = pages[0]?.turn
  // An account that has yet to be read may have something more urgent.
  if (turn === undefined || (turn > TURNS.soon && run.workload.isDiscovering)) return false
  const rowsLeft = run.rowsLeft(turn === TURNS.history ? 'history' : 'crawl')
  const room = Math.min(RECORDS_PER_RUN, recordsIn(rowsLeft))
  if (room <= 0) return false

  const isDue = await whichAreDue(run, turn, pages)
  const taken = new Set<RecordRow>()
  const shortened: BacklogPage[] = []
  for (const { id, rows } of pages) {
    if (taken.size === room) break
    for (const row of rows.filter(isDue).slice(0, room - taken.size)) taken.add(row)
    const rest = rows.filter((row) => !taken.has(row))
    shortened.push({ id, turn: rest.some(isDue) ? turn : TURNS.history, rows: rest })
  }
  // Each row has the revision at which it was read, so it replaces nothing that has come since.
  await run.db.batch([...storeRecords([...taken], 'read', Date.now()), ...shortenPages(shortened)])
  return true
}

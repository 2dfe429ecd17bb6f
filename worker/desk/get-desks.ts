import type { Sql } from 'sql-template-tag'
import type { DeskView } from '../../src/atproto/api/desk-api.ts'
import { erasedName } from '../../src/domain/admission/desk.ts'
import { type Admission, placesOffered } from '../../src/domain/admission/guest-list.ts'
import { readIssuers } from '../../src/domain/attest/authority.ts'
import { roleOf } from '../../src/domain/event/permissions.ts'
import { calendar } from '../../src/domain/generated/community.ts'
import { requirePoller } from '../access/caller.ts'
import { tupleCursors } from '../api/cursors.ts'
import { signedInMethod } from '../api/method.ts'
import { issuerDidOf } from '../issuer/dids.ts'
import { sealedRoleOf, type Visit, visitTo } from './address.ts'
import { type DeskEvent, readDeskEvents } from './desk-events.ts'
import { doorViewOf } from './door-view.ts'
import { entryOf } from './entries.ts'
import { currentLists, type WorkedList } from './guest-lists.ts'
import { deciderOf } from './rounds.ts'
import { type Place, signedPlaces } from './signed-places.ts'
import { type DeskHead, entriesAbout, type PagedRow, pageOfEntries, readDeskHeads } from './stored-desks.ts'

/** Of all the entries in one reply. */
const MAX_BYTES = 2_000_000

/** `view` is whatever must be the same for the entries that were sent before to stand. */
type Cursor = [role: string, view: string, heardAt: number]
const cursors = tupleCursors<Cursor>('desk', 'string', 'string', 'number')

interface Asked extends Visit {
  cursor?: Cursor
  head: DeskHead
  /** Only at an open desk. */
  open?: { event: DeskEvent; list: WorkedList }
}

interface Reading {
  /** Absent if nothing has changed. */
  query?: Sql
  view: (rows: PagedRow[]) => DeskView
  place?: Place
}

/** What an open desk says of the event, and of the caller's own place. */
function standingAt({ event, list }: NonNullable<Asked['open']>, names: string[], issuer: string) {
  const admission: Admission | undefined = names.map((name) => list.guests.get(name)).find(Boolean)
  const { record, isIndexed, uri } = event
  const isSigned =
    admission?.standing === 'confirmed' &&
    isIndexed &&
    readIssuers(record?.value).includes(issuer) &&
    list.candidates.some(({ did, isPublic, status }) => did === names[0] && isPublic && status === 'going')
  return {
    admission,
    placesLeft: placesOffered(list, list.event.terms),
    automatic: deciderOf(event, [issuer], Date.now()) !== undefined,
    place: isSigned && record ? { desk: uri, event: record } : undefined,
  }
}

async function readingOf(asked: Asked, issuer: string, maxBytes: number): Promise<Reading> {
  const { desk, name, head, open, cursor } = asked
  const role = (open ? roleOf(name, open.list.event) : sealedRoleOf(asked, head)) ?? 'guest'
  // A co-host who is taken for a guest would drop their list.
  if (open?.event.failure && role === 'guest' && cursor && cursor[0] !== role) throw open.event.failure
  const names = open ? [name, await erasedName(desk, name)] : [name]
  const { place, ...standing } = open ? standingAt(open, names, issuer) : { place: undefined }

  if (role === 'guest') {
    const query = head.heardAt ? entriesAbout(desk, names) : undefined
    const rest = { ...standing, role, cursor: cursors.write([role, '', 0]), reset: true } as const
    return { place, query, view: (rows) => ({ ...rest, entries: rows.map((row) => entryOf(row, issuer)) }) }
  }

  const door = role === 'door' && open ? doorViewOf(open.list) : undefined
  const version = head.epoch + (door?.version ?? '')
  const resumes = cursor?.[0] === role && cursor[1] === version && cursor[2] <= head.heardAt
  // No further than the head, which the guest list is known to cover.
  const stretch = { after: resumes ? cursor[2] : 0, until: head.heardAt, decisionsOnly: role === 'door', maxBytes }
  return {
    place,
    query: stretch.after < stretch.until ? pageOfEntries(desk, stretch) : undefined,
    view(rows) {
      const last = rows.at(-1)
      const entries = rows.map((row) => entryOf(row, issuer))
      return {
        ...standing,
        role,
        entries: door ? entries.flatMap((entry) => door.show(entry) ?? []) : entries,
        cursor: cursors.write([role, version, last?.isCut ? last.heardAt : stretch.until]),
        reset: !resumes || undefined,
        more: !!last?.isCut || undefined,
        staff: asked.sealed?.isOwner ? head.staff : undefined,
      }
    },
  }
}

export const getDesks = signedInMethod(calendar.getDesks.main, requirePoller, async (c, { desks }, caller) => {
  const { ledger } = c.var
  const visits = await Promise.all(
    desks.map(async (request) => ({ ...(await visitTo(c, request, caller)), cursor: cursors.read(request.cursor) })),
  )
  const [issuer, events, headOf] = await Promise.all([
    issuerDidOf(c),
    readDeskEvents(
      c,
      visits.flatMap(({ desk, sealed }) => (sealed ? [] : desk)),
      caller,
    ),
    readDeskHeads(
      ledger,
      visits.map(({ desk }) => desk),
    ),
  ])
  const lists = await currentLists(c.var, events, headOf, caller)
  const readings = await Promise.all(
    visits.map((visit) => {
      const [event, list] = [events.find(({ uri }) => uri === visit.desk), lists.get(visit.desk)]
      const asked = { ...visit, head: headOf(visit.desk), open: event && list && { event, list } }
      return readingOf(asked, issuer, MAX_BYTES / visits.length)
    }),
  )
  const [pages, signed] = await Promise.all([
    ledger.batch<PagedRow[]>(readings.flatMap(({ query }) => query ?? [])),
    signedPlaces(
      c,
      caller,
      readings.flatMap(({ place }) => place ?? []),
    ),
  ])
  c.header('Cache-Control', 'no-store')
  return {
    desks: readings.map(({ query, view, place }) => ({
      ...view((query && pages.shift()) ?? []),
      signed: place && signed.get(place.desk),
    })),
  }
})

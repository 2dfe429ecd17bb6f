import type { IndexedEvent } from '../../src/atproto/api/index-api.ts'
import { readFilters } from '../../src/domain/discover/filters.ts'
import { readEvent } from '../../src/domain/event/event.ts'
import { calendar } from '../../src/domain/generated/community.ts'
import { exportedEvent } from '../../src/domain/ical/from-event.ts'
import { writeCalendar } from '../../src/domain/ical/write.ts'
import type { Person } from '../../src/domain/records/profile.ts'
import { timeOfRevision } from '../../src/domain/records/revisions.ts'
import { canonicalEventUri } from '../../src/domain/records/uris.ts'
import { DAY } from '../../src/lib/time/instants.ts'
import { eventsAnsweredBy } from '../catalog/answers.ts'
import { eventsOfGroup } from '../catalog/collected.ts'
import { searchEvents } from '../catalog/dated-search.ts'
import { discoverEvents } from '../catalog/discover.ts'
import { listEvents } from '../catalog/list.ts'
import { nearbyEvents } from '../catalog/nearby.ts'
import { eventOf } from '../catalog/views.ts'
import type { Context } from '../context.ts'
import { collectionParam, findCollection } from './collections.ts'
import { ApiError } from './errors.ts'
import { areaParam, filtersOf, paramsOf, searchOf, zoneParam } from './params.ts'

const PAGE = { limit: 200 }
/** A subscribed calendar drops what its feed drops, and last night's event should still be in it. */
const KEPT_FOR = 7 * DAY

/** By the repository's revision, so that the text, and with it the ETag, stays the same until the event changes. */
const changedAt = ({ rev, indexedAt }: IndexedEvent): number => timeOfRevision(rev) ?? Date.parse(indexedAt)

function feedOf(c: Context, events: IndexedEvent[], subject: string | undefined): Response {
  const entries = events.flatMap((view) => {
    const event = readEvent(view.value, view.places)
    return (event && exportedEvent(canonicalEventUri(view.uri), event, c.var.origin, changedAt(view))) ?? []
  })
  const name = [subject, new URL(c.var.origin).host].filter(Boolean).join(' · ')
  return c.body(writeCalendar(entries, name), 200, { 'Content-Type': 'text/calendar; charset=utf-8' })
}

const nameOf = (person: Person | undefined) => person?.displayName ?? person?.handle

/** Takes the parameters of `searchEvents`, `getNearbyEvents` or `listEvents`, whichever they fit. */
export async function serveEventsFeed(c: Context): Promise<Response> {
  const { db } = c.var
  const asked = filtersOf(paramsOf(c, calendar.listEvents.main))
  const filters = { ...asked, start: asked.start ?? asked.now - KEPT_FOR }
  if (c.req.query('q') !== undefined) {
    const params = paramsOf(c, calendar.searchEvents.main)
    return feedOf(c, (await searchEvents(db, searchOf(params, filters), PAGE)).items, params.q)
  }
  const hasArea = ['lat', 'lon', 'bbox'].some((name) => c.req.query(name) !== undefined)
  const { items } = await (hasArea
    ? nearbyEvents(db, areaParam(paramsOf(c, calendar.getNearbyEvents.main)), filters, PAGE)
    : listEvents(db, filters, PAGE, eventOf))
  return feedOf(c, items, filters.creator ? nameOf(items[0]?.creator) : filters.tag)
}

/** Takes the parameters of Discover's address, and the `timezone` of their days. */
export async function serveSearchFeed(c: Context): Promise<Response> {
  const wanted = readFilters(new URL(c.req.url).searchParams)
  const now = Date.now()
  const asker = { now, zone: zoneParam(c.req.query('timezone')), start: now - KEPT_FOR, ...PAGE }
  return feedOf(c, await discoverEvents(c.var.db, wanted, asker), wanted.q || wanted.tag)
}

export async function serveRsvpsFeed(c: Context): Promise<Response> {
  const { did, status } = paramsOf(c, calendar.getUserRSVPs.main)
  const statuses = status ? [status] : (['going', 'interested'] as const)
  return feedOf(c, await eventsAnsweredBy(c.var.db, did, statuses, Date.now() - KEPT_FOR, PAGE.limit), undefined)
}

export async function serveCollectionFeed(c: Context): Promise<Response> {
  const { db } = c.var
  const uri = collectionParam(c.req.query('uri'))
  const collection = await findCollection(c, uri)
  if (!collection) throw new ApiError(404, 'NotFound', `There is no collection at ${uri}`)
  return feedOf(c, await eventsOfGroup(db, { ...collection, uri }, Date.now() - KEPT_FOR), collection.name)
}

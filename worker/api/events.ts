import type { IndexedEvent } from '../../src/atproto/api/index-api.ts'
import { calendar } from '../../src/domain/generated/community.ts'
import { callerOf } from '../access/caller.ts'
import { answersToEvent } from '../catalog/answers.ts'
import { eventsCoHostedBy } from '../catalog/co-hosts.ts'
import { searchEvents as search } from '../catalog/dated-search.ts'
import type { Filters } from '../catalog/filters.ts'
import { type ListKey, listEvents as list } from '../catalog/list.ts'
import { type NearbyKey, nearbyEvents } from '../catalog/nearby.ts'
import type { SearchKey } from '../catalog/search.ts'
import { NEVER } from '../catalog/timeline.ts'
import { eventTextOf, findEvent, type Key, type Page } from '../catalog/views.ts'
import type { Context } from '../context.ts'
import { jsonList, jsonWith } from '../json-text.ts'
import { type CursorCodec, tupleCursors } from './cursors.ts'
import { ApiError } from './errors.ts'
import { followsOf } from './follows.ts'
import { openMethod } from './method.ts'
import { areaParam, eventUriParam, filtersOf, searchOf } from './params.ts'

const RSVPS_IN_A_VIEW = 25

const listCursors = tupleCursors<ListKey>('list', 'number', 'number')
const nearbyCursors = tupleCursors<NearbyKey>('nearby', 'number', 'number', 'number')
const searchCursors = tupleCursors<SearchKey>('search', 'number', 'number', 'number')

const eventsPage = <K extends Key>(cursors: CursorCodec<K>, { items, next }: Page<IndexedEvent, K>) => ({
  events: items,
  cursor: next && cursors.write(next),
})

async function listPage(c: Context, filters: Filters, { limit, cursor }: { limit: number; cursor?: string }) {
  const { items, next } = await list(c.var.db, filters, { limit, after: listCursors.read(cursor) }, eventTextOf)
  return jsonWith({ cursor: next && listCursors.write(next) }, 'events', jsonList(items))
}

export const listEvents = openMethod(calendar.listEvents.main, (c, params) => listPage(c, filtersOf(params), params))

export const getCreatorEvents = openMethod(calendar.getCreatorEvents.main, (c, { did, includePast, ...page }) =>
  listPage(c, { now: Date.now(), creator: did, start: includePast ? -NEVER : undefined }, page),
)

export const getCoHostedEvents = openMethod(calendar.getCoHostedEvents.main, async (c, { did, limit, cursor }) => {
  const page = { limit, after: listCursors.read(cursor) }
  return eventsPage(listCursors, await eventsCoHostedBy(c.var.db, did, Date.now(), page))
})

export const getNearbyEvents = openMethod(calendar.getNearbyEvents.main, async (c, params) => {
  const page = { limit: params.limit, after: nearbyCursors.read(params.cursor) }
  return eventsPage(nearbyCursors, await nearbyEvents(c.var.db, areaParam(params), filtersOf(params), page))
})

export const searchEvents = openMethod(calendar.searchEvents.main, async (c, params) => {
  const page = { limit: params.limit, after: searchCursors.read(params.cursor) }
  return eventsPage(searchCursors, await search(c.var.db, searchOf(params, filtersOf(params)), page))
})

export const getEvent = openMethod(calendar.getEvent.main, async (c, { uri: asked, hydration }) => {
  const caller = hydration === 'social' ? await callerOf(c, calendar.getEvent.$lxm) : undefined
  const uri = await eventUriParam(c, 'uri', asked)
  const event = uri && (await findEvent(c.var.db, uri))
  if (!uri || !event) throw new ApiError(404, 'NotFound', `The index has no event ${asked}`)

  if (hydration === 'standard') return { event }
  if (hydration === 'minimal') {
    return { event: { ...event, creator: { did: event.creator.did }, places: undefined, position: undefined } }
  }
  const answers = async (among?: string[]) =>
    (await answersToEvent(c.var.db, uri, { among }, { limit: RSVPS_IN_A_VIEW })).items
  const followedRsvps = caller ? await answers(await followsOf(c, caller)) : undefined
  return { event: { ...event, rsvps: await answers(), followedRsvps } }
})

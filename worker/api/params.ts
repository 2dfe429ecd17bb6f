import { LexValidationError } from '@atproto/lex-schema'
import type { Input } from '../../src/atproto/api/lexicon-client.ts'
import { readTags } from '../../src/domain/event/event.ts'
import type { calendar } from '../../src/domain/generated/community.ts'
import { isEventCollection } from '../../src/domain/records/nsids.ts'
import { eventUriOf, parseRecordUri } from '../../src/domain/records/uris.ts'
import { type Box, centreOf, type Point } from '../../src/lib/geo/sphere.ts'
import { isDeeperThan } from '../../src/lib/json.ts'
import { readInstant } from '../../src/lib/time/instants.ts'
import { readZone } from '../../src/lib/time/zones.ts'
import { findDidByHandle } from '../catalog/accounts.ts'
import type { Search } from '../catalog/dated-search.ts'
import type { Filters } from '../catalog/filters.ts'
import type { Area } from '../catalog/nearby.ts'
import type { Context } from '../context.ts'
import { ApiError, badParameter } from './errors.ts'

const MAX_BODY_DEPTH = 500

/** Runs a Lexicon schema's parser, turning its complaint into a 400 that names the parameter. */
function validated<T>(parse: () => T): T {
  try {
    return parse()
  } catch (error) {
    const issue = error instanceof LexValidationError ? error.issues[0] : undefined
    if (!issue) throw error
    if ('key' in issue) throw badParameter(String(issue.key), 'is required')
    throw badParameter(String(issue.path[0] ?? 'body'), `is not valid. ${issue.message}`)
  }
}

/** The query string, checked against a method's lexicon and with its defaults filled in. */
export const paramsOf = <T>(
  c: Context,
  method: { parameters: { fromURLSearchParams(search: URLSearchParams): T } },
): T => validated(() => method.parameters.fromURLSearchParams(new URL(c.req.url).searchParams))

/** The JSON body, checked against a schema. */
export async function bodyOf<T>(c: Context, schema: { parse(body: unknown): T }): Promise<T> {
  const body: unknown = await c.req.json().catch(() => {
    throw new ApiError(400, 'InvalidRequest', 'The body must be JSON')
  })
  if (isDeeperThan(MAX_BODY_DEPTH, body))
    throw badParameter('body', `is nested more than ${MAX_BODY_DEPTH} levels deep`)
  return validated(() => schema.parse(body))
}

export function instantParam(name: string, text: string | undefined): number | undefined {
  const time = readInstant(text)
  if (text !== undefined && time === undefined) throw badParameter(name, 'must be an ISO 8601 date or time')
  return time
}

export function filtersOf({ creator, mode, status, ...params }: Input<typeof calendar.listEvents.main>): Filters {
  const [start, end] = [instantParam('start', params.start), instantParam('end', params.end)]
  if (start !== undefined && end !== undefined && end < start) throw badParameter('end', 'must not be before "start"')
  const [tag] = readTags([params.tag])
  if (params.tag !== undefined && !tag) throw badParameter('tag', 'must not be blank')
  return { now: Date.now(), start, end, creator, mode, status, tag }
}

function degrees(name: string, text: string, limit: number): number {
  const value = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(text) ? Number(text) : Number.NaN
  if (Math.abs(value) <= limit) return value
  throw badParameter(name, `has "${text}" where a number from -${limit} to ${limit} belongs`)
}

export function pointParam({ lat, lon }: { lat?: string; lon?: string }): Point | undefined {
  if (lat === undefined && lon === undefined) return undefined
  if (lat === undefined) throw badParameter('lat', 'is required with "lon"')
  if (lon === undefined) throw badParameter('lon', 'is required with "lat"')
  return { lat: degrees('lat', lat, 90), lon: degrees('lon', lon, 180) }
}

export function zoneParam(timezone = 'UTC'): string {
  const zone = readZone(timezone)
  if (!zone) throw badParameter('timezone', 'must be an IANA time zone')
  return zone
}

export function searchOf(
  params: Input<typeof calendar.searchEvents.main> & { radius: number },
  filters: Filters,
): Search {
  const centre = pointParam(params)
  const circle = centre && { centre, radius: params.radius * 1000 }
  return { text: params.q, zone: zoneParam(params.timezone), filters: { ...filters, circle } }
}

function boxParam(bbox: string): Box {
  const parts = bbox.split(',')
  if (parts.length !== 4) throw badParameter('bbox', 'must be west,south,east,north')
  const [west = 0, south = 0, east = 0, north = 0] = parts.map((part, i) => degrees('bbox', part, i % 2 ? 90 : 180))
  if (south > north) throw badParameter('bbox', 'has its south above its north')
  return { west, south, east, north }
}

export function areaParam(params: { lat?: string; lon?: string; radius: number; bbox?: string }): Area {
  const point = pointParam(params)
  if (params.bbox !== undefined) {
    const box = boxParam(params.bbox)
    return { centre: point ?? centreOf(box), box }
  }
  if (!point) throw badParameter('lat', 'is required, with "lon", unless "bbox" is given')
  return { centre: point, radius: params.radius * 1000 }
}

/** The DID itself, or the account in the index that has the handle. */
export const knownDid = async (c: Context, actor: string): Promise<string | undefined> =>
  actor.startsWith('did:') ? actor : findDidByHandle(c.var.db, actor.toLowerCase())

/** The canonical form of an event's URI. Undefined if it has a handle that the index does not know. */
export async function eventUriParam(c: Context, name: string, uri: string): Promise<string | undefined> {
  const address = parseRecordUri(uri)
  if (!address || !isEventCollection(address.collection)) throw badParameter(name, 'must be the AT URI of an event')
  const did = await knownDid(c, address.repo)
  return did && eventUriOf(did, address.rkey)
}

/** The same for `eventUri`, where an unknown handle is the caller's mistake. */
export async function knownEventParam(c: Context, written: string): Promise<string> {
  const uri = await eventUriParam(c, 'eventUri', written)
  if (!uri) throw badParameter('eventUri', 'has a handle that the index does not know')
  return uri
}

import sql, { join, type Sql } from 'sql-template-tag'
import type { Mode, Status } from '../../src/domain/event/event.ts'
import { metresToChordSquared, type Point, unitVector } from '../../src/lib/geo/sphere.ts'
import { DAY } from '../../src/lib/time/instants.ts'
import { ANY, facetsOf } from './facets.ts'
import { archiveBefore, NEVER } from './timeline.ts'

/** Which listed events a query is about. Times are Unix milliseconds. */
export interface Filters {
  now: number
  /** Events that end after this. By default, now. */
  start?: number
  /** Events that start before this. */
  end?: number
  creator?: string
  mode?: Mode
  status?: Status
  tag?: string
  /** Events that last less than a day. */
  brief?: boolean
  /** The radius is in metres. A nearby query has an area instead, which an index serves. */
  circle?: { centre: Point; radius: number }
}

/** An undated event has not ended, but is in no range that someone asks for. `start` may be `-NEVER`, for all time. */
export function rangeOf({ now, start, end }: Filters) {
  const asked = start !== undefined && start !== -NEVER
  return {
    start: start ?? now,
    end: end ?? (asked ? NEVER : NEVER + 1),
    reachesArchive: (start ?? now) < archiveBefore(now),
  }
}

export const filterFacets = (filters: Filters): string[] =>
  facetsOf({ ...filters, tags: filters.tag === undefined ? [] : [filters.tag] })

/** Conditions on the event `e` for all but the time, leaving out a facet that an index has already matched. */
export function facetConditions(filters: Filters, matched = ANY): Sql[] {
  const { circle } = filters
  return [
    ...filterFacets(filters)
      .filter((facet) => facet !== ANY && facet !== matched)
      .map((facet) => sql`instr(e.facets, ${`"${facet}"`})`),
    ...(filters.mode === 'inperson' ? [sql`NOT instr(e.facets, '"mode:')`] : []),
    ...(filters.status === 'scheduled' ? [sql`NOT instr(e.facets, '"status:')`] : []),
    ...(filters.brief ? [sql`e.ends - e.starts < ${DAY}`] : []),
    ...(circle ? [sql`${chordSquaredFrom(circle.centre)} <= ${metresToChordSquared(circle.radius)}`] : []),
  ]
}

export const allOf = (conditions: Sql[]): Sql => (conditions.length ? join(conditions, ' AND ') : sql`true`)

/** Whether the event `e` passes every filter. */
export function passes(filters: Filters): Sql {
  const { start, end } = rangeOf(filters)
  return allOf([sql`e.ends > ${start} AND e.starts < ${end}`, ...facetConditions(filters)])
}

/** The squared chord from a point to the event `e`; null if it has no position. */
export function chordSquaredFrom(point: Point): Sql {
  const { x, y, z } = unitVector(point)
  return sql`((e.x - ${x}) * (e.x - ${x}) + (e.y - ${y}) * (e.y - ${y}) + (e.z - ${z}) * (e.z - ${z}))`
}

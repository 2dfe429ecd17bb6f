import sql, { type Sql } from 'sql-template-tag'
import type { IndexedEvent } from '../../src/atproto/api/index-api.ts'
import {
  type Box,
  boxAround,
  chordSquaredToMetres,
  distanceBetween,
  HALF_THE_WORLD,
  metresToChordSquared,
  type Point,
} from '../../src/lib/geo/sphere.ts'
import type { Database } from './database.ts'
import { chordSquaredFrom, type Filters, passes, rangeOf } from './filters.ts'
import { eventOf, type Page, type PageRequest, pageOf, type ViewRow, withViews } from './views.ts'
import { rangesCovering } from './z-order.ts'

/** Distances are from `centre`. The area is a circle of `radius` metres, or a box. */
export type Area = { centre: Point } & ({ radius: number } | { box: Box })

export type NearbyKey = [chordSquared: number, starts: number, id: number]

const FIRST_STEP = 250

/** Ever wider circles, from the last page's distance outwards, and at last the whole area. */
function circlesOf(area: Area, from: number) {
  const whole = 'box' in area ? area.box : boxAround(area.centre, area.radius)
  const reach = 'box' in area ? HALF_THE_WORLD : area.radius
  // Past a box's far corner, a circle would read more than the box itself.
  const widest =
    'box' in area
      ? Math.max(
          distanceBetween(area.centre, { lat: whole.south, lon: whole.west }),
          distanceBetween(area.centre, { lat: whole.north, lon: whole.east }),
        )
      : reach
  const circles = []
  for (let step = FIRST_STEP; from + step < widest; step *= 2) {
    circles.push({ box: boxAround(area.centre, from + step), radius: from + step })
  }
  return [...circles, { box: whole, radius: reach }].map(({ box, radius }) => ({
    ranges: rangesCovering(box),
    chordSquared: metresToChordSquared(radius),
  }))
}

function isInside({ west, south, east, north }: Box): Sql {
  const across = west <= east ? sql`e.lon BETWEEN ${west} AND ${east}` : sql`(e.lon >= ${west} OR e.lon <= ${east})`
  return sql`e.lat BETWEEN ${south} AND ${north} AND ${across}`
}

/**
 * The `chord`, `starts` and `id` of the nearest matches. They are taken from the smallest circle that holds enough of
 * them, so a crowded city costs no more than an empty one. Pinned by worker/api/brute-force.test.ts.
 */
export function nearest(area: Area, filters: Filters, limit: number, after: NearbyKey = [-1, 0, 0]): Sql {
  const circles = circlesOf(area, chordSquaredToMetres(Math.max(after[0], 0)))
  const chord = chordSquaredFrom(area.centre)
  const withinCircle = sql`
    json_each(circle.ranges) AS cells
    CROSS JOIN events e INDEXED BY events_by_cell
    WHERE e.listed AND e.archived IN (0, ${Number(rangeOf(filters).reachesArchive)})
      AND e.cell BETWEEN cells.value ->> 0 AND cells.value ->> 1
      AND ${passes(filters)} AND ${'box' in area ? isInside(area.box) : sql`true`}
      AND ${chord} <= circle.bound
      AND (${chord}, e.starts, e.id) > (${after[0]}, ${after[1]}, ${after[2]})`
  return sql`
    WITH circles AS MATERIALIZED (
      SELECT key, value ->> 'ranges' AS ranges, value ->> 'chordSquared' AS bound
      FROM json_each(${JSON.stringify(circles)}))
    SELECT ${chord} AS chord, e.starts, e.id
    FROM (
      SELECT * FROM circles AS circle
      WHERE key = ${circles.length - 1} OR (SELECT 1 FROM ${withinCircle} LIMIT 1 OFFSET ${limit - 1})
      LIMIT 1
    ) AS circle
    CROSS JOIN ${withinCircle}
    ORDER BY 1, 2, 3 LIMIT ${limit}`
}

export function eventAtDistance(row: ViewRow & { chord: number | null }): IndexedEvent | undefined {
  const event = eventOf(row)
  return event && row.chord !== null ? { ...event, distanceMeters: Math.round(chordSquaredToMetres(row.chord)) } : event
}

/** Nearest first by great-circle distance, then soonest first. */
export async function nearbyEvents(
  db: Database,
  area: Area,
  filters: Filters,
  { limit, after }: PageRequest<NearbyKey>,
): Promise<Page<IndexedEvent, NearbyKey>> {
  const rows = await db.all<ViewRow & { chord: number; starts: number }>(
    sql`${withViews(nearest(area, filters, limit + 1, after))} ORDER BY found.chord, found.starts, found.id`,
  )
  return pageOf(rows, limit, eventAtDistance, ({ chord, starts, id }) => [chord, starts, id])
}

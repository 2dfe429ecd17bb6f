import { cellToLatLng, isValidCell } from 'h3-js'
import type { Point } from '../../lib/geo/sphere.ts'
import type { Place } from './place.ts'

/** A place's coordinates, else the centre of its H3 cell. Pages import this on demand: h3-js is large. */
export function pointOf(place: Place | undefined): Point | undefined {
  if (place?.point || !place?.cell || !isValidCell(place.cell)) return place?.point
  const [lat, lon] = cellToLatLng(place.cell)
  return { lat, lon }
}

import { createContext, type ReactNode } from 'react'
import type { Box, Point } from '../../lib/geo/sphere.ts'

/** Where to look. The map goes there whenever it is given a new one. With no zoom it comes as close as it has detail. */
export type Camera = (Point & { zoom?: number }) | Box

export interface Viewport extends Point {
  zoom: number
  /** The part that nothing covers. */
  box: Box
  /** False while there is only the bundled outline. */
  hasStreets: boolean
}

export interface MapProps {
  label: string
  camera: Camera
  /** Pixels hidden by things that lie over the map. */
  covered?: { top: number; bottom: number }
  /** A still map is only a picture. */
  still?: boolean
  onMove?: (viewport: Viewport) => void
  onTap?: (point: Point) => void
  /** The browser has no WebGL, or the map's code could not be loaded. */
  onUnavailable: () => void
  children?: ReactNode
}

/** Pins an element to a point and gives the way to take it off. Markers use this so as not to import the library. */
export const PinElement = createContext<((element: HTMLElement, point: Point) => () => void) | undefined>(undefined)

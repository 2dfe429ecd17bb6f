import { lazy, type ReactNode, Suspense, use, useEffect, useState } from 'react'
import { createPortal } from 'react-dom'
import { logged } from '../../lib/error-log.ts'
import type { Point } from '../../lib/geo/sphere.ts'
import { type MapProps, PinElement } from './map-context.ts'

function Unavailable({ onUnavailable }: MapProps): ReactNode {
  useEffect(onUnavailable, [onUnavailable])
  return null
}

const MapCanvas = lazy(async () => ({
  default: (await import('./MapCanvas.tsx').catch(logged('load the map')))?.MapCanvas ?? Unavailable,
}))

/** A map that fills its parent. Its library loads when the first one is shown. */
export function MapView(props: MapProps) {
  return (
    <Suspense>
      <MapCanvas {...props} />
    </Suspense>
  )
}

/** Anything, centred on a point of the enclosing `MapView`. */
export function MapMarker({ lat, lon, children }: Point & { children: ReactNode }) {
  const pin = use(PinElement)
  const [element] = useState(() => document.createElement('div'))
  useEffect(() => pin?.(element, { lat, lon }), [pin, element, lat, lon])
  return createPortal(children, element)
}

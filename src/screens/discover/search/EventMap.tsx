import { memo, useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { Pin } from '../../../domain/discover/pins.ts'
import type { Box, Point } from '../../../lib/geo/sphere.ts'
import { sameJson } from '../../../lib/json.ts'
import { useWide } from '../../../ui/browser/environment.ts'
import { DRAWER_SHARE, type Rest } from '../../../ui/layout/Drawer.tsx'
import { useSettled } from '../../../ui/state/use-settled.ts'
import { MapMarker, MapView, type Viewport } from '../../../widgets/map/index.ts'
import styles from './EventMap.module.css'
import { type searcher, useSearcher } from './searcher.ts'
import { type Asked, type Home, useCamera } from './use-camera.ts'
import type { Room } from './use-room.ts'

/** From here in, the bundled map has nothing to tell pins apart by, so they show their names. */
const BARE_ZOOM = 9
/** In pixels. A pin that is partly under the filters is not in view. */
const PIN_RADIUS = 18

type Api = ReturnType<typeof searcher>

const pinsIn = (api: Api, { filters, viewer, box, zoom }: Asked & Viewport) => api.pins(filters, viewer, box, zoom)

interface EventMapProps extends Asked {
  home: Home
  rest: Rest
  room: Room
  chosen?: string[]
  /** The event under the pointer in the list. */
  pointedAt?: Point
  onBox: (box: Box) => void
  onChoose: (uris: string[] | undefined) => void
  onUnavailable: () => void
}

interface PinButtonProps {
  pin: Pin
  chosen: boolean
  captioned: boolean
  onClick: () => void
}

function PinButton({ pin, chosen, captioned, onClick }: PinButtonProps) {
  const { t } = useTranslation()
  const spot = 'uris' in pin ? pin : undefined
  const label = spot?.name ?? t(spot ? 'discover.count.spot' : 'discover.cluster', { count: pin.count })
  return (
    <button
      type="button"
      className={styles.pin}
      aria-label={spot?.approximate ? t('discover.approximatePin', { label }) : label}
      aria-pressed={spot && chosen}
      data-approximate={spot?.approximate || undefined}
      style={{ '--digits': pin.count > 1 ? String(pin.count).length : 0 }}
      onClick={onClick}
    >
      <span>{pin.count > 1 && pin.count}</span>
      {captioned && spot && <small>{label}</small>}
    </button>
  )
}

function PinnedMap({
  filters,
  viewer,
  home,
  rest,
  room,
  chosen,
  pointedAt,
  onBox,
  onChoose,
  onUnavailable,
}: EventMapProps) {
  const { t } = useTranslation()
  const wide = useWide()
  const { camera, setCamera, remember } = useCamera({ filters, viewer }, home)
  const [viewport, setViewport] = useState<Viewport>()
  const pins = useSearcher('pins', viewport && { ...viewport, filters, viewer }, pinsIn) ?? []

  const moved = (next: Viewport) => {
    setViewport(next)
    onBox(next.box)
    remember(next)
  }
  return (
    <div className={styles.frame}>
      {camera && (
        <MapView
          label={t('discover.map')}
          camera={camera}
          covered={wide ? undefined : { top: room.top + PIN_RADIUS, bottom: room.height * DRAWER_SHARE[rest] }}
          onMove={moved}
          onTap={() => onChoose(undefined)}
          onUnavailable={onUnavailable}
        >
          {viewer.origin && (
            <MapMarker {...viewer.origin}>
              <div className={styles.origin} />
            </MapMarker>
          )}
          {pins.map((pin) => (
            <MapMarker key={pin.key} lat={pin.lat} lon={pin.lon}>
              <PinButton
                pin={pin}
                captioned={!!viewport && !viewport.hasStreets && viewport.zoom >= BARE_ZOOM}
                chosen={'uris' in pin && !!chosen?.includes(pin.uris[0] ?? '')}
                onClick={() =>
                  'uris' in pin
                    ? onChoose(pin.uris)
                    : setCamera({ lat: pin.lat, lon: pin.lon, zoom: pin.opensAt + 0.5 })
                }
              />
            </MapMarker>
          ))}
          {pointedAt && (
            <MapMarker {...pointedAt}>
              <div className={styles.ring} />
            </MapMarker>
          )}
        </MapView>
      )}
    </div>
  )
}

const shownBy = ({ filters, viewer, home, rest, room, chosen, pointedAt }: EventMapProps) => [
  filters,
  viewer,
  home,
  rest,
  room,
  chosen,
  pointedAt,
]
const SteadyMap = memo(PinnedMap, (before, after) => sameJson(shownBy(before), shownBy(after)))

/** The map follows the text once typing pauses, and not at all while the list covers it: drawing it slows each key. */
export function EventMap(props: EventMapProps) {
  const { filters, rest } = props
  const covered = !useWide() && rest === 'full'
  const typed = useSettled(filters.q)
  const settled = filters.q && typed
  const [q, setQ] = useState(settled)
  if (!covered && q !== settled) setQ(settled)
  // Covered, it keeps the view that it will be seen with next.
  return <SteadyMap {...props} filters={{ ...filters, q }} rest={rest === 'full' ? 'low' : rest} />
}

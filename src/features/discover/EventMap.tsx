import { memo, useEffect, useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { Filters, Viewer } from '../../core/discover/filters.ts'
import type { Pin } from '../../core/discover/pins.ts'
import { type Box, boxAround } from '../../core/geo/sphere.ts'
import { sameJson } from '../../core/json.ts'
import type { Point } from '../../core/records/place.ts'
import { device } from '../../store/device.ts'
import { DRAWER_SHARE, type Rest } from '../../ui/Drawer.tsx'
import { useWide } from '../../ui/environment.ts'
import { useSettled } from '../../ui/use-settled.ts'
import { type Camera, MapMarker, MapView, type Viewport } from '../map/index.ts'
import styles from './EventMap.module.css'
import { type searcher, useSearcher } from './searcher.ts'

const WORLD = { lat: 30, lon: 0, zoom: 0 }
const NEARBY_KM = 3
/** The search field and the filters on a phone, and the tab bar under the map, in pixels. */
const CHROME = { top: 116, tabs: 60 }

type Api = ReturnType<typeof searcher>
type Asked = { filters: Filters; viewer: Viewer }

const pinsIn = (api: Api, { filters, viewer, box, zoom }: Asked & Viewport) => api.pins(filters, viewer, box, zoom)
const boxRound = async (api: Api, { filters, viewer }: Asked) => ({
  q: filters.q,
  box: await api.boxRound(filters, viewer),
})

interface EventMapProps extends Asked {
  rest: Rest
  chosen?: string[]
  /** The event under the pointer in the list. */
  pointedAt?: Point
  onBox: (box: Box) => void
  onChoose: (uris: string[] | undefined) => void
  onUnavailable: () => void
}

/** Goes to the place that is asked for, else to what the text finds, else to where the map was left or events are. */
function useCamera({ filters, viewer }: Asked): [Camera | undefined, (camera: Camera) => void] {
  const [camera, setCamera] = useState<Camera>()
  const [lastView, setLastView] = useState<Camera | null>()
  useEffect(() => void device.setting('mapView').then((view) => setLastView(view ?? null)), [])

  const q = filters.q.trim()
  const needsHome = lastView === null && !camera
  const matches = useSearcher('box', q || needsHome ? { filters, viewer } : undefined, boxRound)
  const { lat, lon } = viewer.origin ?? {}
  const { km = NEARBY_KM } = filters
  const found = matches?.q === q && matches.box && (q || needsHome) ? matches.box : undefined
  const wanted = lat !== undefined && lon !== undefined ? boxAround({ lat, lon }, km * 1000) : found
  // Once for each request: the store changing under the same text must not pull the map back.
  const request = wanted && JSON.stringify(viewer.origin ? [lat, lon, km] : q)
  const [followed, setFollowed] = useState<string>()
  if (request !== followed) {
    setFollowed(request)
    if (wanted) setCamera(wanted)
  }
  return [camera ?? (lastView === null ? matches && WORLD : lastView), setCamera]
}

function PinButton({ pin, chosen, onClick }: { pin: Pin; chosen: boolean; onClick: () => void }) {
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
    </button>
  )
}

function PinnedMap({ filters, viewer, rest, chosen, pointedAt, onBox, onChoose, onUnavailable }: EventMapProps) {
  const { t } = useTranslation()
  const wide = useWide()
  const [camera, setCamera] = useCamera({ filters, viewer })
  const [viewport, setViewport] = useState<Viewport>()
  const pins = useSearcher('pins', viewport && { ...viewport, filters, viewer }, pinsIn) ?? []

  const moved = (next: Viewport) => {
    setViewport(next)
    onBox(next.box)
    // Zoom 0 is the stand-in shown before any events have arrived.
    if (camera !== WORLD || next.zoom > 1)
      device.setSetting('mapView', { lat: next.lat, lon: next.lon, zoom: next.zoom }).catch(() => undefined)
  }
  const bottom = (innerHeight - CHROME.top - CHROME.tabs) * DRAWER_SHARE[rest]
  return (
    <div className={styles.frame}>
      {camera && (
        <MapView
          label={t('discover.map')}
          camera={camera}
          covered={wide ? undefined : { top: CHROME.top, bottom }}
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

const shownBy = ({ filters, viewer, rest, chosen, pointedAt }: EventMapProps) => [
  filters,
  viewer,
  rest,
  chosen,
  pointedAt,
]
const SteadyMap = memo(PinnedMap, (before, after) => sameJson(shownBy(before), shownBy(after)))

/** The map follows the text once typing pauses, and not at all while the list covers it: drawing it slows each key. */
export function EventMap(props: EventMapProps) {
  const { filters, rest } = props
  const covered = !useWide() && rest === 'full'
  const settled = useSettled(filters.q)
  const [q, setQ] = useState(settled)
  if (!covered && q !== settled) setQ(settled)
  // Covered, it keeps the view that it will be seen with next.
  return <SteadyMap {...props} filters={{ ...filters, q }} rest={rest === 'full' ? 'half' : rest} />
}

import type { TFunction } from 'i18next'
import { addProtocol, MapLibreMap, Marker, NavigationControl, setWorkerUrl } from 'maplibre-gl'
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url'
import { boxOfBounds } from '../../lib/geo/boxes.ts'
import type { Point } from '../../lib/geo/sphere.ts'
import { objectOf } from '../../lib/json.ts'
import { loadBasemap } from './basemap.ts'
import type { Camera, MapProps } from './map-context.ts'
import { KEPT_PROTOCOL, loadKept } from './protocol.ts'
import { composeStyle, PROVIDER_BACKGROUND } from './style.ts'

setWorkerUrl(workerUrl)
addProtocol(KEPT_PROTOCOL, loadKept)

const STREET_ZOOM = 14
/** Closer than this, the bundled map shows nothing but the colour of land. */
const REGION_ZOOM = 6
const FIT = { padding: 40, maxZoom: 13 }

/** One MapLibre map. Making it throws where there is no WebGL. */
export class MapController {
  readonly #map: MapLibreMap
  readonly #credit: string
  #camera?: Camera
  #covered = { top: 0, bottom: 0 }
  #hasStreets = false
  #styleTurn = 0
  #reportMove = () => {}

  constructor(container: HTMLElement, { label, still, t }: Pick<MapProps, 'label' | 'still'> & { t: TFunction }) {
    this.#credit = t('map.credit')
    this.#map = new MapLibreMap({
      container,
      interactive: !still,
      dragRotate: false,
      touchPitch: false,
      maxZoom: 18,
      attributionControl: { compact: false },
      locale: {
        'Map.Title': label,
        'NavigationControl.ZoomIn': t('map.zoomIn'),
        'NavigationControl.ZoomOut': t('map.zoomOut'),
      },
    })
    this.#map.touchZoomRotate.disableRotation()
    this.#map.keyboard.disableRotation()
    if (!still) this.#map.addControl(new NavigationControl({ showCompass: false }), 'bottom-left')
    this.#showBundledMapWhereTilesFail()
  }

  /** A provider's background is opaque, so it is taken away while any tile on show is missing. */
  #showBundledMapWhereTilesFail(): void {
    const map = this.#map
    let failed = false
    let missing = false
    const update = () => {
      if (map.getLayer(PROVIDER_BACKGROUND))
        map.setLayoutProperty(PROVIDER_BACKGROUND, 'visibility', failed ? 'none' : 'visible')
    }
    map.on('error', (event) => {
      if (!objectOf(event).tile) return
      failed = missing = true
      update()
    })
    map.on('movestart', () => (missing = false))
    map.on('sourcedata', ({ tile, sourceId }) => {
      if (!tile || !sourceId.startsWith('provider')) return
      failed = missing
      update()
    })
  }

  listen({ onMove, onTap }: Required<Pick<MapProps, 'onMove' | 'onTap'>>): void {
    const map = this.#map
    this.#reportMove = () => {
      const { clientWidth, clientHeight } = map.getContainer()
      // A map that is leaving the page is resized to nothing, which is no move.
      if (!clientWidth || !clientHeight) return
      const { lng: west, lat: north } = map.unproject([0, this.#covered.top])
      const { lng: east, lat: south } = map.unproject([clientWidth, clientHeight - this.#covered.bottom])
      const { top, bottom } = this.#covered
      const { lat, lng: lon } = map.unproject([clientWidth / 2, (clientHeight + top - bottom) / 2]).wrap()
      const box = boxOfBounds({ west, south, east, north })
      onMove({ lat, lon, zoom: map.getZoom(), box, hasStreets: this.#hasStreets })
    }
    map.on('moveend', this.#reportMove)
    map.on('click', ({ lngLat, originalEvent }) => {
      if (originalEvent.target === map.getCanvas()) onTap({ lat: lngLat.lat, lon: lngLat.wrap().lng })
    })
  }

  /** Draws the bundled map at once, and the provider's over it when that has loaded. */
  async restyle(dark: boolean, online: boolean): Promise<void> {
    const turn = ++this.#styleTurn
    if (turn === 1) this.#map.setStyle(composeStyle(dark, this.#credit))
    const basemap = await loadBasemap(dark)
    if (turn !== this.#styleTurn || (turn === 1 && !basemap)) return
    // Starting afresh asks again for the tiles that failed with no signal.
    this.#map.setStyle(composeStyle(dark, this.#credit, basemap), { diff: false })
    const gainedStreets = !!basemap && online && !this.#hasStreets
    this.#hasStreets ||= gainedStreets
    if (!gainedStreets || !this.#camera) return
    if ('lat' in this.#camera && this.#camera.zoom === undefined) this.look(this.#camera)
    else if (!this.#map.isMoving()) this.#reportMove()
  }

  cover(covered: { top: number; bottom: number }): void {
    this.#covered = covered
    if (this.#camera) this.#reportMove()
  }

  look(camera: Camera): void {
    const duration = this.#camera ? 600 : 0
    this.#camera = camera
    const { top, bottom } = this.#covered
    if ('lat' in camera) {
      const zoom = camera.zoom ?? (this.#hasStreets ? STREET_ZOOM : REGION_ZOOM)
      this.#map.easeTo({ center: [camera.lon, camera.lat], zoom, offset: [0, (top - bottom) / 2], duration })
      return
    }
    const { west, south, east, north } = camera
    const padding = { top: top + FIT.padding, bottom: bottom + FIT.padding, left: FIT.padding, right: FIT.padding }
    this.#map.fitBounds([west, south, east < west ? east + 360 : east, north], { ...FIT, padding, duration })
    // On a very short screen nothing fits, and the map stays still without saying so.
    this.#reportMove()
  }

  readonly pin = (element: HTMLElement, { lat, lon }: Point): (() => void) => {
    const marker = new Marker({ element }).setLngLat([lon, lat]).addTo(this.#map)
    return () => marker.remove()
  }

  remove(): void {
    this.#styleTurn++
    this.#map.remove()
  }
}

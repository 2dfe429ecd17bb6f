import { useEffect, useState } from 'react'
import { useLocation } from 'react-router'
import type { Filters, Viewer } from '../../../domain/discover/filters.ts'
import type { Town } from '../../../domain/discover/town.ts'
import { logged } from '../../../lib/error-log.ts'
import { boxAround } from '../../../lib/geo/sphere.ts'
import { sameJson } from '../../../lib/json.ts'
import { device } from '../../../store/device.ts'
import type { Camera, Viewport } from '../../../widgets/map/index.ts'
import { type searcher, useSearcher } from './searcher.ts'
import { valuesOfVisit } from './use-screen-memory.ts'

/** The stand-in shown before any events have arrived. */
const WORLD = { lat: 30, lon: 0, zoom: 0 }
const FIRST_VIEW_KM = 3
const TOWN_VIEW_KM = 15

export interface Asked {
  filters: Filters
  viewer: Viewer
}

export interface Home {
  town?: Town
  /** How often a town has been chosen on this visit. Choosing the same one again brings the map back to it. */
  choices: number
}

/** Where the map was, and what it had been asked to show. */
interface LeftView {
  subject: string
  view: Camera
}

const boxRound = async (api: ReturnType<typeof searcher>, { filters, viewer }: Asked) => ({
  q: filters.q,
  box: await api.boxRound(filters, viewer),
})

/**
 * Goes to the place that is asked for, else to what the text finds, else to where the map was left, the town or the events.
 * Back from an event, it stays as it was until something else is asked for.
 */
export function useCamera({ filters, viewer }: Asked, home: Home) {
  const memory = valuesOfVisit(useLocation().key)
  const subject = JSON.stringify([filters.near, filters.km, filters.q.trim()])
  const [resumed, setResumed] = useState(memory.get('map') as LeftView | undefined)
  if (resumed && resumed.subject !== subject) setResumed(undefined)
  const isResumed = resumed?.subject === subject
  const [chosen, setCamera] = useState(isResumed ? resumed.view : undefined)
  const [lastVisit, setLastVisit] = useState<Camera | null>()
  const [browsed, setBrowsed] = useState<Camera>()
  useEffect(() => void device.setting('mapView').then((view) => setLastVisit(view ?? null)), [])

  const q = filters.q.trim()
  const { town } = home
  const townView = town && boxAround(town, TOWN_VIEW_KM * 1000)
  const [lastHome, setLastHome] = useState(home)
  if (!sameJson(home, lastHome)) {
    setLastHome(home)
    const isChosen = home.choices !== lastHome.choices
    if (isChosen) setLastVisit(null)
    // A better guess moves only a map that was placed by the last one.
    if ((isChosen || lastVisit === null) && !viewer.origin && !q) setCamera(townView)
  }
  if (lastVisit === null && !chosen && townView && !viewer.origin && !q) setCamera(townView)
  const needsHome = lastVisit === null && !chosen && !town
  const matches = useSearcher('box', q || needsHome ? { filters, viewer } : undefined, boxRound)
  const { lat, lon } = viewer.origin ?? {}
  const { km = FIRST_VIEW_KM } = filters
  const found = matches?.q === q && matches.box && (q || needsHome) ? matches.box : undefined
  const wanted = lat !== undefined && lon !== undefined ? boxAround({ lat, lon }, km * 1000) : found
  // Once for each request: the store changing under the same text must not pull the map back.
  const request = wanted && JSON.stringify(viewer.origin ? [lat, lon, km] : q)
  const [followed, setFollowed] = useState<string>()
  if (request !== followed) {
    setFollowed(request)
    if (wanted && !isResumed) setCamera(wanted)
  }

  // A search only borrows the map.
  const searching = !!q && !viewer.origin
  const [wasSearching, setWasSearching] = useState(searching)
  if (searching !== wasSearching) {
    setWasSearching(searching)
    const before = browsed ?? lastVisit
    if (!searching && !wanted) setCamera(before ? { ...before } : undefined)
  }

  const camera = chosen ?? (lastVisit === null ? matches && WORLD : lastVisit)
  const remember = (viewport: Viewport) => {
    if (camera === WORLD && viewport.zoom <= 1) return
    const view = { lat: viewport.lat, lon: viewport.lon, zoom: viewport.zoom }
    memory.set('map', { subject, view } satisfies LeftView)
    if (searching) return
    setBrowsed(view)
    device.setSetting('mapView', view).catch(logged('remember the map’s view'))
  }
  return { camera, setCamera, remember }
}

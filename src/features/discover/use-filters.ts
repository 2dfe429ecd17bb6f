import { useState } from 'react'
import { useLocation } from 'react-router'
import { type Filters, readFilters, type Viewer, writeFilters } from '../../core/discover/filters.ts'
import { device } from '../../store/device.ts'
import { useNow } from '../../ui/environment.ts'
import { useFormats } from '../../ui/formats.ts'
import { useLive } from '../../ui/use-live.ts'

export interface FilterState {
  filters: Filters
  viewer: Viewer
  change: (changes: Partial<Filters>) => void
}

function writeToUrl(filters: Filters): void {
  const url = new URL(location.href)
  url.search = writeFilters(filters).toString()
  try {
    // Not through the router, which would redraw the whole app on every key.
    history.replaceState(history.state, '', url)
  } catch {
    // Safari allows a hundred changes in ten seconds. The next one that it accepts brings the URL up to date.
  }
}

/** The filters, which live in the URL. */
export function useFilters(): FilterState {
  const { key, search } = useLocation()
  const [changed, setChanged] = useState<{ key: string; filters: Filters }>()
  const filters = changed?.key === key ? changed.filters : readFilters(new URLSearchParams(search))
  const position = useLive(['position'], () => device.setting('position'))
  const viewer = { now: useNow(), zone: useFormats().zone, origin: filters.near === 'me' ? position : filters.near }
  const change = (changes: Partial<Filters>) => {
    // From the URL, since a position can arrive long after the tap that asked for it.
    const next = { ...readFilters(new URLSearchParams(location.search)), ...changes }
    setChanged({ key, filters: next })
    writeToUrl(next)
  }
  return { filters, viewer, change }
}

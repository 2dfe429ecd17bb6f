import { useCallback, useEffect, useState } from 'react'
import { useLocation } from 'react-router'
import { type Filters, readFilters, type Viewer, writeFilters } from '../../../domain/discover/filters.ts'
import { objectOf } from '../../../lib/json.ts'
import { useSetting } from '../../../services/stored/index.ts'
import { useNow } from '../../../ui/browser/environment.ts'
import { useFormats } from '../../../ui/display/formats.ts'
import { TYPING_PAUSE } from '../../../ui/state/use-settled.ts'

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
  } catch (error) {
    // Safari allows a hundred changes in ten seconds. The next one that it accepts brings the URL up to date.
    if (objectOf(error).name !== 'SecurityError') throw error
  }
}

/** Writes once typing pauses, or before a tap leaves the screen: a new address costs as much as drawing the results. */
function writeAtPause(write: () => void): () => void {
  const timer = setTimeout(flush, TYPING_PAUSE)
  addEventListener('click', flush, true)
  function cancel() {
    clearTimeout(timer)
    removeEventListener('click', flush, true)
  }
  function flush() {
    cancel()
    write()
  }
  return cancel
}

/** The filters, which live in the URL. */
export function useFilters(): FilterState {
  const { key, pathname, search } = useLocation()
  const [changed, setChanged] = useState<{ key: string; filters: Filters; typed: boolean }>()
  const filters = changed?.key === key ? changed.filters : readFilters(new URLSearchParams(search))
  const position = useSetting('position')
  const viewer = { now: useNow(), zone: useFormats().zone, origin: filters.near === 'me' ? position : filters.near }
  const change = useCallback(
    (changes: Partial<Filters>) =>
      setChanged((before) => {
        const current = before?.key === key ? before.filters : readFilters(new URLSearchParams(search))
        return { key, filters: { ...current, ...changes }, typed: !!changes.q }
      }),
    [key, search],
  )
  useEffect(() => {
    if (changed?.key !== key) return undefined
    // Back changes the address a moment before this screen goes.
    const write = () => location.pathname === pathname && writeToUrl(changed.filters)
    return changed.typed ? writeAtPause(write) : void write()
  }, [changed, key, pathname])
  return { filters, viewer, change }
}

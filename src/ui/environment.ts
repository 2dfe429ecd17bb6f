import { useSyncExternalStore } from 'react'
import { SECOND } from '../core/time/instants.ts'
import { Signal, useSignal } from './signal.ts'

const online = new Signal(navigator.onLine)
addEventListener('online', () => online.set(true))
addEventListener('offline', () => online.set(false))

export const useOnline = (): boolean => useSignal(online)

const clock = new Signal(Date.now())
setInterval(() => clock.set(Date.now()), 30 * SECOND)
document.addEventListener('visibilitychange', () => clock.set(Date.now()))

/** The time, to within half a minute. */
export const useNow = (): number => useSignal(clock)

const wide = matchMedia('(width >= 56rem)')
function onWidthChange(listener: () => void) {
  wide.addEventListener('change', listener)
  return () => wide.removeEventListener('change', listener)
}

/** Whether there is room for the side rail; tokens.css switches at the same width. */
export const useWide = (): boolean => useSyncExternalStore(onWidthChange, () => wide.matches)

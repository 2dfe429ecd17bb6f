import { use } from 'react'
import { SECOND } from '../../lib/time/instants.ts'
import { Offscreen } from '../state/offscreen.ts'
import { Signal, useSignal } from '../state/signal.ts'

const online = new Signal(navigator.onLine)
addEventListener('online', () => online.set(true))
addEventListener('offline', () => online.set(false))

export const useOnline = (): boolean => useSignal(online)

const clock = new Signal(Date.now())
setInterval(() => clock.set(Date.now()), 30 * SECOND)
document.addEventListener('visibilitychange', () => clock.set(Date.now()))

/** The time, to within half a minute. */
export function useNow(): number {
  const now = useSignal(clock)
  return use(Offscreen)?.now ?? now
}

function mediaSignal(query: string): Signal<boolean> {
  const media = matchMedia(query)
  const signal = new Signal(media.matches)
  media.addEventListener('change', () => signal.set(media.matches))
  return signal
}

const wide = mediaSignal('(width >= 56rem)')
const dark = mediaSignal('(prefers-color-scheme: dark)')

/** Whether there is room for the side rail; tokens.css switches at the same width. */
export const useWide = (): boolean => useSignal(wide)

export const useDark = (): boolean => useSignal(dark)

import { useEffect, useEffectEvent, useRef } from 'react'
import { Outlet, ScrollRestoration, useLocation, useMatches, useNavigate } from 'react-router'
import { SHOW_PAGE } from '../domain/notices/places.ts'
import { objectOf } from '../lib/json.ts'
import { useAccount } from '../services/session/index.ts'
import { device } from '../store/device.ts'
import { hasOutsideCalendars } from '../store/subscription/feeds.ts'
import { onceNeeded } from '../sync/triggers.ts'
import { Toasts } from '../ui/layout/Toasts.tsx'
import { Layout } from './Layout.tsx'

export interface ScreenOptions {
  /** On a phone, the screen puts its own action where the tabs would be. */
  hidesTabs: boolean
}

function useTappedNotifications(): void {
  const navigate = useNavigate()
  useEffect(() => {
    const show = ({ data }: MessageEvent) =>
      objectOf(data).type === SHOW_PAGE && void navigate(String(objectOf(data).path))
    navigator.serviceWorker?.addEventListener('message', show)
    return () => navigator.serviceWorker?.removeEventListener('message', show)
  }, [navigate])
}

export function Shell() {
  const { pathname } = useLocation()
  const account = useAccount()
  const navigate = useNavigate()
  const show = useEffectEvent((path: string) => void navigate(path))
  useTappedNotifications()
  const hidesTabs = useMatches().some(({ handle }) => objectOf(handle).hidesTabs)

  // A screen reader would otherwise stay on a link that has gone.
  const main = useRef<HTMLElement>(null)
  const shownPath = useRef(pathname)
  useEffect(() => {
    if (shownPath.current !== pathname) main.current?.focus({ preventScroll: true })
    shownPath.current = pathname
  }, [pathname])

  useEffect(
    () =>
      onceNeeded(
        () => hasOutsideCalendars(device),
        async () => (await import('../screens/calendar/subscriptions/index.ts')).keepCalendarsFresh(show),
      ),
    [],
  )

  // Not before sign-in: Firefox asks the person, and until then there is nothing to lose.
  useEffect(() => {
    if (account) void navigator.storage?.persist?.()
  }, [account])

  return (
    <Layout hidesTabs={hidesTabs} mainRef={main}>
      <Outlet />
      <Toasts />
      <ScrollRestoration />
    </Layout>
  )
}

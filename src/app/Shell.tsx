import { Award, CalendarDays, CirclePlus, Compass, UserRound } from 'lucide-react'
import { useEffect, useRef } from 'react'
import { useTranslation } from 'react-i18next'
import { NavLink, Outlet, ScrollRestoration, useLocation, useMatches, useNavigate } from 'react-router'
import { SHOW_PAGE } from '../domain/notices/places.ts'
import { objectOf } from '../lib/json.ts'
import { useUnreadCount } from '../screens/calendar/agenda/index.ts'
import { useAccount } from '../services/session/index.ts'
import { useStored } from '../services/stored/index.ts'
import { unclaimedBadges } from '../store/badge/unclaimed-badges.ts'
import { device } from '../store/device.ts'
import { countFeeds } from '../store/subscription/feeds.ts'
import { onceNeeded } from '../sync/triggers.ts'
import { Toasts } from '../ui/layout/Toasts.tsx'
import styles from './Shell.module.css'

export interface ScreenOptions {
  /** On a phone, the screen puts its own action where the tabs would be. */
  hidesTabs: boolean
}

const TABS = [
  { to: '/', icon: CalendarDays, label: 'nav.calendar' },
  { to: '/discover', icon: Compass, label: 'nav.discover' },
  { to: '/new', icon: CirclePlus, label: 'nav.create' },
  { to: '/badges', icon: Award, label: 'nav.badges' },
  { to: '/you', icon: UserRound, label: 'nav.you' },
] as const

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
  const { t } = useTranslation()
  const { pathname } = useLocation()
  const account = useAccount()
  const badgeWaits = useStored(unclaimedBadges, account)?.some(({ declined }) => !declined)
  const newsWaits = useUnreadCount() > 0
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
        () => countFeeds(device),
        async () => (await import('../screens/calendar/subscriptions/index.ts')).keepFeedsFresh(),
      ),
    [],
  )

  // Not before sign-in: Firefox asks the person, and until then there is nothing to lose.
  useEffect(() => {
    if (account) void navigator.storage?.persist?.()
  }, [account])

  return (
    <>
      <nav className={styles.nav} aria-label={t('nav.label')} data-hidden={hidesTabs || undefined}>
        <span className={styles.brand}>
          <img src="/icon.svg" alt="" />
          {t('app.name')}
        </span>
        {TABS.map(({ to, icon: Icon, label }) => (
          <NavLink key={to} to={to}>
            <Icon />
            <span>{t(label)}</span>
            {((to === '/' && newsWaits) || (to === '/badges' && badgeWaits)) && <i className={styles.dot} />}
          </NavLink>
        ))}
      </nav>
      <main ref={main} className={styles.main} tabIndex={-1}>
        <Outlet />
        <Toasts />
      </main>
      <ScrollRestoration />
    </>
  )
}

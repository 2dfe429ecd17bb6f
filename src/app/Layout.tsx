import { Award, CalendarDays, CirclePlus, Compass, UserRound } from 'lucide-react'
import type { ReactNode, Ref } from 'react'
import { useTranslation } from 'react-i18next'
import { useUnreadCount } from '../screens/calendar/agenda/index.ts'
import { useAccount } from '../services/session/index.ts'
import { useStored } from '../services/stored/index.ts'
import { unclaimedBadges } from '../store/badge/unclaimed-badges.ts'
import { NavLink } from '../ui/controls/Link.tsx'
import styles from './Layout.module.css'

const TABS = [
  { to: '/', icon: CalendarDays, label: 'nav.calendar' },
  { to: '/discover', icon: Compass, label: 'nav.discover' },
  { to: '/new', icon: CirclePlus, label: 'nav.create' },
  { to: '/badges', icon: Award, label: 'nav.badges' },
  { to: '/you', icon: UserRound, label: 'nav.you' },
] as const

interface LayoutProps {
  hidesTabs?: boolean
  mainRef?: Ref<HTMLElement>
  children: ReactNode
}

/** The tabs, and a screen beside them. */
export function Layout({ hidesTabs, mainRef, children }: LayoutProps) {
  const { t } = useTranslation()
  const badgeWaits = useStored(unclaimedBadges, useAccount())?.some(({ declined }) => !declined)
  const newsWaits = useUnreadCount() > 0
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
      <main ref={mainRef} className={styles.main} tabIndex={-1}>
        {children}
      </main>
    </>
  )
}

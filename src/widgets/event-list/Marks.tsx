import {
  BadgeCheck,
  Bookmark,
  Video,
  Check,
  CircleAlert,
  Clock,
  History,
  KeyRound,
  LogIn,
  Megaphone,
  Star,
  X,
} from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { isCalledOff } from '../../domain/event/event.ts'
import { can } from '../../domain/event/permissions.ts'
import { hasEnded, isUnderWay } from '../../lib/time/schedule.ts'
import { useRenewal } from '../../services/session/index.ts'
import type { AgendaEntry } from '../../store/event/event-view.ts'
import type { Delivery, MyAnswer } from '../../store/outbox/overlay.ts'
import { useNow, useOnline } from '../../ui/browser/environment.ts'
import { outward } from '../../ui/controls/Button.tsx'
import { Pill } from '../../ui/display/Pill.tsx'
import { Faces } from '../people/index.ts'
import styles from './EventRow.module.css'
import marks from './Marks.module.css'
import { useAnnouncement } from './use-announcement.ts'
import { useCardRefresh } from './use-card-refresh.ts'
import { VisibilityPill } from './VisibilityPill.tsx'

export const ANSWER_ICONS = { going: Check, interested: Star, notgoing: X }

/** "Going · sends when online". */
export function UnsentPill({ what, delivery }: { what: string; delivery: Delivery }) {
  const { t } = useTranslation()
  const online = useOnline()
  const renewal = useRenewal()
  if (delivery === 'stuck') {
    return (
      <Pill tone="danger" icon={CircleAlert}>
        {t('unsent.stuck', { what })}
      </Pill>
    )
  }
  if (renewal === 'overdue')
    return (
      <Pill tone="warning" icon={LogIn}>
        {t('unsent.signIn', { what })}
      </Pill>
    )
  return <Pill icon={Clock}>{t(online ? 'unsent.sending' : 'unsent.offline', { what })}</Pill>
}

export function AnswerPill({ answer: { status, delivery } }: { answer: Pick<MyAnswer, 'status' | 'delivery'> }) {
  const { t } = useTranslation()
  if (delivery) return <UnsentPill what={status ? t(`answer.${status}`) : t('answer.withdrawn')} delivery={delivery} />
  if (!status) return null
  return (
    <Pill tone={status === 'going' ? 'good' : 'neutral'} icon={ANSWER_ICONS[status]}>
      {t(`answer.${status}`)}
    </Pill>
  )
}

function HostPill({ delivery }: { delivery?: Delivery }) {
  const { t } = useTranslation()
  if (delivery) return <UnsentPill what={t('event.hosting')} delivery={delivery} />
  return (
    <Pill tone="accent" icon={Megaphone}>
      {t('event.hosting')}
    </Pill>
  )
}

function ChangePill({ shown: { changes, event, locked } }: { shown: AgendaEntry }) {
  const { t } = useTranslation()
  const now = useNow()
  if (locked && !hasEnded(event, now))
    return (
      <Pill tone="warning" icon={KeyRound}>
        {t('sealed.shutOut.pill')}
      </Pill>
    )
  if (!changes || isCalledOff(event.status) || hasEnded(event, now)) return null
  const moved = changes.fields.includes('start') || changes.fields.includes('end')
  const what = moved ? 'time' : changes.fields.includes('place') ? 'place' : 'other'
  return (
    <Pill tone="warning" icon={History}>
      {t(`changes.pill.${what}`)}
    </Pill>
  )
}

/** The way in to an online event, while it is under way. */
export function JoinLink({ shown: { event, removed } }: { shown: AgendaEntry }) {
  const { t } = useTranslation()
  const now = useNow()
  if (!event.joinLink || removed || isCalledOff(event.status) || !isUnderWay(event, now)) return null
  return (
    <a className={styles.join} href={event.joinLink} {...outward}>
      <Video />
      {t('event.join')}
    </a>
  )
}

/** How the viewer stands to an event, and who else is going. */
export function Marks({ shown }: { shown: AgendaEntry }) {
  const { t } = useTranslation()
  const { going } = shown.counts
  const announced = useAnnouncement(shown.uri, shown.viewer)?.text
  useCardRefresh(shown.uri, going)
  return (
    <>
      {can(shown.viewer, 'host', shown) && <HostPill delivery={shown.delivery} />}
      {shown.confirmed && !shown.answer.delivery ? (
        <Pill tone="good" icon={BadgeCheck}>
          {t('guestList.standing.confirmed')}
        </Pill>
      ) : (
        <AnswerPill answer={shown.answer} />
      )}
      {shown.saved && !shown.answer.status && <Pill icon={Bookmark}>{t('event.savedPill')}</Pill>}
      <JoinLink shown={shown} />
      <ChangePill shown={shown} />
      <VisibilityPill event={shown.event} />
      {going > 0 && !shown.removed && (
        <span className={marks.going}>
          <Faces dids={shown.named.going.faces} />
          {t('guests.going', { count: going })}
        </span>
      )}
      {announced && !shown.removed && (
        <span className={marks.announcement}>
          <Megaphone aria-label={t('notes.announcement')} role="img" />
          <span dir="auto">{announced}</span>
        </span>
      )}
    </>
  )
}

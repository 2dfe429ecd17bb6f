import { BadgeCheck, CalendarCheck, CalendarClock, CalendarX, Lock, type LucideIcon, MapPin } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { type Notice, pathOf } from '../../../domain/notices/notice.ts'
import { wordsOf } from '../../../domain/notices/wording.ts'
import { dayIn } from '../../../lib/time/zones.ts'
import type { NoticeRow } from '../../../store/engine/inbox-rows.ts'
import { useNow } from '../../../ui/browser/environment.ts'
import { Link } from '../../../ui/controls/Link.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import type { Tone } from '../../../ui/display/Pill.tsx'
import { PersonAvatar, usePerson } from '../../../widgets/people/index.ts'
import styles from './Inbox.module.css'

const LOOKS: Partial<Record<Notice['kind'], [LucideIcon, Tone]>> = {
  relocated: [MapPin, 'warning'],
  cancelled: [CalendarX, 'danger'],
  removed: [CalendarX, 'danger'],
  sealed: [Lock, 'warning'],
  reinstated: [CalendarCheck, 'good'],
  confirmed: [BadgeCheck, 'good'],
  leftWaitlist: [BadgeCheck, 'good'],
}

function Picture({ notice }: { notice: Notice }) {
  if ('who' in notice) return <PersonAvatar did={notice.who} />
  const [Icon, tone] = LOOKS[notice.kind] ?? [CalendarClock, 'warning']
  return (
    <span className={styles.icon} data-tone={tone}>
      <Icon />
    </span>
  )
}

export function NoticeLine({ row: { notice, at }, isNew }: { row: NoticeRow; isNew: boolean }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const { locale, zone } = formats
  const { name } = usePerson('who' in notice ? notice.who : '')
  const { title, body } = wordsOf(notice, { t, locale, zone }, name)
  const isToday = dayIn(at, zone) === dayIn(useNow(), zone)
  return (
    <li>
      <Link to={pathOf(notice)} className={styles.line} data-new={isNew || undefined}>
        <Picture notice={notice} />
        <span className={styles.words}>
          {isNew && <span className="visually-hidden">{t('inbox.unread')}</span>}
          <strong dir="auto">{title}</strong> {body}
          <small>{formats.instant(at, isToday ? 'time' : 'shortDayMonth')}</small>
        </span>
      </Link>
    </li>
  )
}

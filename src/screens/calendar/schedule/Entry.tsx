import type { CSSProperties } from 'react'
import { useTranslation } from 'react-i18next'
import { isCalledOff } from '../../../domain/event/event.ts'
import { can } from '../../../domain/event/permissions.ts'
import { eventPath } from '../../../domain/records/paths.ts'
import { useAccount } from '../../../services/session/index.ts'
import type { CalendarItem } from '../../../store/subscription/feeds.ts'
import { Link } from '../../../ui/controls/Link.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { describeWhen } from '../../../widgets/event-list/index.ts'
import styles from './Schedule.module.css'

/** How firm a plan is, which decides how it is drawn. */
export function firmness(item: CalendarItem, account: string | undefined) {
  if (isCalledOff(item.event.status)) return 'off'
  if ('feedName' in item) return 'outside'
  if (item.removed) return 'off'
  return can(account, 'edit', item) || item.answer.status === 'going' ? 'firm' : 'maybe'
}

/** An event in a grid. Its position says when it is, so a screen reader is told in words. */
export function Entry({ shown, style }: { shown: CalendarItem; style?: CSSProperties }) {
  const { t } = useTranslation()
  const { date, time } = describeWhen(shown.event, useFormats(), t)
  const { name, status } = shown.event
  const isOutside = 'feedName' in shown
  const state = !isOutside && shown.removed ? t('event.removedPill') : isCalledOff(status) && t(`status.${status}`)
  const label = [name, date, time, state, isOutside && shown.feedName].filter(Boolean).join(', ')
  return (
    <Link
      to={isOutside ? shown.uri : eventPath(shown.uri)}
      className={styles.entry}
      data-plan={firmness(shown, useAccount())}
      style={style}
      aria-label={label}
      title={label}
    >
      <span>{name}</span>
    </Link>
  )
}

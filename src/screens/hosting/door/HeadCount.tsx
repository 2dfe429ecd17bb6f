import { RefreshCw, RefreshCwOff } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { headCount } from '../../../domain/admission/check-ins.ts'
import { useFormats } from '../../../ui/display/formats.ts'
import styles from './Door.module.css'
import type { DoorDay } from './use-door-day.ts'
import type { SharingStatus } from './use-shared-check-ins.ts'

/** How many are in, and whether that includes what the other doors know. */
export function HeadCount({ day, sharing: { state, sharedAt } }: { day: DoorDay; sharing: SharingStatus }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const { today, arrived, otherDays } = day
  const heads = headCount(arrived)
  const details = [
    today && formats.sentence(formats.day(today, 'longDate')),
    heads > arrived.size && t('door.withFriends', { count: heads - arrived.size }),
    ...otherDays.map(([other, count]) => t('door.onDay', { day: formats.day(other, 'shortDate'), heads: count })),
  ].filter(Boolean)
  const isShared = state === 'sharing' || state === 'starting'
  return (
    <div className={styles.count}>
      <h2>{t('door.arrived', { count: heads })}</h2>
      {details.length > 0 && <p>{details.join(' · ')}</p>}
      <p className={styles.sharing} data-stopped={isShared ? undefined : ''}>
        {isShared ? <RefreshCw /> : <RefreshCwOff />}
        <span>
          {t(`door.sharing.${state}`)}{' '}
          {!isShared && sharedAt && t('door.sharing.last', { time: formats.instant(sharedAt, 'weekdayTime') })}
        </span>
      </p>
    </div>
  )
}

import { Repeat } from 'lucide-react'
import { memo } from 'react'
import { useTranslation } from 'react-i18next'
import type { Hit } from '../../../domain/discover/finder.ts'
import { sameJson } from '../../../lib/json.ts'
import { EventRow } from '../../../widgets/event-list/index.ts'
import { Faces } from '../../../widgets/people/index.ts'
import styles from './Lists.module.css'

interface HitRowProps {
  hit: Hit
  coverless?: boolean
  onSeries?: (series: string) => void
}

function Row({ hit: { card, friends, distance, repeats }, coverless, onSeries }: HitRowProps) {
  const { t } = useTranslation()
  return (
    <EventRow card={card} distance={distance} coverless={coverless} dated>
      <Faces dids={friends} />
      {friends.length
        ? t('guests.followed', { count: friends.length })
        : !!card.going && t('guests.going', { count: card.going })}
      {repeats && (
        <button type="button" className={styles.series} onClick={() => onSeries?.(repeats.series)}>
          <Repeat />
          {t('discover.moreDates', { count: repeats.more })}
        </button>
      )}
    </EventRow>
  )
}

/** The worker sends fresh copies with every answer, and most have not changed. */
export const HitRow = memo(
  Row,
  (before, after) => before.coverless === after.coverless && sameJson(before.hit, after.hit),
)

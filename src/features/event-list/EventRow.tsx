import type { ReactNode } from 'react'
import { useTranslation } from 'react-i18next'
import { Link } from 'react-router'
import type { EventCard } from '../../core/records/card.ts'
import { isCalledOff } from '../../core/records/event.ts'
import { eventPath } from '../../core/records/paths.ts'
import { isUnderWay } from '../../core/time/schedule.ts'
import { useNow } from '../../ui/environment.ts'
import { useFormats } from '../../ui/formats.ts'
import { Pill } from '../../ui/Pill.tsx'
import { Cover } from './Cover.tsx'
import styles from './EventRow.module.css'
import { describeWhen } from './when.ts'

interface EventRowProps {
  card: EventCard
  removed?: boolean
  /** Pills and faces for the last line. */
  children?: ReactNode
}

/** One event in a list, under a heading that gives its day. */
export function EventRow({ card, removed, children }: EventRowProps) {
  const { t } = useTranslation()
  const now = useNow()
  const { brief, local } = describeWhen(card, useFormats(), t)
  const { status = 'scheduled', mode = 'inperson' } = card
  const off = removed || isCalledOff(status)
  const where = [mode !== 'virtual' && card.place, mode !== 'inperson' && t('mode.virtual')].filter(Boolean).join(' · ')
  return (
    <article className={styles.row} data-off={off || undefined}>
      <div className={styles.text}>
        <p>{[brief, local].filter(Boolean).join(' · ')}</p>
        <h3 dir="auto">
          <Link to={eventPath(card.uri)}>{card.name}</Link>
        </h3>
        {where && <p className={styles.where}>{where}</p>}
        <div className={styles.marks}>
          {off && <Pill tone="danger">{removed ? t('event.removedPill') : t(`status.${status}`)}</Pill>}
          {!off && isUnderWay(card, now) && <Pill tone="accent">{t('when.now')}</Pill>}
          {children}
        </div>
      </div>
      <div className={styles.cover}>
        <Cover eventUri={card.uri} cid={card.cover} />
      </div>
    </article>
  )
}

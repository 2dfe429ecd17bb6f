import type { ReactNode } from 'react'
import { useTranslation } from 'react-i18next'
import type { EventCard } from '../../domain/event/card.ts'
import { isCalledOff } from '../../domain/event/event.ts'
import { eventPath } from '../../domain/records/paths.ts'
import { agendaDay, isUnderWay } from '../../lib/time/schedule.ts'
import { useNow } from '../../ui/browser/environment.ts'
import { Link } from '../../ui/controls/Link.tsx'
import { useFormats } from '../../ui/display/formats.ts'
import { Pill } from '../../ui/display/Pill.tsx'
import { Cover } from './Cover.tsx'
import styles from './EventRow.module.css'
import { describeTimes } from './when.ts'

interface EventRowProps {
  card: EventCard
  /** Where it leads, if not to the event's own page. */
  to?: string
  removed?: boolean
  /** Says its day, for a list with no headings to do so. */
  dated?: boolean
  /** A card in a row of them, not a line in a list. */
  tile?: boolean
  /** Leaves the picture's place empty. */
  coverless?: boolean
  /** In metres. */
  distance?: number
  /** Names the event's own time. A card does not tell it. */
  town?: string
  /** Pills and faces for the last line. */
  children?: ReactNode
}

export function EventRow({ card, to, removed, dated, tile, coverless, distance, town, children }: EventRowProps) {
  const { t } = useTranslation()
  const now = useNow()
  const formats = useFormats()
  const underWay = isUnderWay(card, now)
  const { brief, local } = describeTimes(card, formats, t, { now, town })
  const day = dated && !underWay ? agendaDay(card, formats.zone, now) : undefined
  const date = day
    ? (formats.nearDay(day, now) ?? formats.sentence(formats.day(day, 'shortDate')))
    : dated && tile && underWay && t('when.now')
  const { status = 'scheduled', mode = 'inperson' } = card
  const off = removed || isCalledOff(status)
  const where = [
    distance !== undefined &&
      (card.approximate ? t('discover.about', { distance: formats.distance(distance) }) : formats.distance(distance)),
    mode !== 'virtual' && (card.room ?? card.place),
    mode !== 'inperson' && t('mode.virtual'),
  ]
    .filter(Boolean)
    .join(' · ')
  return (
    <article className={styles.row} data-off={off || undefined} data-tile={tile}>
      <div className={styles.text}>
        <p className={tile ? styles.where : undefined}>{[date, brief, !tile && local].filter(Boolean).join(' · ')}</p>
        <h3 dir="auto">
          <Link to={to ?? eventPath(card.uri)}>{card.name}</Link>
        </h3>
        {where && <p className={styles.where}>{where}</p>}
        <div className={styles.marks}>
          {off && <Pill tone="danger">{removed ? t('event.removedPill') : t(`status.${status}`)}</Pill>}
          {!off && underWay && !tile && <Pill tone="accent">{t('when.now')}</Pill>}
          {children}
        </div>
      </div>
      <div className={styles.cover}>
        {!coverless && <Cover eventUri={card.uri} cid={card.cover} sealedCid={card.sealedCover} />}
      </div>
    </article>
  )
}

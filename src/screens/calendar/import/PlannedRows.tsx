import type { TFunction } from 'i18next'
import { Globe, KeyRound, Lock, type LucideIcon, MapPin, Repeat, Video } from 'lucide-react'
import { lazy, Suspense, useMemo, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { readEvent } from '../../../domain/event/event.ts'
import type { Loss, PlannedEvent } from '../../../domain/ical/import-plan.ts'
import { type ImportChoices, recordOf } from '../../../domain/ical/planned-records.ts'
import { PART_NAMES, showsPasscode } from '../../../domain/ical/to-record.ts'
import { wholeAddress } from '../../../domain/place/address.ts'
import type { Series } from '../../../domain/series/series.ts'
import type { Schedule } from '../../../lib/time/schedule.ts'
import { type Formats, useFormats } from '../../../ui/display/formats.ts'
import { Pill } from '../../../ui/display/Pill.tsx'
import { Disclosure } from '../../../ui/layout/Page.tsx'
import { WhenSeen } from '../../../ui/layout/WhenSeen.tsx'
import { describeWhen, VisibilityPill } from '../../../widgets/event-list/index.ts'
import { describeRepeat } from '../../event/page/index.ts'
import styles from './PlanList.module.css'
import { PlanRow, type Tick } from './PlanList.tsx'

const Markdown = lazy(async () => ({ default: (await import('../../../ui/display/Markdown.tsx')).Markdown }))

const SHOWN_DATES = 6

function whenOf(schedule: Schedule, formats: Formats, t: TFunction, total = 1): string {
  const { date, time } = describeWhen(schedule, formats, t)
  return [date, time, total > 1 && t('import.dates', { total })].filter(Boolean).join(' · ')
}

function Fact({ icon: Icon, parts }: { icon: LucideIcon; parts: (string | false | undefined)[] }) {
  return (
    <small className={styles.fact}>
      <Icon />
      <span dir="auto">{parts.filter(Boolean).join(' · ')}</span>
    </small>
  )
}

/** It is parsed only once it is opened. */
function Description({ text }: { text: string }) {
  const { t } = useTranslation()
  const [isSeen, setSeen] = useState(false)
  return (
    <Disclosure title={t('importPlan.description')}>
      <Suspense>{isSeen ? <Markdown text={text} /> : <WhenSeen onSeen={() => setSeen(true)} />}</Suspense>
    </Disclosure>
  )
}

function Outcome({ planned: { news, sibling } }: { planned: PlannedEvent }) {
  const { t } = useTranslation()
  const { locale } = useFormats()
  const added = news.filter(({ earlier }) => !earlier).length
  const changed = news.filter(({ entry }) => !entry.cancelled).flatMap(({ changes }) => changes)
  const parts = PART_NAMES.filter((name) => changed.includes(name)).map((name) => t(`importPlan.part.${name}`))
  return (
    <>
      {added > 0 && (
        <Pill tone="good">{sibling ? t('importPlan.newDates', { count: added }) : t('importPlan.new')}</Pill>
      )}
      {parts.length > 0 && (
        <Pill tone="accent">{t('importPlan.changed', { parts: new Intl.ListFormat(locale).format(parts) })}</Pill>
      )}
      {news.some(({ entry }) => entry.cancelled) && <Pill tone="danger">{t('status.cancelled')}</Pill>}
    </>
  )
}

interface PlannedProps extends Tick {
  planned: PlannedEvent
  series?: Series
  choices: ImportChoices
}

/** An event as it will be published. Of several dates, the first that is new or has changed stands for them all. */
export function PlannedRow({ planned, series, choices, ...tick }: PlannedProps) {
  const { t } = useTranslation()
  const formats = useFormats()
  const { news, layout, isPrivate } = planned
  const [{ earlier, changes }] = news
  const record = useMemo(() => recordOf(planned.news[0], planned, series, choices), [planned, series, choices])
  const event = readEvent(record)
  if (!event) return null
  const { name, mode, place, joinLink, description } = event
  return (
    <PlanRow name={name} when={whenOf(event, formats, t, news.length)} {...tick}>
      <div className={styles.marks}>
        <Outcome planned={planned} />
        {event.listed ? <Pill icon={Globe}>{t('visibility.public')}</Pill> : <VisibilityPill event={event} />}
        {isPrivate && (
          <Pill tone="warning" icon={Lock}>
            {t('feeds.entry.private')}
          </Pill>
        )}
        {showsPasscode(record) && (
          <Pill tone="warning" icon={KeyRound}>
            {t('importPlan.passcode.mark')}
          </Pill>
        )}
      </div>
      {earlier && changes.includes('time') && (
        <small>{t('importPlan.was', { when: whenOf(earlier.event, formats, t) })}</small>
      )}
      {layout && (
        <Fact
          icon={Repeat}
          parts={[
            describeRepeat(layout.repeat, layout.start, formats.locale, t),
            layout.repeat.ends === 'never' && t('importPlan.endless'),
          ]}
        />
      )}
      <Fact
        icon={mode === 'virtual' ? Video : MapPin}
        parts={[t(`mode.${mode}`), place && wholeAddress(place), joinLink]}
      />
      {description && <Description text={description} />}
    </PlanRow>
  )
}

export function LossRow({ loss: { events }, ...tick }: Tick & { loss: Loss }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const [{ event }] = events
  const days = events.slice(0, SHOWN_DATES).map(({ day }) => formats.day(day, 'shortDayMonth'))
  return (
    <PlanRow name={event.name} when={whenOf(event, formats, t, events.length)} {...tick}>
      <div className={styles.marks}>
        <Pill tone="danger">{t('importPlan.gone.mark')}</Pill>
        <VisibilityPill event={event} />
      </div>
      {events.length > 1 && <small>{[...days, ...(events.length > SHOWN_DATES ? ['…'] : [])].join(' · ')}</small>}
    </PlanRow>
  )
}

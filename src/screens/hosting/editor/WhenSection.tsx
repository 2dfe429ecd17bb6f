import { Repeat } from 'lucide-react'
import { useRef } from 'react'
import { useTranslation } from 'react-i18next'
import { hasFullStart, moveStart, rollOvernight, type WallTimes, withAllDay } from '../../../lib/time/wall-times.ts'
import { zoneCity } from '../../../lib/time/zone-names.ts'
import { dayIn } from '../../../lib/time/zones.ts'
import { useNow } from '../../../ui/browser/environment.ts'
import { Switch } from '../../../ui/controls/Choice.tsx'
import { FieldRow, TextField } from '../../../ui/controls/Field.tsx'
import { ZoneField } from '../../../widgets/places/index.ts'
import styles from './EventForm.module.css'
import { Fold, Folds } from './Fold.tsx'
import { RepeatFields } from './RepeatFields.tsx'
import type { SectionProps } from './section.ts'

export function WhenSection(section: SectionProps) {
  const { draft, change, errorOf } = section
  const { when, status } = draft
  const { t } = useTranslation()
  const now = useNow()
  const set = (fields: Partial<WallTimes>) => change({ when: { ...when, ...fields } })
  const lastFull = useRef<WallTimes>(undefined)
  const rolled = useRef<WallTimes>(undefined)
  const setStart = (start: Parameters<typeof moveStart>[1]) => {
    if (hasFullStart(when)) lastFull.current = when
    const moved = moveStart(when, start, lastFull.current)
    // Giving a postponed event a new start is what rescheduling means.
    change({ when: moved, status: status === 'postponed' && moved.startDate ? 'rescheduled' : status })
  }
  const setEndDate = (endDate: string) => {
    lastFull.current = undefined
    set(endDate || when.allDay ? { endDate } : { endDate, endTime: '' })
  }
  const setEndTime = (endTime: string) => {
    lastFull.current = undefined
    // Typing 23:00 passes through 02:00, so a day that the last key added is taken back first.
    const typed = { ...when, endTime, endDate: when === rolled.current ? when.startDate : when.endDate }
    const next = rollOvernight(typed)
    rolled.current = next === typed ? undefined : next
    change({ when: next })
  }
  const inThePast = when.startDate !== '' && when.startDate < dayIn(now, when.timezone)
  // Each error sits on the field that can mend it.
  const startOnTime = !when.allDay && when.startDate !== ''
  const endOnTime = !when.allDay && when.endDate >= when.startDate
  const settings = [t(`repeat.frequency.${draft.repeat?.frequency ?? 'never'}`), zoneCity(when.timezone)]
  return (
    <Folds>
      <div className={styles.times}>
        <FieldRow>
          <TextField
            type="date"
            label={t('editor.startDate')}
            value={when.startDate}
            onChange={(startDate) => setStart({ startDate })}
            hint={inThePast ? t('editor.inThePast') : undefined}
            error={startOnTime ? undefined : errorOf('start')}
          />
          {!when.allDay && (
            <TextField
              type="time"
              label={t('editor.startTime')}
              value={when.startTime}
              onChange={(startTime) => setStart({ startTime })}
              error={startOnTime ? errorOf('start') : undefined}
            />
          )}
        </FieldRow>
        <FieldRow>
          <TextField
            type="date"
            label={t('editor.endDate')}
            value={when.endDate}
            onChange={setEndDate}
            error={endOnTime ? undefined : errorOf('end')}
          />
          {!when.allDay && (
            <TextField
              type="time"
              label={t('editor.endTime')}
              value={when.endTime}
              onChange={setEndTime}
              error={endOnTime ? errorOf('end') : undefined}
            />
          )}
        </FieldRow>
        <Switch label={t('when.allDay')} checked={when.allDay} onChange={(allDay) => set(withAllDay(when, allDay))} />
      </div>
      <Fold
        icon={Repeat}
        label={t('editor.summary.when')}
        value={settings.join(' · ')}
        hasProblem={section.hasProblem('timezone', 'interval', 'until', 'count')}
      >
        <ZoneField zone={when.timezone} onChange={(timezone) => set({ timezone })} error={errorOf('timezone')} />
        <RepeatFields {...section} />
      </Fold>
    </Folds>
  )
}

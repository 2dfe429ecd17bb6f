import { useTranslation } from 'react-i18next'
import { datesOf } from '../../../domain/series/dates.ts'
import {
  FREQUENCIES,
  flawIn,
  monthlyWay,
  monthlyWays,
  type Repeat,
  ruleStart,
  usualRepeat,
  weekdaysOf,
} from '../../../domain/series/repeat.ts'
import { firstWeekdayOf, isDay, monthStart, weekdayOf, weekOf } from '../../../lib/time/days.ts'
import { Chip } from '../../../ui/controls/Chip.tsx'
import { FieldRow, SelectField, TextField } from '../../../ui/controls/Field.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { describeMonthly, weekdayName } from '../../event/page/index.ts'
import styles from './EventForm.module.css'
import type { SectionProps } from './section.ts'

const PREVIEWED = 4
const ENDINGS = ['never', 'on', 'after'] as const

interface RuleProps extends Pick<SectionProps, 'errorOf'> {
  repeat: Repeat
  /** The day that the rule runs from. */
  start: string
  /** The day that this date is on, which differs if it was moved on its own. */
  ownDay: string
  set: (fields: Partial<Repeat>) => void
}

function Weekdays({ repeat, start, set }: RuleProps) {
  const { t } = useTranslation()
  const { locale } = useFormats()
  const chosen = weekdaysOf(repeat, start)
  const toggle = (day: number) =>
    set({ alsoOn: chosen.includes(day) ? repeat.alsoOn.filter((each) => each !== day) : [...repeat.alsoOn, day] })
  return (
    <fieldset className={styles.weekdays} aria-label={t('repeat.days')}>
      {weekOf(start, firstWeekdayOf(navigator.language))
        .map(weekdayOf)
        .map((day) => (
          <Chip
            key={day}
            aria-pressed={chosen.includes(day)}
            aria-disabled={day === weekdayOf(start)}
            onClick={() => toggle(day)}
          >
            {weekdayName(day, locale, 'short')}
          </Chip>
        ))}
    </fieldset>
  )
}

function Preview({ repeat, start, ownDay }: RuleProps) {
  const { t } = useTranslation()
  const { locale } = useFormats()
  if (flawIn(repeat, start)) return null
  const dates = datesOf(repeat, start, (_, i) => i <= PREVIEWED).map((date, i) => (i ? date : ownDay))
  const year = dates.some((date) => date >= monthStart(start, 11)) ? 'numeric' : undefined
  const format = new Intl.DateTimeFormat(locale, {
    weekday: 'short',
    month: 'short',
    day: 'numeric',
    year,
    timeZone: 'UTC',
  })
  const listed = [
    ...dates.slice(0, PREVIEWED).map((date) => format.format(new Date(date))),
    ...(dates.length > PREVIEWED ? ['…'] : []),
  ]
  return (
    <output className="muted">
      {listed.join(' · ')}
      {repeat.ends === 'never' && <small className={styles.horizon}>{t('repeat.horizon')}</small>}
    </output>
  )
}

function Rule(props: RuleProps) {
  const { t } = useTranslation()
  const { locale } = useFormats()
  const { repeat, start, set, errorOf } = props
  const { frequency, ends } = repeat
  const end = (next: Repeat['ends']) =>
    set({ ends: next, until: repeat.until || monthStart(start, frequency === 'yearly' ? 60 : 4) })
  return (
    <>
      {frequency === 'weekly' && <Weekdays {...props} />}
      {frequency === 'monthly' && (
        <SelectField
          label={t('repeat.dayOfMonth')}
          value={monthlyWay(repeat, start)}
          onChange={(monthly) => set({ monthly })}
          options={monthlyWays(start).map((value) => ({ value, label: describeMonthly(value, start, locale, t) }))}
        />
      )}
      <FieldRow>
        <TextField
          label={t(`repeat.interval.${frequency}`)}
          inputMode="numeric"
          value={repeat.interval}
          onChange={(interval) => set({ interval })}
          error={errorOf('interval')}
        />
        <SelectField
          label={t('repeat.ends.label')}
          value={ends}
          onChange={end}
          options={ENDINGS.map((value) => ({ value, label: t(`repeat.ends.${value}`) }))}
        />
      </FieldRow>
      {ends === 'on' && (
        <TextField
          type="date"
          label={t('repeat.until')}
          value={repeat.until}
          onChange={(until) => set({ until })}
          error={errorOf('until')}
        />
      )}
      {ends === 'after' && (
        <TextField
          label={t('repeat.count')}
          inputMode="numeric"
          value={repeat.count}
          onChange={(count) => set({ count })}
          error={errorOf('count')}
        />
      )}
      <Preview {...props} />
    </>
  )
}

export function RepeatFields({ draft: { repeat, when }, change, errorOf }: SectionProps) {
  const { t } = useTranslation()
  return (
    <>
      <SelectField
        label={t('repeat.label')}
        value={repeat?.frequency ?? 'never'}
        onChange={(frequency) =>
          change({ repeat: frequency === 'never' ? undefined : { ...usualRepeat(frequency), ...repeat, frequency } })
        }
        options={(['never', ...FREQUENCIES] as const).map((value) => ({
          value,
          label: t(`repeat.frequency.${value}`),
        }))}
      />
      {repeat && isDay(when.startDate) && (
        <Rule
          repeat={repeat}
          start={ruleStart(repeat, when.startDate)}
          ownDay={when.startDate}
          set={(fields) => change({ repeat: { ...repeat, ...fields } })}
          errorOf={errorOf}
        />
      )}
    </>
  )
}

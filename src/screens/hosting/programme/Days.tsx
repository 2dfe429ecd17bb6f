import { CalendarX, Layers, Pencil, Plus } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { clashesOf } from '../../../domain/programme/clashes.ts'
import { MAX_DAYS } from '../../../domain/programme/days.ts'
import type { ListedTalk } from '../../../domain/programme/talk.ts'
import { dayIn, sameClocks } from '../../../lib/time/zones.ts'
import { device } from '../../../store/device.ts'
import { addDay } from '../../../store/event/programme.ts'
import { useNow } from '../../../ui/browser/environment.ts'
import { Button, IconButton } from '../../../ui/controls/Button.tsx'
import { Chip } from '../../../ui/controls/Chip.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Notice } from '../../../ui/display/Pill.tsx'
import styles from './Programme.module.css'
import { TalkLine } from './TalkLine.tsx'
import { Trouble } from './Trouble.tsx'
import { type Programme, useProgrammeChange } from './use-programme.ts'

interface DaysProps {
  programme: Programme
  /** With any that only a talk is on. */
  days: string[]
  day: string
  onDay: (day: string) => void
  onEdit: (talk: ListedTalk) => void
}

/** One day's talks, or all those that clash. */
export function Days({ programme, days, day, onDay, onEdit }: DaysProps) {
  const { t } = useTranslation()
  const [formats, now] = [useFormats(), useNow()]
  const { talks, goingAhead, zone } = programme
  const [wantsClashes, setWantsClashes] = useState(false)
  const lengthening = useProgrammeChange(programme, (context) => addDay(device, context))
  const clashes = new Map(goingAhead.map((talk) => [talk, clashesOf(talk, goingAhead)]))
  const clashing = talks.filter((talk) => clashes.get(talk)?.length)
  const showsClashes = wantsClashes && clashing.length > 0
  const listed = showsClashes ? clashing : talks.filter(({ startsAt }) => dayIn(startsAt, zone) === day)
  const choose = (chosen: string) => {
    setWantsClashes(false)
    onDay(chosen)
  }
  return (
    <>
      {clashing.length > 0 && (
        <Notice
          tone="warning"
          role="status"
          icon={Layers}
          title={t('programme.clash.count', { count: clashing.length })}
        >
          {!showsClashes && <Button onClick={() => setWantsClashes(true)}>{t('programme.clash.show')}</Button>}
        </Notice>
      )}
      <div className={styles.days} role="group" aria-label={t('timetable.day')}>
        {days.map((each) => (
          <Chip key={each} aria-pressed={each === day && !showsClashes} onClick={() => choose(each)}>
            {formats.day(each, 'shortDate')}
          </Chip>
        ))}
        {programme.days.length < MAX_DAYS && (
          <Chip icon={Plus} onClick={() => lengthening.mutate()}>
            {t('programme.addDay')}
          </Chip>
        )}
      </div>
      <Trouble error={lengthening.error} />
      {!sameClocks(zone, formats.zone, now) && <p className="muted">{t('timetable.local')}</p>}
      {!showsClashes && !programme.days.includes(day) && (
        <Notice tone="warning" icon={CalendarX} title={t('programme.outside')} />
      )}
      {talks.length > 0 && !listed.length && <p className="muted">{t('programme.emptyDay')}</p>}
      <ul>
        {listed.map((talk) => (
          <TalkLine key={talk.uri} talk={talk} zone={zone} clashes={clashes.get(talk)} dated={showsClashes}>
            <IconButton
              icon={Pencil}
              tone="quiet"
              label={t('admin.rule.edit', { name: talk.name })}
              onClick={() => onEdit(talk)}
            />
          </TalkLine>
        ))}
      </ul>
    </>
  )
}

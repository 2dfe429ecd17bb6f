import { Bookmark, BookmarkCheck } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { Link } from 'react-router'
import { isCalledOff, townOf } from '../../../domain/event/event.ts'
import { eventPath } from '../../../domain/records/paths.ts'
import { isLong, spanOf } from '../../../lib/time/layout.ts'
import { isUtc, sameClocks } from '../../../lib/time/zones.ts'
import { useAccount } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import { device } from '../../../store/device.ts'
import { setSaved } from '../../../store/event/private-marks.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { talksOf } from '../../../store/event/views.ts'
import { refreshHostedEvents } from '../../../sync/catch-up/refresh-person.ts'
import { network } from '../../../sync/device-network.ts'
import { useNow } from '../../../ui/browser/environment.ts'
import { IconButton } from '../../../ui/controls/Button.tsx'
import { Choice } from '../../../ui/controls/Choice.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Section } from '../../../ui/layout/Page.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { useRefresh } from '../../../ui/state/use-refresh.ts'
import { EventRow } from '../../../widgets/event-list/index.ts'
import { TimeGrid } from '../../calendar/schedule/index.ts'
import styles from './Timetable.module.css'

function Talk({ talk, zone }: { talk: EventView; zone: string }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const { name, startsAt = 0, speakers = [], status } = talk.event
  return (
    <div className={styles.talk} data-picked={talk.saved || undefined} data-off={isCalledOff(status) || undefined}>
      <div>
        <Link to={eventPath(talk.uri)}>{name}</Link>
        <small>{[formats.instant(startsAt, 'time', zone), ...speakers].join(' · ')}</small>
      </div>
      <IconButton
        tone="quiet"
        icon={talk.saved ? BookmarkCheck : Bookmark}
        label={t('timetable.pick', { name })}
        aria-pressed={talk.saved}
        onClick={() => void setSaved(device, talk, !talk.saved).catch(reportFailure)}
      />
    </div>
  )
}

/** A conference's talks by room and hour, in the conference's own time: that is what the signs on the doors say. */
export function Timetable({ conference }: { conference: EventView }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const account = useAccount()
  const now = useNow()
  const { uri, host, event } = conference
  const talks = useStored(talksOf, uri, account) ?? []
  useRefresh(['hosted', host], () => refreshHostedEvents(network, host))
  const [chosen, setChosen] = useState<string>()
  if (!talks.length) return null

  const zone = event.timezone ?? formats.zone
  const isElsewhere = !sameClocks(zone, formats.zone, now)
  const town = isUtc(zone) ? undefined : townOf(event)
  const byDay = Map.groupBy(talks, (talk) => (isLong(talk.event) ? '' : (spanOf(talk.event, zone)?.first ?? '')))
  const days = [...byDay.keys()].filter(Boolean)
  const day = chosen ?? days.find((each) => each === spanOf({ startsAt: now }, zone)?.first) ?? days[0] ?? ''
  const byRoom = Map.groupBy((day && byDay.get(day)) || [], (talk) => talk.event.room ?? '')
  const rooms = [...new Set([...(event.rooms ?? []), ...byRoom.keys()])].filter((room) => byRoom.has(room))
  return (
    <Section title={t('timetable.title')}>
      <p className="muted">
        {t('timetable.hint')} {isElsewhere && (town ? t('timetable.inTown', { town }) : t('timetable.local'))}
      </p>
      {days.length > 1 && (
        <Choice
          look="segments"
          label={t('timetable.day')}
          value={day}
          onChange={setChosen}
          options={days.map((value) => ({ value, label: formats.day(value, 'shortDate') }))}
        />
      )}
      <div className={styles.scroller} style={{ '--columns': rooms.length }}>
        <div className={styles.rooms} aria-hidden>
          {rooms.map((room) => (
            <strong key={room}>{room || t('timetable.noRoom')}</strong>
          ))}
        </div>
        <TimeGrid
          zone={zone}
          minMinutes={15}
          columns={rooms.map((room) => ({
            key: room,
            label: room || t('timetable.noRoom'),
            day,
            events: byRoom.get(room) ?? [],
          }))}
          draw={(talk) => <Talk talk={talk} zone={zone} />}
        />
      </div>
      {byDay.get('')?.map((talk) => (
        <EventRow key={talk.uri} card={talk.card} dated />
      ))}
    </Section>
  )
}

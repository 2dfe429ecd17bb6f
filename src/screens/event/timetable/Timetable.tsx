import { useTranslation } from 'react-i18next'
import { useSearchParams } from 'react-router'
import { townOf } from '../../../domain/event/event.ts'
import { isLong, spanOf } from '../../../lib/time/layout.ts'
import { dayIn, isUtc, sameClocks } from '../../../lib/time/zones.ts'
import { useAccount } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { talksOf } from '../../../store/event/host-views.ts'
import { refreshTalks } from '../../../sync/catch-up/refresh-person.ts'
import { network } from '../../../sync/device-network.ts'
import { useNow } from '../../../ui/browser/environment.ts'
import { Choice } from '../../../ui/controls/Choice.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Section } from '../../../ui/layout/Page.tsx'
import { useRefresh } from '../../../ui/state/use-refresh.ts'
import { EventRow } from '../../../widgets/event-list/index.ts'
import { RoomGrid } from './RoomGrid.tsx'

/** A conference's talks by room and hour, in the conference's own time: that is what the signs on the doors say. */
export function Timetable({ conference }: { conference: EventView }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const account = useAccount()
  const now = useNow()
  const { uri, host, event } = conference
  const talks = useStored(talksOf, uri, account) ?? []
  useRefresh(['talks', host], () => refreshTalks(network, host))
  // The day is kept in the address, so that Back from a talk returns to it.
  const [params, setParams] = useSearchParams()
  const choose = (day: string) =>
    setParams({ ...Object.fromEntries(params), day }, { replace: true, preventScrollReset: true })
  if (!talks.length) return null

  const zone = event.timezone ?? formats.zone
  const isElsewhere = !sameClocks(zone, formats.zone, now)
  const town = isUtc(zone) ? undefined : townOf(event)
  const byDay = Map.groupBy(talks, (talk) => (isLong(talk.event) ? '' : (spanOf(talk.event, zone)?.first ?? '')))
  const days = [...byDay.keys()].filter(Boolean)
  const day = [params.get('day') ?? '', dayIn(now, zone)].find((wanted) => days.includes(wanted)) ?? days[0]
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
          value={day ?? ''}
          onChange={choose}
          options={days.map((value) => ({ value, label: formats.day(value, 'shortDate') }))}
        />
      )}
      {day && (
        <RoomGrid
          day={day}
          zone={zone}
          rooms={rooms.map((room) => ({ name: room || t('timetable.noRoom'), talks: byRoom.get(room) ?? [] }))}
        />
      )}
      {byDay.get('')?.map((talk) => (
        <EventRow key={talk.uri} card={talk.card} dated />
      ))}
    </Section>
  )
}

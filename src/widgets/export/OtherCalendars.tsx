import { CalendarArrowDown, CalendarArrowUp, Layers, Rss } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { RSVPS_FEED_PATH } from '../../atproto/api/calendar-feeds.ts'
import { logged } from '../../lib/error-log.ts'
import { useAccount } from '../../services/session/index.ts'
import { device } from '../../store/device.ts'
import { calendarOf, countUnfetchedPast, unfetchedPast } from '../../store/event/views.ts'
import { CALENDARS_PATH } from '../../store/subscription/feeds.ts'
import { fetchPast } from '../../sync/catch-up/fill-calendar.ts'
import { network } from '../../sync/device-network.ts'
import { Row, Rows } from '../../ui/layout/Rows.tsx'
import { reportFailure, toast } from '../../ui/layout/toast.ts'
import { saveCalendar } from './save-calendar.ts'
import { SubscribeSheet } from './Subscribe.tsx'

/** The ways in and out of other calendars. */
export function OtherCalendars() {
  const { t } = useTranslation()
  const account = useAccount()
  const [subscribing, setSubscribing] = useState(false)
  const save = async () => {
    const viewer = account ?? ''
    await fetchPast(network, viewer, await unfetchedPast(device, viewer, {})).catch(logged('fetch the past'))
    const count = saveCalendar(t('app.name'), await calendarOf(device, account))
    const isWhole = !(await countUnfetchedPast(device, viewer))
    toast(isWhole ? { message: t('export.saved', { count }) } : { message: t('export.pastMissing'), lasting: true })
  }
  return (
    <>
      <Rows>
        <Row icon={Layers} label={t('feeds.hub')} detail={t('feeds.hubHolds')} to={CALENDARS_PATH} />
        <Row icon={CalendarArrowDown} label={t('import.title')} to="/import" />
        <Row icon={CalendarArrowUp} label={t('export.calendar')} onClick={() => void save().catch(reportFailure)} />
        {account && <Row icon={Rss} label={t('export.subscribe.rsvps')} onClick={() => setSubscribing(true)} />}
      </Rows>
      {account && subscribing && (
        <SubscribeSheet
          title={t('export.subscribe.rsvps')}
          feed={`${RSVPS_FEED_PATH}?did=${encodeURIComponent(account)}`}
          onClose={() => setSubscribing(false)}
        />
      )}
    </>
  )
}

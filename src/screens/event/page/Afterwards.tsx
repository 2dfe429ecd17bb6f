import { Award, CalendarPlus, Camera, Heart } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { isCalledOff } from '../../../domain/event/event.ts'
import { can } from '../../../domain/event/permissions.ts'
import { eventPath } from '../../../domain/records/paths.ts'
import { hasEnded } from '../../../lib/time/schedule.ts'
import { useStored } from '../../../services/stored/index.ts'
import type { Store } from '../../../store/engine/database.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { hostedBy } from '../../../store/event/host-views.ts'
import { refreshHostedEvents } from '../../../sync/catch-up/refresh-person.ts'
import { network } from '../../../sync/device-network.ts'
import { Card } from '../../../ui/layout/Page.tsx'
import { Row, Rows } from '../../../ui/layout/Rows.tsx'
import { useRefresh } from '../../../ui/state/use-refresh.ts'
import { EventRow } from '../../../widgets/event-list/index.ts'
import { usePerson } from '../../../widgets/people/index.ts'
import { NoteButton } from './NoteButton.tsx'
import { WaitingBadges } from './WaitingBadges.tsx'

/** The series' next date, or else the next of its host's other events. */
async function nextAfter(
  store: Store,
  { uri, host, viewer }: Pick<EventView, 'uri' | 'host' | 'viewer'>,
  series?: string,
) {
  const coming = (await hostedBy(store, host, viewer)).filter(
    (each) =>
      each.uri !== uri && !each.event.parent && !hasEnded(each.event, Date.now()) && !isCalledOff(each.event.status),
  )
  return coming.find(({ event }) => series && event.series?.uri === series) ?? coming[0]
}

/** What an event that has ended leads on to: thanks and photos, its badge, and the next date. */
export function Afterwards({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const { uri, host, viewer, event, answer } = shown
  const { name } = usePerson(host)
  const next = useStored(nextAfter, { uri, host, viewer }, event.series?.uri)
  // The index lists no unlisted date, and a card does not say which series it is in.
  useRefresh(
    ['hosted', host, !event.listed],
    () => refreshHostedEvents(network, host, { unlistedToo: !event.listed }),
    {
      enabled: !!event.series && viewer !== host,
    },
  )
  const part = can(viewer, 'announce', shown) ? 'host' : answer.status === 'going' ? 'guest' : 'visitor'
  const isNextDate = !!event.series && next?.event.series?.uri === event.series.uri
  const isOwner = can(viewer, 'edit', shown)
  if (part === 'visitor' && !next) return null
  return (
    <Card>
      {part !== 'visitor' && (
        <>
          <h2>{t(`afterwards.${part}.title`)}</h2>
          <NoteButton shown={shown} icon={part === 'host' ? Heart : Camera} label={t(`afterwards.${part}.action`)} />
        </>
      )}
      <WaitingBadges eventUri={uri} />
      {isOwner && (
        <Rows>
          <Row icon={Award} label={t('afterwards.giveBadge')} to="/badges/give" />
          {!isNextDate && <Row icon={CalendarPlus} label={t('afterwards.again')} to={`${eventPath(uri)}/copy`} />}
        </Rows>
      )}
      {next && (
        <>
          <h2>{isNextDate ? t('afterwards.nextDate') : t('afterwards.nextBy', { name })}</h2>
          <EventRow card={next.card} dated tile />
        </>
      )}
    </Card>
  )
}

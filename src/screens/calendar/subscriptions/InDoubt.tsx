import { CalendarX } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { eventPath } from '../../../domain/records/paths.ts'
import { useStored } from '../../../services/stored/index.ts'
import { device } from '../../../store/device.ts'
import type { FeedRow } from '../../../store/engine/feed-rows.ts'
import { cancelInDoubt, eventsInDoubt } from '../../../store/subscription/in-doubt.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Link } from '../../../ui/controls/Link.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Notice } from '../../../ui/display/Pill.tsx'
import { useAction } from '../../../ui/state/use-action.ts'
import { describeWhen } from '../../../widgets/event-list/index.ts'
import { feedContext } from './refresh.ts'

/** A feed that has emptied leaves every event in doubt. The next ones show as these are settled. */
const SHOWN = 3

/** Names the host's events that their feed has dropped, where that may not mean that they are off. */
export function InDoubt({ feed }: { feed: FeedRow }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const events = useStored(eventsInDoubt, feed.id) ?? []
  const { mutate: cancel } = useAction((entryId: string) =>
    cancelInDoubt(device, feed.id, entryId, feedContext(feed), Date.now()),
  )
  return events.slice(0, SHOWN).map(({ entryId, eventUri, event }) => (
    <Notice key={entryId} tone="warning" icon={CalendarX} title={t('feeds.doubt.title')}>
      <p>
        <Link to={eventPath(eventUri)}>{event.name}</Link> · {describeWhen(event, formats, t).date}
      </p>
      <p>{t('feeds.doubt.text')}</p>
      <Button tone="danger" onClick={() => cancel(entryId)}>
        {t('feeds.doubt.cancel')}
      </Button>
    </Notice>
  ))
}

import { CalendarX } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { eventPath } from '../../../domain/records/paths.ts'
import { useStored } from '../../../services/stored/index.ts'
import type { ConnectionRow } from '../../../store/connection/connections.ts'
import { cancelEvent, deletedThere } from '../../../store/connection/standings.ts'
import { device } from '../../../store/device.ts'
import { Actions, Button } from '../../../ui/controls/Button.tsx'
import { Link } from '../../../ui/controls/Link.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Notice } from '../../../ui/display/Pill.tsx'
import { useAction } from '../../../ui/state/use-action.ts'
import { describeWhen } from '../../../widgets/event-list/index.ts'
import { statusLabels } from '../../event/page/index.ts'

/** Asks about each of the host's events that they deleted at the provider. */
export function DeletedThere({ row, onPutBack }: { row: ConnectionRow; onPutBack: (uri: string) => void }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const { account, provider } = row
  const events = useStored(deletedThere, account, provider) ?? []
  const { mutate: cancel } = useAction((uri: string) => cancelEvent(device, account, uri, statusLabels(t), Date.now()))
  const title = t('connections.deleted.title', { name: t(`connections.name.${provider}`) })
  return events.map(({ uri, event }) => (
    <Notice key={uri} tone="warning" icon={CalendarX} title={title}>
      <p>
        <Link to={eventPath(uri)}>{event.name}</Link> · {describeWhen(event, formats, t).date}
      </p>
      <p>{t('connections.deleted.text')}</p>
      <Actions>
        <Button onClick={() => onPutBack(uri)}>{t('connections.deleted.putBack')}</Button>
        <Button tone="danger" onClick={() => cancel(uri)}>
          {t('connections.deleted.cancel')}
        </Button>
      </Actions>
    </Notice>
  ))
}

import { UsersRound } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { namedGroupOf } from '../../../domain/collection/membership.ts'
import { collectionPath } from '../../../domain/records/paths.ts'
import { useStored } from '../../../services/stored/index.ts'
import { possiblePresenters, presenterOf } from '../../../store/collection/collections.ts'
import { device } from '../../../store/device.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { refreshRecord } from '../../../sync/catch-up/reconcile.ts'
import { network } from '../../../sync/device-network.ts'
import { Choice } from '../../../ui/controls/Choice.tsx'
import { Link } from '../../../ui/controls/Link.tsx'
import { Row } from '../../../ui/layout/Rows.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { useRefresh } from '../../../ui/state/use-refresh.ts'
import styles from './EventPage.module.css'
import { statusLabels } from './status-labels.ts'
/** The group that presents an event, once it is known to agree. */
export function PresentedBy({ shown: { uri, viewer, value } }: { shown: EventView }) {
  const { t } = useTranslation()
  const named = namedGroupOf(value)
  const group = useStored(presenterOf, uri, viewer)
  useRefresh(['group record', named], () => refreshRecord(network, named ?? ''), { enabled: !!named })
  if (!group) return null
  return (
    <Link to={collectionPath(group.uri)} className={styles.host}>
      <UsersRound />
      {t('groups.presentedBy', { name: group.name })}
    </Link>
  )
}

/** Lets the owner name one of the groups that would agree. In a series, that goes for every date. */
export function PresenterRow({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const { uri: eventUri, viewer: account, value, event } = shown
  const groups = useStored(possiblePresenters, eventUri, account) ?? []
  const [open, setOpen] = useState(false)
  const named = groups.find(({ uri }) => uri === namedGroupOf(value))
  const choose = async (groupUri: string) => {
    const { setPresenter } = await import('../../../store/event/host-changes.ts')
    const scope = event.series ? 'all' : 'this'
    await setPresenter(
      device,
      { account, eventUri, labels: statusLabels(t), scope, groupUri: groupUri || undefined },
      Date.now(),
    )
  }
  if (!groups.length) return null
  return (
    <Row
      icon={UsersRound}
      label={t('groups.presenter')}
      detail={named?.name ?? t('groups.noPresenter')}
      onClick={() => setOpen(true)}
      opensSheet
    >
      {open && (
        <Sheet title={t('groups.presenter')} onClose={() => setOpen(false)}>
          <Choice
            look="cards"
            label={t('groups.presenterHint')}
            value={named?.uri ?? ''}
            onChange={(chosen) => void choose(chosen).catch(reportFailure)}
            options={[
              { value: '', label: t('groups.noPresenter') },
              ...groups.map(({ uri, name }) => ({ value: uri, label: name })),
            ]}
          />
        </Sheet>
      )}
    </Row>
  )
}

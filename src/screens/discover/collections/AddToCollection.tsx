import { ListPlus, Plus } from 'lucide-react'
import { Fragment, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { COLLECTION_LIMITS } from '../../../domain/collection/collection.ts'
import { ownSeries } from '../../../domain/notices/series.ts'
import { useAccount } from '../../../services/session/index.ts'
import { isCollectable } from '../../../store/collection/collections.ts'
import {
  addToCollection,
  CollectionFullError,
  createCollection,
  type Naming,
  removeFromCollection,
  setListed,
} from '../../../store/collection/commands.ts'
import { device } from '../../../store/device.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Switch } from '../../../ui/controls/Choice.tsx'
import { Row } from '../../../ui/layout/Rows.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { NamingForm } from './NamingForm.tsx'
import { useCollectionsBy } from './use-collections.ts'

function Memberships({ account, shown }: { account: string; shown: EventView }) {
  const { t } = useTranslation()
  const collections = useCollectionsBy(account)
  const [creating, setCreating] = useState(false)
  const [isFull, setFull] = useState(false)
  if (!collections) return null
  const series = ownSeries(shown.uri, shown.event.series?.uri)
  const attempt = (change: Promise<void>) => {
    setFull(false)
    change.catch((error: unknown) => (error instanceof CollectionFullError ? setFull(true) : reportFailure(error)))
  }
  const toggle = (uri: string, on: boolean) =>
    attempt(
      on ? addToCollection(device, uri, shown, Date.now()) : removeFromCollection(device, uri, shown.uri, Date.now()),
    )
  const create = async (naming: Naming) => {
    await addToCollection(device, await createCollection(device, account, naming, Date.now()), shown, Date.now())
    setCreating(false)
  }
  if (!collections.length || creating) return <NamingForm onSave={create} />
  return (
    <>
      {collections.map(({ uri, name, eventUris, seriesUris }) => (
        <Fragment key={uri}>
          <Switch label={name} checked={eventUris.includes(shown.uri)} onChange={(on) => toggle(uri, on)} />
          {series && (
            <Switch
              label={t('groups.everyDateIn', { name })}
              checked={seriesUris.includes(series)}
              onChange={(on) => attempt(setListed(device, uri, 'series', series, on, Date.now()))}
            />
          )}
        </Fragment>
      ))}
      {isFull && (
        <p role="alert">
          {t('collections.full', { most: COLLECTION_LIMITS.events, series: COLLECTION_LIMITS.series })}
        </p>
      )}
      <Button icon={Plus} onClick={() => setCreating(true)}>
        {t('collections.new')}
      </Button>
    </>
  )
}

export function AddToCollection({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const account = useAccount()
  const [open, setOpen] = useState(false)
  if (!account || !isCollectable(shown)) return null
  return (
    <Row icon={ListPlus} label={t('collections.add')} onClick={() => setOpen(true)} opensSheet>
      {open && (
        <Sheet title={t('collections.add')} onClose={() => setOpen(false)}>
          <Memberships account={account} shown={shown} />
        </Sheet>
      )}
    </Row>
  )
}

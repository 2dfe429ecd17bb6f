import { Pencil, Trash2 } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { useNavigate } from 'react-router'
import type { ShownCollection } from '../../../store/collection/collections.ts'
import {
  addToCollection,
  deleteCollection,
  removeFromCollection,
  renameCollection,
} from '../../../store/collection/commands.ts'
import { device } from '../../../store/device.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { CALENDARS_PATH } from '../../../store/subscription/feeds.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Switch } from '../../../ui/controls/Choice.tsx'
import { Disclosure } from '../../../ui/layout/Page.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { reportFailure, toastWithUndo } from '../../../ui/layout/toast.ts'
import { NamingForm } from './NamingForm.tsx'

interface EditProps {
  collection: ShownCollection
  events: EventView[]
}

function Members({ collection: { uri, eventUris }, events }: EditProps) {
  const { t } = useTranslation()
  // One that is switched off stays listed, so that it can be switched on again.
  const [listed] = useState(events)
  const toggle = (shown: EventView, on: boolean) =>
    on ? addToCollection(device, uri, shown, Date.now()) : removeFromCollection(device, uri, shown.uri, Date.now())
  if (!listed.length) return null
  return (
    <Disclosure title={t('collections.members')}>
      {listed.map((shown) => (
        <Switch
          key={shown.uri}
          label={shown.event.name}
          checked={eventUris.includes(shown.uri)}
          onChange={(on) => void toggle(shown, on).catch(reportFailure)}
        />
      ))}
    </Disclosure>
  )
}

export function EditButton({ collection, events }: EditProps) {
  const { t } = useTranslation()
  const navigate = useNavigate()
  const [open, setOpen] = useState(false)
  const remove = async () => {
    await navigate(CALENDARS_PATH, { replace: true })
    const undo = await deleteCollection(device, collection, Date.now())
    toastWithUndo(t('collections.deleted', { name: collection.name }), undo)
  }
  return (
    <>
      <Button icon={Pencil} onClick={() => setOpen(true)}>
        {t('collections.edit')}
      </Button>
      {open && (
        <Sheet title={t('collections.edit')} onClose={() => setOpen(false)}>
          <NamingForm
            initial={collection}
            onSave={(naming) => renameCollection(device, collection.uri, naming, Date.now()).then(() => setOpen(false))}
          />
          <Members collection={collection} events={events} />
          <Button icon={Trash2} tone="danger" onClick={() => void remove().catch(reportFailure)}>
            {t('collections.delete')}
          </Button>
        </Sheet>
      )}
    </>
  )
}

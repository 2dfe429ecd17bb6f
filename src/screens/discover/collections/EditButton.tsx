import { EyeOff, Pencil, Trash2, X } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { useNavigate } from 'react-router'
import { isObject } from '../../../lib/json.ts'
import type { LapsedMember, ShownCollection } from '../../../store/collection/collections.ts'
import {
  addToCollection,
  deleteCollection,
  removeFromCollection,
  renameCollection,
  setListed,
} from '../../../store/collection/commands.ts'
import { device } from '../../../store/device.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { CALENDARS_PATH } from '../../../store/subscription/feeds.ts'
import { Actions, Button } from '../../../ui/controls/Button.tsx'
import { Switch } from '../../../ui/controls/Choice.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Disclosure } from '../../../ui/layout/Page.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { reportFailure, toastWithUndo } from '../../../ui/layout/toast.ts'
import { EditOrganisers } from './GroupPeople.tsx'
import { NamingForm } from './NamingForm.tsx'

export interface Contents {
  collection: ShownCollection
  events: EventView[]
  lapsed: LapsedMember[]
}

function Members({ collection: { uri, eventUris, seriesUris }, events, lapsed }: Contents) {
  const { t } = useTranslation()
  // One that is switched off stays listed, so that it can be switched on again.
  const [listed] = useState(events.filter((shown) => eventUris.includes(shown.uri)))
  const [series] = useState(
    seriesUris.map((each) => [each, events.find(({ event }) => event.series?.uri === each)?.event.name]),
  )
  const toggle = (shown: EventView, on: boolean) =>
    on ? addToCollection(device, uri, shown, Date.now()) : removeFromCollection(device, uri, shown.uri, Date.now())
  if (!listed.length && !series.length && !lapsed.length) return null
  return (
    <Disclosure title={t('collections.members')}>
      {series.map(([each = '', name]) => (
        <Switch
          key={each}
          label={name ? t('groups.everyDateOf', { name }) : t('groups.endedSeries')}
          checked={seriesUris.includes(each)}
          onChange={(on) => void setListed(device, uri, 'series', each, on, Date.now()).catch(reportFailure)}
        />
      ))}
      {listed.map((shown) => (
        <Switch
          key={shown.uri}
          label={shown.event.name}
          checked={eventUris.includes(shown.uri)}
          onChange={(on) => void toggle(shown, on).catch(reportFailure)}
        />
      ))}
      {lapsed.length > 0 && (
        <Notice icon={EyeOff} title={t('collections.lapsed.title')}>
          <Actions>
            {lapsed.map(({ uri: eventUri, name }) => (
              <Button
                key={eventUri}
                icon={X}
                onClick={() => void removeFromCollection(device, uri, eventUri, Date.now()).catch(reportFailure)}
              >
                {name ? t('collections.lapsed.remove', { name }) : t('collections.lapsed.removeUnnamed')}
              </Button>
            ))}
          </Actions>
        </Notice>
      )}
    </Disclosure>
  )
}

export function EditButton(contents: Contents) {
  const { collection } = contents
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
            initial={{ ...collection, image: isObject(collection.value.image) ? collection.value.image : undefined }}
            onSave={(naming) => renameCollection(device, collection.uri, naming, Date.now()).then(() => setOpen(false))}
          />
          <Members {...contents} />
          <EditOrganisers group={collection} />
          <Button icon={Trash2} tone="danger" onClick={() => void remove().catch(reportFailure)}>
            {t('collections.delete')}
          </Button>
        </Sheet>
      )}
    </>
  )
}

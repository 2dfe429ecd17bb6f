import { Megaphone } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { Edit } from '../../../domain/editing/draft.ts'
import { placeLabel } from '../../../domain/place/place.ts'
import { sameJson } from '../../../lib/json.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { inSession } from '../../../ui/browser/session-storage.ts'
import { Actions, Button } from '../../../ui/controls/Button.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { describeWhenForOthers } from '../../../widgets/event-list/index.ts'
import { NoteButton } from './NoteButton.tsx'
const CHANGES = ['time', 'place', 'both'] as const
const keyFor = (eventUri: string) => `announce ${eventUri}`

/** Has the event's page offer an announcement, if an edit has changed the time or the place. */
export function offerToAnnounce(eventUri: string, { before, after }: Edit): void {
  const [time, place] = [!sameJson(before.when, after.when), !sameJson(before.place, after.place)]
  if (time || place)
    inSession((storage) => storage.setItem(keyFor(eventUri), time && place ? 'both' : time ? 'time' : 'place'))
}

export function AnnounceOffer({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const { uri, event, answered, counts } = shown
  const { date, time } = describeWhenForOthers(event, useFormats(), t)
  const [change, setChange] = useState(() =>
    inSession((storage) => CHANGES.find((each) => each === storage.getItem(keyFor(uri)))),
  )
  const dismiss = () => {
    inSession((storage) => storage.removeItem(keyFor(uri)))
    setChange(undefined)
  }
  if (!change || !(answered || counts.going + counts.interested)) return null
  const lines = [
    change !== 'place' && t('notes.offer.newTime', { when: [date, time].filter(Boolean).join(', ') }),
    change !== 'time' && event.place && t('notes.offer.newPlace', { place: placeLabel(event.place) }),
  ]
  return (
    <Notice role="status" icon={Megaphone} title={t(`notes.offer.${change}`)}>
      <Actions>
        <NoteButton
          shown={shown}
          label={t('notes.offer.action')}
          suggested={lines.filter(Boolean).join('\n')}
          onClosed={dismiss}
        />
        <Button tone="quiet" onClick={dismiss}>
          {t('notes.offer.notNow')}
        </Button>
      </Actions>
    </Notice>
  )
}

import { useQuery } from '@tanstack/react-query'
import { Clock, MapPin, MapPinOff, Pencil } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { type PlaceDraft, placeDraft } from '../../../domain/editing/draft.ts'
import { pinAfterTyping, withTyped } from '../../../domain/editing/pin.ts'
import { countries } from '../../../domain/place/countries.ts'
import type { PinnedPlace } from '../../../domain/place/towns.ts'
import type { Point } from '../../../lib/geo/sphere.ts'
import { sameClocks } from '../../../lib/time/zones.ts'
import { useNow } from '../../../ui/browser/environment.ts'
import { Actions, Button } from '../../../ui/controls/Button.tsx'
import { FieldRow, SelectField, TextField } from '../../../ui/controls/Field.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { MapOnRequest, PlaceMap } from '../../../widgets/map/index.ts'
import { bundledTowns, PlaceSearch } from '../../../widgets/places/index.ts'
import { useUnfolding } from './Fold.tsx'
import { PinSheet } from './PinSheet.tsx'
import type { SectionProps } from './section.ts'

function ZoneSuggestion({ draft: { when }, change, point }: SectionProps & { point: Point }) {
  const { t } = useTranslation()
  const now = useNow()
  const { data: timezone } = useQuery({
    queryKey: ['zone', point],
    queryFn: async () => (await import('@photostructure/tz-lookup')).default(point.lat, point.lon),
    networkMode: 'always',
  })
  if (!timezone || sameClocks(timezone, when.timezone, now)) return null
  return (
    <Notice tone="warning" role="status" icon={Clock} title={t('editor.zoneDiffers')}>
      <Button onClick={() => change({ when: { ...when, timezone } })}>{t('editor.useZone')}</Button>
    </Notice>
  )
}

export function PlaceFields(section: SectionProps) {
  const { draft, change, errorOf } = section
  const { place } = draft
  const { t, i18n } = useTranslation()
  const [pinning, setPinning] = useState(false)
  const [showsAddress, setShowsAddress] = useUnfolding(section.hasProblem('country'))
  const address = [place.street, place.locality, place.region].filter(Boolean).join(', ')
  const [typing, setTyping] = useState<{ from: PlaceDraft; to: PlaceDraft }>()
  // The place as it was before its address was typed over, unless something else has set it since.
  const pinned = typing?.to === place ? typing.from : place
  const fate = pinAfterTyping(pinned, place)
  const type = (fields: Partial<PlaceDraft>) => {
    const to = withTyped(pinned, { ...place, ...fields })
    change({ place: to })
    setTyping({ from: pinned, to })
  }
  const setPinned = (next: PlaceDraft) => {
    change({ place: next })
    setPinning(false)
  }
  // Choosing a town or a street leaves the venue's name as it was typed.
  const pick = (found: PinnedPlace) => setPinned({ ...placeDraft(found), name: found.name ?? place.name })
  const pin = async (point: Point) => {
    const town = place.locality ? undefined : (await bundledTowns()).nearest(point)
    setPinned({ ...place, locality: town?.locality ?? place.locality, country: town?.country ?? place.country, point })
  }
  const line = (field: Exclude<keyof PlaceDraft, 'point'>) => ({
    label: t(`editor.place.${field}`),
    value: place[field],
    onChange: (text: string) => type({ [field]: text }),
    autoComplete: 'off',
  })
  const options = countries(i18n.language).map(({ code, name }) => ({ value: code, label: name }))
  return (
    <>
      <PlaceSearch label={t('editor.findPlace')} onPick={pick} secret={!!draft.sealed} />
      {place.point && (
        <MapOnRequest secret={!!draft.sealed}>
          <PlaceMap {...place.point} label={t('event.map')} />
        </MapOnRequest>
      )}
      <Actions>
        <Button icon={MapPin} aria-haspopup="dialog" onClick={() => setPinning(true)}>
          {t(place.point ? 'editor.pin.move' : 'editor.pin.title')}
        </Button>
        {place.point && (
          <Button icon={MapPinOff} onClick={() => change({ place: { ...place, point: undefined } })}>
            {t('editor.pin.remove')}
          </Button>
        )}
      </Actions>
      {draft.sealed && <small className="muted">{t('sealed.placeStaysHere')}</small>}
      {place.point && <ZoneSuggestion {...section} point={place.point} />}
      <TextField {...line('name')} />
      <Button icon={Pencil} aria-expanded={showsAddress} onClick={() => setShowsAddress(!showsAddress)}>
        {address || t('editor.typeAddress')}
      </Button>
      {showsAddress && (
        <>
          <TextField {...line('street')} />
          <FieldRow>
            <TextField {...line('locality')} />
            <TextField {...line('region')} />
          </FieldRow>
          <FieldRow>
            <TextField {...line('postalCode')} />
            <SelectField
              {...line('country')}
              options={[{ value: '', label: '' }, ...options]}
              error={errorOf('country')}
            />
          </FieldRow>
        </>
      )}
      {fate === 'kept' && (
        <Notice role="status" icon={MapPin} title={t('editor.pin.kept.title')}>
          <p>{t('editor.pin.kept.text')}</p>
        </Notice>
      )}
      {fate === 'removed' && (
        <Notice tone="warning" role="status" icon={MapPinOff} title={t('editor.pin.removed.title')}>
          <p>{t('editor.pin.removed.text', { town: pinned.locality })}</p>
          <Button onClick={() => setPinned({ ...place, point: pinned.point })}>{t('editor.pin.removed.undo')}</Button>
        </Notice>
      )}
      {pinning && (
        <PinSheet
          start={place.point}
          onPin={(point) => void pin(point).catch(reportFailure)}
          onClose={() => setPinning(false)}
        />
      )}
    </>
  )
}

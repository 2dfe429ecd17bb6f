import { useTranslation } from 'react-i18next'
import { DISTANCES_KM } from '../../../domain/discover/filters.ts'
import { placeLabel } from '../../../domain/place/place.ts'
import { Actions, Button } from '../../../ui/controls/Button.tsx'
import { Chip } from '../../../ui/controls/Chip.tsx'
import { FieldRow, SelectField, TextField } from '../../../ui/controls/Field.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { PlaceSearch } from '../../../widgets/places/index.ts'
import { type searcher, useSearcher } from './searcher.ts'
import { SubscribeToSearch } from './SubscribeToSearch.tsx'
import type { FilterState } from './use-filters.ts'

const popularTags = (api: ReturnType<typeof searcher>) => api.popularTags()

export function FilterSheet({ filters, viewer, change, onClose }: FilterState & { onClose: () => void }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const tags = useSearcher('tags', true, popularTags) ?? []
  const dayField = (name: 'from' | 'to') => (
    <TextField
      type="date"
      label={t(`discover.filter.${name}`)}
      defaultValue={filters[name]}
      onChange={(day) => change({ [name]: day, when: undefined })}
    />
  )
  return (
    <Sheet title={t('discover.filters')} onClose={onClose}>
      <PlaceSearch
        label={t('discover.filter.near')}
        resting={filters.near === 'me' ? t('discover.filter.nearMe') : filters.place}
        onPick={(place) => change({ near: place.point, place: placeLabel(place) })}
      />
      <SelectField
        label={t('discover.filter.distance')}
        hint={t(viewer.origin ? 'discover.filter.onlineStays' : 'discover.filter.placeFirst')}
        disabled={!viewer.origin}
        value={String(filters.km ?? '')}
        onChange={(km) => change({ km: Number(km) || undefined })}
        options={[
          { value: '', label: t('discover.filter.anyDistance') },
          ...DISTANCES_KM.map((km) => ({
            value: String(km),
            label: t('discover.filter.within', { distance: formats.distance(km * 1000) }),
          })),
        ]}
      />
      <FieldRow>
        {dayField('from')}
        {dayField('to')}
      </FieldRow>
      <Actions role="group" aria-label={t('editor.tags')}>
        {tags.map((tag) => (
          <Chip
            key={tag}
            aria-pressed={filters.tag === tag}
            onClick={() => change({ tag: filters.tag === tag ? undefined : tag })}
          >
            #{tag}
          </Chip>
        ))}
      </Actions>
      <SubscribeToSearch filters={filters} viewer={viewer} />
      <Button tone="primary" onClick={onClose}>
        {t('discover.filter.done')}
      </Button>
    </Sheet>
  )
}

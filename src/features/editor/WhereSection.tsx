import { useTranslation } from 'react-i18next'
import type { PlaceDraft } from '../../core/editing/draft.ts'
import { countries } from '../../core/geo/countries.ts'
import { MODES } from '../../core/records/event.ts'
import { Choice } from '../../ui/Choice.tsx'
import { FieldRow, SelectField, TextField } from '../../ui/Field.tsx'
import { Card } from '../../ui/Page.tsx'
import type { SectionProps } from './section.ts'

function PlaceFields({ draft: { place }, change, errorOf }: SectionProps) {
  const { t, i18n } = useTranslation()
  const line = (field: Exclude<keyof PlaceDraft, 'point'>) => ({
    label: t(`editor.place.${field}`),
    value: place[field],
    // Coordinates that another app wrote belong to the old address.
    onChange: (text: string) =>
      change({ place: { ...place, [field]: text, point: field === 'name' ? place.point : undefined } }),
    autoComplete: 'off',
  })
  const options = countries(i18n.language).map(({ code, name }) => ({ value: code, label: name }))
  return (
    <>
      <TextField {...line('name')} />
      <TextField {...line('street')} />
      <FieldRow>
        <TextField {...line('locality')} />
        <TextField {...line('region')} />
      </FieldRow>
      <FieldRow>
        <TextField {...line('postalCode')} />
        <SelectField {...line('country')} options={[{ value: '', label: '' }, ...options]} error={errorOf('country')} />
      </FieldRow>
    </>
  )
}

export function WhereSection(section: SectionProps) {
  const { t } = useTranslation()
  const { draft, change, errorOf } = section
  return (
    <Card>
      <h2>{t('editor.where')}</h2>
      <Choice
        look="segments"
        label={t('editor.mode')}
        value={draft.mode}
        onChange={(mode) => change({ mode })}
        options={MODES.map((value) => ({ value, label: t(`mode.${value}`) }))}
      />
      {draft.mode !== 'virtual' && <PlaceFields {...section} />}
      {draft.mode !== 'inperson' && (
        <TextField
          label={t('editor.joinLink')}
          hint={t('editor.joinLinkHint')}
          error={errorOf('joinLink')}
          value={draft.joinLink}
          onChange={(joinLink) => change({ joinLink })}
          inputMode="url"
          autoCapitalize="none"
        />
      )}
    </Card>
  )
}

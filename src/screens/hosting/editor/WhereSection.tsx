import { MapPin } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { MODES } from '../../../domain/event/event.ts'
import { Choice } from '../../../ui/controls/Choice.tsx'
import { TextField } from '../../../ui/controls/Field.tsx'
import { PlaceFields } from './PlaceFields.tsx'
import { Fold } from './Fold.tsx'
import type { SectionProps } from './section.ts'

export function WhereSection(section: SectionProps) {
  const { t } = useTranslation()
  const { draft, change, errorOf } = section
  const { mode, place } = draft
  const where = [
    mode !== 'virtual' &&
      ([place.name || place.street, place.locality].filter(Boolean).join(', ') ||
        (place.point && t('event.pinnedPlace'))),
    mode !== 'inperson' && t('mode.virtual'),
  ]
  return (
    <Fold
      icon={MapPin}
      label={t('editor.where')}
      value={where.filter(Boolean).join(' · ') || t('editor.summary.noPlace')}
      hasProblem={section.hasProblem('country', 'joinLink')}
    >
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
    </Fold>
  )
}

import { useTranslation } from 'react-i18next'
import { MODES } from '../../../domain/event/event.ts'
import { Choice } from '../../../ui/controls/Choice.tsx'
import { TextField } from '../../../ui/controls/Field.tsx'
import { Card } from '../../../ui/layout/Page.tsx'
import { PlaceFields } from './PlaceFields.tsx'
import type { SectionProps } from './section.ts'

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

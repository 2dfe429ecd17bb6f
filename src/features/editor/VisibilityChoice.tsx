import { useTranslation } from 'react-i18next'
import { Choice } from '../../ui/Choice.tsx'

export function VisibilityChoice({ listed, onChange }: { listed: boolean; onChange: (listed: boolean) => void }) {
  const { t } = useTranslation()
  return (
    <Choice
      look="cards"
      label={t('visibility.question')}
      value={listed ? 'public' : 'unlisted'}
      onChange={(choice) => onChange(choice === 'public')}
      options={(['public', 'unlisted'] as const).map((value) => ({
        value,
        label: t(`visibility.${value}`),
        description: t(`visibility.explained.${value}`),
      }))}
    />
  )
}

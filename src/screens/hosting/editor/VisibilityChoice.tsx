import { useTranslation } from 'react-i18next'
import { AUDIENCES, type Audience } from '../../../domain/sealed/seal.ts'
import { Choice } from '../../../ui/controls/Choice.tsx'

const OPEN_LEVELS = ['public', 'unlisted'] as const

interface VisibilityChoiceProps {
  listed: boolean
  sealed?: Audience
  onChange: (listed: boolean, sealed?: Audience) => void
  /** Offers the encrypted levels too. */
  sealable?: boolean
}

export function VisibilityChoice({ listed, sealed, onChange, sealable }: VisibilityChoiceProps) {
  const { t } = useTranslation()
  return (
    <Choice
      look="cards"
      label={t('visibility.question')}
      value={sealed ?? (listed ? 'public' : 'unlisted')}
      onChange={(choice) =>
        onChange(
          choice === 'public',
          AUDIENCES.find((audience) => audience === choice),
        )
      }
      options={[...OPEN_LEVELS, ...(sealable ? AUDIENCES : [])].map((value) => ({
        value,
        label: t(`visibility.${value}`),
        description: t(`visibility.explained.${value}`),
      }))}
    />
  )
}

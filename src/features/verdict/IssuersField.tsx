import { useTranslation } from 'react-i18next'
import { TextField } from '../../ui/Field.tsx'
import { Disclosure } from '../../ui/Page.tsx'

/** Names the accounts whose signatures count as the host's. */
export function IssuersField({
  value,
  onChange,
  error,
}: {
  value: string
  onChange: (text: string) => void
  error?: string
}) {
  const { t } = useTranslation()
  return (
    <Disclosure title={t('signing.issuers.title')} open={!!value}>
      <TextField
        label={t('signing.issuers.label')}
        hint={t('signing.issuers.hint')}
        error={error}
        value={value}
        onChange={onChange}
        autoCapitalize="none"
        spellCheck={false}
      />
    </Disclosure>
  )
}

import { useTranslation } from 'react-i18next'
import { Switch } from '../../ui/controls/Choice.tsx'
import { TextField } from '../../ui/controls/Field.tsx'
import { Disclosure } from '../../ui/layout/Page.tsx'
import { useIssuer } from '../issuer/index.ts'

/** Names the accounts whose signatures count as the host's. */
export function IssuersField({
  value,
  onChange,
  error,
  onlyOthers,
}: {
  value: string
  onChange: (text: string) => void
  error?: string
  /** Something else decides whether this server's issuer is named. */
  onlyOthers?: boolean
}) {
  const { t } = useTranslation()
  const own = useIssuer()?.did
  const others = value.split(/[\s,]+/).filter((did) => did && did !== own)
  return (
    <Disclosure title={t('signing.issuers.title')} open={onlyOthers ? others.length > 0 : !!value}>
      {own && !onlyOthers && (
        <Switch
          label={t('signing.issuers.own')}
          checked={value.includes(own)}
          onChange={(on) => onChange([...others, ...(on ? [own] : [])].join(' '))}
        />
      )}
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

import { Plus } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { Actions, Button } from '../../../ui/controls/Button.tsx'
import { SelectField } from '../../../ui/controls/Field.tsx'
import { BadgeSheet } from './BadgeSheet.tsx'
import { useOwnBadges } from './own-badges.ts'
import { SealedWarning } from './SealedWarning.tsx'

interface BadgePickerProps {
  label: string
  account: string
  eventUri: string
  value: string | undefined
  onChange: (uri: string | undefined) => void
}

/** Chooses one of the account's badges for an event, or makes one. */
export function BadgePicker({ label, account, eventUri, value, onChange }: BadgePickerProps) {
  const { t } = useTranslation()
  const badges = useOwnBadges(account) ?? []
  const [creating, setCreating] = useState(false)
  const created = (uri: string) => {
    onChange(uri)
    setCreating(false)
  }
  return (
    <>
      <SealedWarning eventUri={eventUri} />
      <SelectField
        label={label}
        value={value ?? ''}
        onChange={(uri) => onChange(uri || undefined)}
        options={[
          { value: '', label: t('awarding.none') },
          ...badges.map(({ uri, name }) => ({ value: uri, label: name })),
        ]}
      />
      <Actions>
        <Button icon={Plus} onClick={() => setCreating(true)}>
          {t('awarding.new')}
        </Button>
      </Actions>
      {creating && (
        <BadgeSheet account={account} eventUri={eventUri} onSaved={created} onClose={() => setCreating(false)} />
      )}
    </>
  )
}

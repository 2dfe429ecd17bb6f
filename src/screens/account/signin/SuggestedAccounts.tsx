import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { useSetting } from '../../../services/stored/index.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Avatar } from '../../../ui/display/Avatar.tsx'
import { Section } from '../../../ui/layout/Page.tsx'
import { Row, Rows } from '../../../ui/layout/Rows.tsx'

const SHOWN_AT_FIRST = 3

/** Accounts that the Worker offers for trying the app. A real deployment has none. */
export function SuggestedAccounts({ onPick }: { onPick: (handle: string) => void }) {
  const { t } = useTranslation()
  const accounts = useSetting('network')?.suggestedAccounts ?? []
  const [all, setAll] = useState(false)
  if (!accounts.length) return null
  return (
    <Section title={t('signIn.suggested.title')}>
      <Rows>
        {accounts.slice(0, all ? undefined : SHOWN_AT_FIRST).map(({ handle, displayName, password }) => (
          <Row
            key={handle}
            picture={<Avatar seed={handle} name={displayName} />}
            label={displayName}
            detail={t('signIn.suggested.detail', { handle, password })}
            onClick={() => onPick(handle)}
          />
        ))}
      </Rows>
      {!all && accounts.length > SHOWN_AT_FIRST && (
        <Button tone="quiet" onClick={() => setAll(true)}>
          {t('common.showMore')}
        </Button>
      )}
    </Section>
  )
}

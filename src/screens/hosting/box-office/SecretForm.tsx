import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { Seller } from '../../../atproto/api/box-office.ts'
import { isApiKey } from '../../../domain/tickets/stripe.ts'
import { Actions, Button } from '../../../ui/controls/Button.tsx'
import { TextField } from '../../../ui/controls/Field.tsx'
import { Form } from '../../../ui/controls/Form.tsx'
import { Refusal } from '../../../widgets/issuer/index.ts'
import { useAdminChange } from '../ledger/index.ts'

/** A secret can be replaced or removed, but never read back. An API key that is pasted by mistake is not even sent. */
export function SecretForm({ seller, isSet }: { seller: Seller; isSet: boolean }) {
  const { t } = useTranslation()
  const [typed, setTyped] = useState('')
  const saving = useAdminChange(async (client, secret: string | undefined) => {
    await client.admin('setWebhookSecret', { seller, secret })
    setTyped('')
  })
  const secret = typed.trim()
  const isUsable = !!secret && !isApiKey(secret)
  return (
    <Form onSubmit={() => isUsable && saving.mutate(secret)}>
      <TextField
        label={t(`boxOffice.${seller}.secret`)}
        hint={isSet ? t('boxOffice.secretSaved') : undefined}
        error={isApiKey(secret) ? t('boxOffice.apiKey') : undefined}
        value={typed}
        onChange={setTyped}
        maxLength={256}
        autoComplete="off"
        autoCapitalize="none"
        spellCheck={false}
      />
      <Refusal error={saving.error} />
      <Actions>
        <Button type="submit" tone="primary" disabled={!isUsable || saving.isPending}>
          {t('boxOffice.saveSecret')}
        </Button>
        {isSet && (
          <Button tone="danger" onClick={() => saving.mutate(undefined)}>
            {t('boxOffice.disconnect')}
          </Button>
        )}
      </Actions>
    </Form>
  )
}

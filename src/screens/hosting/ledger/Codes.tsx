import { useTranslation } from 'react-i18next'
import type { AdminOutputs } from '../../../atproto/api/issuer-admin.ts'
import { useNow } from '../../../ui/browser/environment.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Pill } from '../../../ui/display/Pill.tsx'
import { Refusal } from '../../../widgets/issuer/index.ts'
import { CodeForm } from './CodeForm.tsx'
import { Entry, List } from './List.tsx'
import { NewCodes } from './NewCodes.tsx'
import { forgetCodes, useUnsavedCodes } from './unsaved-codes.ts'
import { useAdminChange, useAdminClient } from './use-admin.ts'

function CodeEntry({ code }: { code: AdminOutputs['listCodes']['items'][number] }) {
  const { t } = useTranslation()
  const [formats, now] = [useFormats(), useNow()]
  const { id, event, ticketType, hint, uses, maxUses, expiresAt, revokedAt } = code
  const revoking = useAdminChange((client) => client.admin('revokeCode', { id }))
  const end = revokedAt ? 'revoked' : expiresAt && expiresAt <= now ? 'expired' : undefined
  return (
    <Entry
      title={`${event} …${hint}`}
      facts={[
        ticketType,
        t('admin.codes.used', { uses, most: maxUses }),
        expiresAt && t('when.until', { date: formats.instant(expiresAt - 1, 'shortDate') }),
      ]}
    >
      {end ? (
        <Pill tone={end === 'revoked' ? 'danger' : 'warning'}>{t(`admin.codes.${end}`)}</Pill>
      ) : (
        <Button tone="danger" onClick={() => revoking.mutate(undefined)}>
          {t('admin.codes.revoke')}
        </Button>
      )}
      <Refusal error={revoking.error} />
    </Entry>
  )
}

export function Codes() {
  const client = useAdminClient()
  const unsaved = useUnsavedCodes(client)
  if (unsaved.length) return <NewCodes codes={unsaved} onDone={() => forgetCodes(client)} />
  return (
    <>
      <CodeForm />
      <List action="listCodes">{(code) => <CodeEntry code={code} />}</List>
    </>
  )
}

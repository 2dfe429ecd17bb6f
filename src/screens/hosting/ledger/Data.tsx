import { useMutation } from '@tanstack/react-query'
import { Download } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { resolveHandle } from '../../../atproto/identity/identity.ts'
import { readActor } from '../../../domain/records/read-links.ts'
import { network } from '../../../sync/device-network.ts'
import { download } from '../../../ui/browser/download.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { TextField } from '../../../ui/controls/Field.tsx'
import { Form } from '../../../ui/controls/Form.tsx'
import { Card } from '../../../ui/layout/Page.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { toast } from '../../../ui/layout/toast.ts'
import { Refusal } from '../../../widgets/issuer/index.ts'
import { useAdminChange, useAdminClient } from './use-admin.ts'

/** The DID of a typed handle. Anything else is left as it is, for the issuer to judge. */
export async function didOrText(typed: string): Promise<string> {
  const text = typed.trim()
  const actor = text.startsWith('at://') ? undefined : readActor(text)
  return (actor && !actor.startsWith('did:') ? await resolveHandle(network.index, actor) : actor) ?? text
}

/** Export, and the erasure of one person. */
export function Data() {
  const { t } = useTranslation()
  const issuer = useAdminClient()
  const [person, setPerson] = useState('')
  const [confirming, setConfirming] = useState(false)
  const exporting = useMutation({
    mutationFn: async () =>
      download(
        `${t(issuer.eventUri ? 'boxOffice.title' : 'admin.title')}.json`,
        'application/json',
        JSON.stringify(await issuer.exportAll()),
      ),
  })
  const erasing = useAdminChange(async (client) => {
    setConfirming(false)
    const who = /\S@/.test(person.trim()) ? { email: person.trim() } : { did: await didOrText(person) }
    toast({ message: t('admin.erase.done', { count: (await client.admin('erasePerson', who)).tickets }) })
    setPerson('')
  })
  return (
    <>
      <Card>
        <h2>{t('admin.export.title')}</h2>
        <p className="muted">{t('admin.export.text')}</p>
        <Refusal error={exporting.error} />
        <Button icon={Download} disabled={exporting.isPending} onClick={() => exporting.mutate()}>
          {t('admin.export.action')}
        </Button>
      </Card>
      <Card>
        <h2>{t('admin.erase.title')}</h2>
        <Form onSubmit={() => setConfirming(true)}>
          <TextField label={t('admin.erase.who')} value={person} onChange={setPerson} autoCapitalize="none" />
          <Refusal error={erasing.error} />
          <Button type="submit" tone="danger" disabled={!person.trim() || erasing.isPending}>
            {t('admin.erase.action')}
          </Button>
        </Form>
      </Card>
      {confirming && (
        <Sheet title={t('admin.erase.title')} onClose={() => setConfirming(false)}>
          <p>{t('admin.erase.text', { person })}</p>
          <Button tone="danger" onClick={() => erasing.mutate(undefined)}>
            {t('admin.erase.confirm')}
          </Button>
        </Sheet>
      )}
    </>
  )
}

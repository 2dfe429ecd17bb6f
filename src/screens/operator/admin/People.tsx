import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { Button } from '../../../ui/controls/Button.tsx'
import { TextField } from '../../../ui/controls/Field.tsx'
import { Form } from '../../../ui/controls/Form.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Card } from '../../../ui/layout/Page.tsx'
import { Refusal } from '../../../widgets/issuer/index.ts'
import { didOrText, Entry, List, useAdminChange } from '../../hosting/ledger/index.ts'

export function Denylist() {
  const { t } = useTranslation()
  const formats = useFormats()
  const [subject, setSubject] = useState('')
  const [note, setNote] = useState('')
  const denying = useAdminChange(async (client) => {
    await client.admin('deny', { subject: await didOrText(subject), note: note.trim() || undefined })
    setSubject('')
    setNote('')
  })
  const allowing = useAdminChange((client, denied: string) => client.admin('allow', { subject: denied }))
  return (
    <>
      <Card>
        <Form onSubmit={() => denying.mutate(undefined)}>
          <TextField
            label={t('admin.deny.subject')}
            hint={t('admin.deny.hint')}
            value={subject}
            onChange={setSubject}
            autoCapitalize="none"
          />
          <TextField label={t('admin.deny.note')} value={note} onChange={setNote} maxLength={200} />
          <Refusal error={denying.error ?? allowing.error} />
          <Button type="submit" tone="danger" disabled={!subject.trim() || denying.isPending}>
            {t('admin.deny.add')}
          </Button>
        </Form>
      </Card>
      <List action="listDenied">
        {(entry) => (
          <Entry title={entry.subject} facts={[entry.note, formats.instant(entry.createdAt, 'dateTime')]}>
            <Button onClick={() => allowing.mutate(entry.subject)}>{t('admin.deny.remove')}</Button>
          </Entry>
        )}
      </List>
    </>
  )
}

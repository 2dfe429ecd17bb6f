import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { MAX_CODES_AT_ONCE } from '../../../atproto/api/issuer-admin.ts'
import { formToLogic } from '../../../domain/tickets/rule-form.ts'
import { dayStart } from '../../../lib/time/wall-times.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { FieldRow, TextField } from '../../../ui/controls/Field.tsx'
import { Form } from '../../../ui/controls/Form.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Pill } from '../../../ui/display/Pill.tsx'
import { Card } from '../../../ui/layout/Page.tsx'
import { Refusal } from '../../../widgets/issuer/index.ts'
import { Entry, List } from './List.tsx'
import { NewCodes } from './NewCodes.tsx'
import { RuleSubjects } from './RuleSubjects.tsx'
import { useAdminChange } from './use-admin.ts'

const isCount = (text: string, most: number) => /^[1-9]\d*$/.test(text) && Number(text) <= most

export function Codes() {
  const { t } = useTranslation()
  const formats = useFormats()
  const [typed, setTyped] = useState({ event: '', count: '1', maxUses: '1', lastDay: '' })
  const [aturis, setAturis] = useState<string[]>([])
  const [tried, setTried] = useState(false)
  const event = typed.event.trim()
  const making = useAdminChange(async (client) => {
    const expiresAt = [dayStart(typed.lastDay, formats.zone, 1)].find((end) => typeof end === 'number')
    if (aturis.length) {
      await client.admin('saveRule', { name: event, rule: { aturis, create: formToLogic({ event }) } })
      // If the codes then fail, trying again must not add the rule twice.
      setAturis([])
    }
    const { codes } = await client.admin('createCodes', {
      event,
      count: Number(typed.count),
      maxUses: Number(typed.maxUses),
      expiresAt,
    })
    return codes.map((code) => ({ code, label: event }))
  })
  const revoking = useAdminChange((client, id: number) => client.admin('revokeCode', { id }))
  if (making.data) return <NewCodes codes={making.data} onDone={making.reset} />

  const problems: Partial<typeof typed> = {
    event: event ? undefined : t('editor.problem.required'),
    count: isCount(typed.count, MAX_CODES_AT_ONCE) ? undefined : t('admin.codes.range', { most: MAX_CODES_AT_ONCE }),
    maxUses: isCount(typed.maxUses, 1e6) ? undefined : t('admin.codes.range', { most: 1e6 }),
  }
  const field = (name: keyof typeof typed) => ({
    label: t(`admin.codes.${name}`),
    value: typed[name],
    onChange: (text: string) => setTyped({ ...typed, [name]: text }),
    error: tried ? problems[name] : undefined,
  })
  const make = () => {
    setTried(true)
    if (!Object.values(problems).some(Boolean)) making.mutate(undefined)
  }
  return (
    <>
      <Card>
        <Form onSubmit={make}>
          <TextField {...field('event')} hint={t('admin.codes.eventHint')} maxLength={100} />
          <FieldRow>
            <TextField {...field('count')} inputMode="numeric" />
            <TextField {...field('maxUses')} inputMode="numeric" />
            <TextField {...field('lastDay')} type="date" />
          </FieldRow>
          <h2>{t('admin.rule.gives')}</h2>
          <RuleSubjects aturis={aturis} onChange={setAturis} />
          <Refusal error={making.error} />
          <Button type="submit" tone="primary" disabled={making.isPending}>
            {t('admin.codes.make')}
          </Button>
        </Form>
      </Card>
      <Refusal error={revoking.error} />
      <List action="listCodes">
        {(code) => (
          <Entry
            title={`${code.event} …${code.hint}`}
            facts={[
              t('admin.codes.used', { uses: code.uses, most: code.maxUses }),
              code.expiresAt && t('when.until', { date: formats.instant(code.expiresAt - 1, 'shortDate') }),
            ]}
          >
            {code.revokedAt ? (
              <Pill tone="danger">{t('admin.codes.revoked')}</Pill>
            ) : (
              <Button tone="danger" onClick={() => revoking.mutate(code.id)}>
                {t('admin.codes.revoke')}
              </Button>
            )}
          </Entry>
        )}
      </List>
    </>
  )
}

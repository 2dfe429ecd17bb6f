import { CircleAlert } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { MAX_CODES_AT_ONCE } from '../../../atproto/api/issuer-admin.ts'
import { dayStart } from '../../../lib/time/wall-times.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { FieldRow, TextField } from '../../../ui/controls/Field.tsx'
import { Form } from '../../../ui/controls/Form.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Card, Disclosure } from '../../../ui/layout/Page.tsx'
import { Refusal } from '../../../widgets/issuer/index.ts'
import { RuleSubjects } from './RuleSubjects.tsx'
import { keepCodes } from './unsaved-codes.ts'
import { useAdminChange, useAdminClient } from './use-admin.ts'

const MAX_USES = 1e6

const isCount = (text: string, most: number) => /^[1-9]\d*$/.test(text) && Number(text) <= most

export function CodeForm() {
  const { t } = useTranslation()
  const { zone } = useFormats()
  const { eventUri } = useAdminClient()
  const [typed, setTyped] = useState({ event: '', count: '1', maxUses: '1', lastDay: '' })
  const [aturis, setAturis] = useState<string[]>([])
  const [tried, setTried] = useState(false)
  const event = typed.event.trim()
  const making = useAdminChange(async (client, evenIfEmpty: boolean) => {
    if (!evenIfEmpty && !aturis.length && !(await client.admin('previewCodes', { event })).aturis.length)
      return { givesNothing: true }
    const { codes } = await client.admin('createCodes', {
      event,
      aturis,
      count: Number(typed.count),
      maxUses: Number(typed.maxUses),
      expiresAt: [dayStart(typed.lastDay, zone, 1)].find((end) => typeof end === 'number'),
    })
    keepCodes(
      client,
      codes.map((code) => ({ code, label: event })),
    )
    return { givesNothing: false }
  })

  const problems: Partial<typeof typed> = {
    event: event ? undefined : t('editor.problem.required'),
    count: isCount(typed.count, MAX_CODES_AT_ONCE) ? undefined : t('admin.codes.range', { most: MAX_CODES_AT_ONCE }),
    maxUses: isCount(typed.maxUses, MAX_USES) ? undefined : t('admin.codes.range', { most: MAX_USES }),
  }
  const field = (name: keyof typeof typed) => ({
    label: t(`admin.codes.${name}`),
    value: typed[name],
    onChange: (text: string) => setTyped({ ...typed, [name]: text }),
    error: tried ? problems[name] : undefined,
  })
  const make = (evenIfEmpty: boolean) => {
    setTried(true)
    if (!Object.values(problems).some(Boolean)) making.mutate(evenIfEmpty)
  }
  const subjects = <RuleSubjects aturis={aturis} onChange={setAturis} />
  return (
    <Card>
      <Form onSubmit={() => make(false)}>
        <TextField
          {...field('event')}
          hint={t(eventUri ? 'boxOffice.codesHint' : 'admin.codes.eventHint')}
          maxLength={100}
        />
        <FieldRow>
          <TextField {...field('count')} inputMode="numeric" />
          <TextField {...field('maxUses')} inputMode="numeric" />
          <TextField {...field('lastDay')} type="date" />
        </FieldRow>
        {eventUri ? (
          <Disclosure title={t('boxOffice.codesAlsoGive')}>{subjects}</Disclosure>
        ) : (
          <>
            <h2>{t('admin.rule.gives')}</h2>
            {subjects}
          </>
        )}
        <Refusal error={making.error} />
        {making.data?.givesNothing && !aturis.length && (
          <Notice tone="warning" role="alert" icon={CircleAlert} title={t('admin.codes.givesNothing.title')}>
            <p>{t('admin.codes.givesNothing.text')}</p>
            <Button onClick={() => make(true)}>{t('admin.codes.givesNothing.action')}</Button>
          </Notice>
        )}
        <Button type="submit" tone="primary" disabled={making.isPending}>
          {t('admin.codes.make')}
        </Button>
      </Form>
    </Card>
  )
}

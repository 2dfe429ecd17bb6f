import { useMutation } from '@tanstack/react-query'
import { Eye } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { StoredRule } from '../../../atproto/api/issuer-admin.ts'
import { checkLogic } from '../../../domain/tickets/logic.ts'
import { formToLogic, logicToForm } from '../../../domain/tickets/rule-form.ts'
import { type Rule, readRule } from '../../../domain/tickets/rules.ts'
import { objectOf } from '../../../lib/json.ts'
import { Actions, Button } from '../../../ui/controls/Button.tsx'
import { Choice } from '../../../ui/controls/Choice.tsx'
import { TextArea, TextField } from '../../../ui/controls/Field.tsx'
import { Form } from '../../../ui/controls/Form.tsx'
import { Card } from '../../../ui/layout/Page.tsx'
import { toast } from '../../../ui/layout/toast.ts'
import { Refusal } from '../../../widgets/issuer/index.ts'
import { Entry } from './List.tsx'
import { RuleConditions } from './RuleConditions.tsx'
import { RuleSubjects } from './RuleSubjects.tsx'
import { useAdminChange, useAdminClient } from './use-admin.ts'

const EMPTY: Rule = { aturis: [], create: true, signature_extra: {} }
const printed = (rule: Rule) => JSON.stringify(rule, null, 2)

/** Edits a rule as a form while the form can say it, and as JSON always. */
export function RuleEditor({ stored, onDone }: { stored?: StoredRule; onDone: () => void }) {
  const { t } = useTranslation()
  const client = useAdminClient()
  const [name, setName] = useState(stored?.name ?? '')
  const [base, setBase] = useState(stored?.rule ?? { ...EMPTY, aturis: client.eventUri ? [client.eventUri] : [] })
  const [form, setForm] = useState(() => logicToForm(base.create))
  const [json, setJson] = useState(() => printed(base))
  const written = (): Rule => (form ? { ...base, create: formToLogic(form) } : (JSON.parse(json) as Rule))

  const switching = useMutation({
    mutationFn: async (view: 'form' | 'json') => {
      const rule = view === 'json' ? written() : readRule(written())
      const next = view === 'form' ? logicToForm(rule.create) : undefined
      if (view === 'form' && !next) toast({ message: t('admin.rule.onlyJson') })
      setBase(rule)
      setJson(printed(rule))
      setForm(next)
    },
  })
  const preview = useMutation({
    mutationFn: async () => {
      const { create = true } = objectOf(written())
      checkLogic(create)
      return client.previewRule(create ?? false)
    },
  })
  const saving = useAdminChange(async (issuer) => {
    const { subjects } = await issuer.admin('saveRule', {
      id: stored?.id,
      name: name.trim() || t('admin.rule.unnamed'),
      rule: readRule(written()),
    })
    const unready = subjects.filter(({ status }) => status !== 'ready').length
    toast({ message: t('admin.rule.saved', { count: unready }), lasting: unready > 0 })
    onDone()
  })
  return (
    <Form onSubmit={() => saving.mutate(undefined)}>
      <TextField label={t('admin.rule.name')} value={name} onChange={setName} maxLength={100} />
      <Choice
        key={switching.submittedAt}
        look="segments"
        label={t('admin.rule.view.label')}
        value={form ? 'form' : 'json'}
        onChange={switching.mutate}
        options={(['form', 'json'] as const).map((value) => ({ value, label: t(`admin.rule.view.${value}`) }))}
      />
      {form ? (
        <>
          <Card>
            <h2>{t('admin.rule.which')}</h2>
            <RuleConditions form={form} onChange={setForm} />
          </Card>
          <Card>
            <h2>{t('admin.rule.gives')}</h2>
            <RuleSubjects aturis={base.aturis} onChange={(aturis) => setBase({ ...base, aturis })} />
          </Card>
        </>
      ) : (
        <TextArea
          label={t('admin.rule.json')}
          hint={t('admin.rule.jsonHint')}
          value={json}
          onChange={setJson}
          spellCheck={false}
          autoCapitalize="none"
        />
      )}
      <Refusal
        error={[switching, preview, saving].toSorted((a, b) => b.submittedAt - a.submittedAt)[0]?.error ?? null}
      />
      <Actions>
        <Button type="submit" tone="primary" disabled={saving.isPending}>
          {t('admin.rule.save')}
        </Button>
        <Button icon={Eye} disabled={preview.isPending} onClick={() => preview.mutate()}>
          {t('admin.rule.preview')}
        </Button>
        <Button tone="quiet" onClick={onDone}>
          {t('common.cancel')}
        </Button>
      </Actions>
      {preview.data && (
        <div role="status">
          <h2>{t('admin.rule.matches', { count: preview.data.matched, total: preview.data.scanned })}</h2>
          <ul>
            {preview.data.examples.map((ticket) => (
              <Entry
                key={ticket.id}
                title={ticket.name ?? ticket.reference ?? `#${ticket.id}`}
                facts={[ticket.event, ticket.ticketType]}
              />
            ))}
          </ul>
        </div>
      )}
    </Form>
  )
}

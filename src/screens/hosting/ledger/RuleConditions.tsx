import { Plus, X } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import type { RuleForm } from '../../../domain/tickets/rule-form.ts'
import { dayStart } from '../../../lib/time/wall-times.ts'
import { dayIn } from '../../../lib/time/zones.ts'
import { Actions, Button, IconButton } from '../../../ui/controls/Button.tsx'
import { Chip } from '../../../ui/controls/Chip.tsx'
import { FieldRow, TextField } from '../../../ui/controls/Field.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { useAdminClient, useOverview } from './use-admin.ts'

const distinct = (values: (string | undefined)[]) => [...new Set(values.flatMap((value) => value ?? []))]

/** The common rules as fields. A ticket must meet every one that is filled in. */
export function RuleConditions({ form, onChange }: { form: RuleForm; onChange: (form: RuleForm) => void }) {
  const { t } = useTranslation()
  const { eventUri } = useAdminClient()
  const { zone } = useFormats()
  const { ticketTypes: kinds = [], questions = [] } = useOverview().data ?? {}
  const { event, ticketTypes = [], answers = [] } = form
  const set = (fields: RuleForm) => onChange({ ...form, ...fields })
  const types = distinct([
    ...ticketTypes,
    ...kinds.filter((kind) => !event || kind.event === event).map((kind) => kind.ticketType),
  ])
  const day = (name: 'purchasedFrom' | 'purchasedBefore') => (
    <TextField
      type="date"
      label={t(`admin.rule.${name}`)}
      defaultValue={form[name] === undefined ? '' : dayIn(form[name], zone)}
      onChange={(date) => set({ [name]: [dayStart(date, zone)].find((start) => typeof start === 'number') })}
    />
  )
  const price = (name: 'minPrice' | 'maxPrice') => (
    <TextField
      type="number"
      step="any"
      label={t(`admin.rule.${name}`)}
      defaultValue={form[name]}
      onChange={(text) => set({ [name]: text ? Number(text) : undefined })}
    />
  )
  const setAnswer = (at: number, fields: object) =>
    set({ answers: answers.map((each, i) => (i === at ? { ...each, ...fields } : each)) })
  return (
    <>
      <TextField
        label={t('admin.sellersEvent')}
        hint={t(eventUri ? 'boxOffice.anyEvent' : 'admin.rule.anyEvent')}
        list="known-events"
        value={event ?? ''}
        onChange={(text) => set({ event: text || undefined })}
      />
      <datalist id="known-events">
        {distinct(kinds.map((kind) => kind.event)).map((name) => (
          <option key={name}>{name}</option>
        ))}
      </datalist>
      <Actions role="group" aria-label={t('admin.ticketType')}>
        <Chip aria-pressed={!ticketTypes.length} onClick={() => set({ ticketTypes: [] })}>
          {t('admin.rule.anyType')}
        </Chip>
        {types.map((type) => (
          <Chip
            key={type}
            aria-pressed={ticketTypes.includes(type)}
            onClick={() =>
              set({
                ticketTypes: ticketTypes.includes(type)
                  ? ticketTypes.filter((each) => each !== type)
                  : [...ticketTypes, type],
              })
            }
          >
            {type}
          </Chip>
        ))}
      </Actions>
      <FieldRow>
        {day('purchasedFrom')}
        {day('purchasedBefore')}
      </FieldRow>
      <FieldRow>
        {price('minPrice')}
        {price('maxPrice')}
      </FieldRow>
      {answers.map(({ question, answer }, i) => (
        // oxlint-disable-next-line react/no-array-index-key -- rows have no identity but their position, and no state of their own
        <FieldRow key={i}>
          <TextField
            label={t('admin.rule.question')}
            list="known-questions"
            value={question}
            onChange={(text) => setAnswer(i, { question: text })}
          />
          <TextField
            label={t('admin.rule.answer')}
            value={answer}
            onChange={(text) => setAnswer(i, { answer: text })}
          />
        </FieldRow>
      ))}
      <datalist id="known-questions">
        {questions.map((question) => (
          <option key={question}>{question}</option>
        ))}
      </datalist>
      <Actions>
        <Button icon={Plus} onClick={() => set({ answers: [...answers, { question: '', answer: '' }] })}>
          {t('admin.rule.addAnswer')}
        </Button>
        {answers.length > 0 && (
          <IconButton
            icon={X}
            label={t('admin.rule.removeAnswer')}
            onClick={() => set({ answers: answers.slice(0, -1) })}
          />
        )}
      </Actions>
    </>
  )
}

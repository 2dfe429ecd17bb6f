import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { ImportAnswers, ImportQuestion as Question } from '../../../domain/tickets/csv/questions.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { TextField } from '../../../ui/controls/Field.tsx'
import { Form } from '../../../ui/controls/Form.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { ZoneField } from '../../../widgets/places/index.ts'

type Answering = { onAnswer: (answers: ImportAnswers) => void }

function Typed({ question, onAnswer }: Answering & { question: Extract<Question, { kind: 'event' | 'timezone' }> }) {
  const { t } = useTranslation()
  const { zone } = useFormats()
  const [text, setText] = useState(question.kind === 'timezone' ? (question.suggested ?? zone) : '')
  return (
    <Form onSubmit={() => onAnswer({ [question.kind]: text.trim() })}>
      {question.kind === 'timezone' ? (
        <ZoneField zone={text} onChange={setText} />
      ) : (
        <TextField label={t('admin.sellersEvent')} value={text} onChange={setText} maxLength={100} />
      )}
      <Button type="submit" tone="primary" disabled={!text.trim()}>
        {t('tickets.continue')}
      </Button>
    </Form>
  )
}

/** One thing that a file leaves open. No answer is chosen in advance. */
export function ImportQuestion({ question, onAnswer }: Answering & { question: Question }) {
  const { t } = useTranslation()
  const option = (label: string, answers: ImportAnswers) => (
    <Button key={JSON.stringify(answers)} onClick={() => onAnswer(answers)}>
      {label}
    </Button>
  )
  const asked = t(`admin.import.ask.${question.kind}`, {
    example: 'example' in question && question.example,
    ...(question.kind === 'statuses' && { header: question.header, value: question.value, rows: question.rows }),
    field: question.kind === 'columns' && t(`admin.import.field.${question.field}`),
  })
  return (
    <>
      <h2>{asked}</h2>
      {question.kind === 'encoding' && question.options.map(({ encoding, example }) => option(example, { encoding }))}
      {question.kind === 'columns' && [
        ...question.options.map(({ column, header, example }) =>
          option(`${header} (${example})`, { columns: { [question.field]: column } }),
        ),
        option(t('admin.import.noColumn'), { columns: { [question.field]: null } }),
      ]}
      {question.kind === 'dateOrder' &&
        (['day-first', 'month-first'] as const).map((dateOrder) =>
          option(t(`admin.import.${dateOrder}`), { dateOrder }),
        )}
      {question.kind === 'decimalMark' && [
        option(t('admin.import.point'), { decimalMark: '.' }),
        option(t('admin.import.comma'), { decimalMark: ',' }),
      ]}
      {question.kind === 'statuses' &&
        (['valid', 'pending', 'void'] as const).map((state) =>
          option(t(`admin.import.state.${state}`), { statuses: { [question.value]: state } }),
        )}
      {(question.kind === 'event' || question.kind === 'timezone') && (
        <Typed key={question.kind} question={question} onAnswer={onAnswer} />
      )}
    </>
  )
}

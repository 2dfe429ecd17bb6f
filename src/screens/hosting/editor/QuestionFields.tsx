import { Plus, Trash2 } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { hasOptions, QUESTION_KINDS, QUESTION_LIMITS } from '../../../domain/admission/questions.ts'
import type { QuestionDraft } from '../../../domain/editing/draft.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Switch } from '../../../ui/controls/Choice.tsx'
import { SelectField, TextArea, TextField } from '../../../ui/controls/Field.tsx'
import styles from './EventForm.module.css'
import type { SectionProps } from './section.ts'

interface QuestionFieldsProps extends Pick<SectionProps, 'errorOf'> {
  questions: QuestionDraft[]
  onChange: (questions: QuestionDraft[]) => void
}

const blankQuestion = (): QuestionDraft => ({
  id: crypto.randomUUID().slice(0, 8),
  label: '',
  kind: 'text',
  options: '',
  required: false,
})

export function QuestionFields({ questions, onChange, errorOf }: QuestionFieldsProps) {
  const { t } = useTranslation()
  const set = (id: string, fields: Partial<QuestionDraft>) =>
    onChange(questions.map((question) => (question.id === id ? { ...question, ...fields } : question)))
  return (
    <>
      {questions.map(({ id, label, kind, options, required }, i) => (
        <fieldset key={id} className={styles.question} aria-label={t('questions.number', { number: i + 1 })}>
          <TextField
            label={t('questions.number', { number: i + 1 })}
            placeholder={t('questions.example')}
            value={label}
            onChange={(typed) => set(id, { label: typed })}
            error={errorOf(`question ${id}`)}
          />
          <SelectField
            label={t('questions.kind.label')}
            value={kind}
            onChange={(chosen) => set(id, { kind: chosen })}
            options={QUESTION_KINDS.map((value) => ({ value, label: t(`questions.kind.${value}`) }))}
          />
          {hasOptions({ kind }) && (
            <TextArea
              label={t('questions.options')}
              hint={t('questions.optionsHint')}
              rows={3}
              value={options}
              onChange={(typed) => set(id, { options: typed })}
              error={errorOf(`options ${id}`)}
            />
          )}
          <Switch label={t('questions.required')} checked={required} onChange={(on) => set(id, { required: on })} />
          <Button
            tone="quiet"
            icon={Trash2}
            onClick={() => onChange(questions.filter((question) => question.id !== id))}
          >
            {t('questions.remove')}
          </Button>
        </fieldset>
      ))}
      {questions.length < QUESTION_LIMITS.questions && (
        <Button icon={Plus} onClick={() => onChange([...questions, blankQuestion()])}>
          {t('questions.add')}
        </Button>
      )}
      {questions.length > 0 && <p className="muted">{t('questions.hint')}</p>}
    </>
  )
}

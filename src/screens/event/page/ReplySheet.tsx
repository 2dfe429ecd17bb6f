import { type SubmitEvent, useState } from 'react'
import { flushSync } from 'react-dom'
import { useTranslation } from 'react-i18next'
import {
  answerTo,
  type Question,
  QUESTION_LIMITS,
  readQuestions,
  unanswered,
} from '../../../domain/admission/questions.ts'
import { compact } from '../../../lib/json.ts'
import { replyToHosts } from '../../../store/admission/reply.ts'
import { device } from '../../../store/device.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Switch } from '../../../ui/controls/Choice.tsx'
import { SelectField, TextField } from '../../../ui/controls/Field.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import styles from './Reply.module.css'

type Given = string | string[] | true | undefined

interface AnswerFieldProps {
  question: Question
  given: Given
  error?: string
  onChange: (given: Given) => void
}

function AnswerField({ question: { kind, options, required, ...question }, given, error, onChange }: AnswerFieldProps) {
  const { t } = useTranslation()
  const label = required ? question.label : t('reply.optional', { question: question.label })
  const words = given === true ? [] : [given ?? []].flat()
  const field = { label, error, value: words[0] ?? '', onChange }
  if (kind === 'text') return <TextField {...field} maxLength={QUESTION_LIMITS.answer} autoComplete="off" dir="auto" />
  if (kind === 'choice') {
    const named = options.map((value) => ({ value, label: value }))
    return <SelectField {...field} options={[{ value: '', label: t('reply.choose') }, ...named]} />
  }
  const toggle = (option: string, on: boolean) =>
    onChange(options.filter((each) => (each === option ? on : words.includes(each))))
  return (
    <fieldset className={styles.ticks} aria-invalid={error ? true : undefined} tabIndex={-1}>
      <legend className={kind === 'tick' ? 'visually-hidden' : undefined}>{label}</legend>
      {kind === 'tick' && (
        <Switch label={label} checked={given === true} onChange={(on) => onChange(on || undefined)} />
      )}
      {(kind === 'choices' ? options : []).map((option) => (
        <Switch key={option} label={option} checked={words.includes(option)} onChange={(on) => toggle(option, on)} />
      ))}
      {error && <p role="alert">{error}</p>}
    </fieldset>
  )
}

function keptAnswers(questions: Question[], answers: Record<string, unknown> | undefined): Record<string, Given> {
  return compact(Object.fromEntries(questions.map((question) => [question.id, answerTo(question, answers)])))
}

interface ReplySheetProps {
  shown: EventView
  /** Gives the answer that waited for this reply. */
  onReplied?: () => Promise<unknown>
  onClose: () => void
}

/** Asks a guest the hosts' questions, and how many people they bring. */
export function ReplySheet({ shown, onReplied, onClose }: ReplySheetProps) {
  const { t } = useTranslation()
  const questions = readQuestions(shown.value)
  const most = shown.terms?.friends ?? 0
  const [answers, setAnswers] = useState(() => keptAnswers(questions, shown.reply?.answers))
  const [friends, setFriends] = useState(Math.min(shown.reply?.friends ?? 0, most))
  const [checking, setChecking] = useState(false)
  const missing = unanswered(questions, answers)

  const submit = async (event: SubmitEvent<HTMLFormElement>) => {
    event.preventDefault()
    const form = event.currentTarget
    flushSync(() => setChecking(true))
    if (missing.length) return form.querySelector<HTMLElement>('[aria-invalid]')?.focus()
    await replyToHosts(device, shown, { answers: keptAnswers(questions, answers), friends }, Date.now())
    onClose()
    await onReplied?.()
  }
  return (
    <Sheet title={t(questions.length ? 'reply.title' : 'reply.friendsTitle')} onClose={onClose}>
      <form className={styles.form} noValidate onSubmit={(event) => void submit(event).catch(reportFailure)}>
        {most > 0 && (
          <SelectField
            label={t('reply.bringing')}
            value={String(friends)}
            onChange={(count) => setFriends(Number(count))}
            options={Array.from({ length: most + 1 }, (_, count) => ({
              value: String(count),
              label: t('reply.party', { count }),
            }))}
          />
        )}
        {questions.map((question) => (
          <AnswerField
            key={question.id}
            question={question}
            given={answers[question.id]}
            error={checking && missing.includes(question) ? t('editor.problem.required') : undefined}
            onChange={(given) => setAnswers({ ...answers, [question.id]: given })}
          />
        ))}
        <p className="muted">{t('reply.private')}</p>
        <Button type="submit" tone="primary">
          {t(onReplied ? 'reply.sendAndGo' : 'reply.send')}
        </Button>
      </form>
    </Sheet>
  )
}

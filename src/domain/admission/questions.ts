// What the hosts ask each guest: the `questions` in the event's `admission` field.
import { arrayOf, type JsonObject, objectOf, objectsOf, textOf } from '../../lib/json.ts'

export const QUESTION_KINDS = ['text', 'choice', 'choices', 'tick'] as const
export const QUESTION_LIMITS = { questions: 10, label: 200, options: 20, option: 100, answer: 300 }

export interface Question {
  /** Answers are filed under it, so that they outlast a change of wording. */
  id: string
  label: string
  kind: (typeof QUESTION_KINDS)[number]
  options: string[]
  required: boolean
}

export const hasOptions = ({ kind }: Pick<Question, 'kind'>): boolean => kind === 'choice' || kind === 'choices'

export function readQuestions(event: JsonObject | undefined): Question[] {
  if (event?.rsvpExpected === false) return []
  const questions = objectsOf(objectOf(event?.admission).questions).flatMap((entry): Question[] => {
    const [id, label] = [textOf(entry.id, 32), textOf(entry.label, QUESTION_LIMITS.label)]
    const named = arrayOf(entry.options).flatMap((option) => textOf(option, QUESTION_LIMITS.option) ?? [])
    const options = [...new Set(named)].slice(0, QUESTION_LIMITS.options)
    const stated = QUESTION_KINDS.find((known) => known === entry.kind) ?? 'text'
    // A choice with nothing to choose from could never be answered.
    const kind = hasOptions({ kind: stated }) && !options.length ? 'text' : stated
    return id && label ? [{ id, label, kind, options, required: entry.required === true }] : []
  })
  return [...new Map(questions.map((question) => [question.id, question])).values()].slice(0, QUESTION_LIMITS.questions)
}

/** A tick, or the words that were written or chosen. An option that has since been removed is still what they said. */
export function answerTo({ id }: Question, answers: JsonObject | undefined): true | string[] | undefined {
  const given = answers && Object.hasOwn(answers, id) ? answers[id] : undefined
  if (given === true) return true
  const words = [given].flat().flatMap((text) => textOf(text, QUESTION_LIMITS.answer) ?? [])
  return words.length ? words.slice(0, QUESTION_LIMITS.options) : undefined
}

export const unanswered = (questions: Question[], answers: JsonObject | undefined): Question[] =>
  questions.filter((question) => question.required && !answerTo(question, answers))

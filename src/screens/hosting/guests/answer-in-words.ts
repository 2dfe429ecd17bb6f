import type { TFunction } from 'i18next'
import { answerTo, type Question } from '../../../domain/admission/questions.ts'
import type { JsonObject } from '../../../lib/json.ts'

export function answerInWords(question: Question, answers: JsonObject | undefined, t: TFunction): string | undefined {
  const given = answerTo(question, answers)
  return given === true ? t('outbox.conflict.yes') : given?.join(', ')
}

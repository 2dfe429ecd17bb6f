import { arrayOf, isObject, objectOf } from '../../lib/json.ts'
import { readInstant, writeInstant } from '../../lib/time/instants.ts'
import { TicketError } from './errors.ts'

/** The common rules. A ticket must meet every condition that is set, so an empty form takes them all. */
export interface RuleForm {
  event?: string
  /** Any of these. */
  ticketTypes?: string[]
  purchasedFrom?: number
  purchasedBefore?: number
  minPrice?: number
  maxPrice?: number
  answers?: { question: string; answer: string }[]
}

const condition = (operator: string, path: string | string[], value: unknown) =>
  value === undefined ? [] : [{ [operator]: [{ val: path }, value] }]

const dated = (instant: number | undefined) => (instant === undefined ? undefined : writeInstant(instant))

/** No ticket has a blank answer, so requiring one would match nothing. */
function answerCondition({ question, answer }: { question: string; answer: string }) {
  if (question.trim() && answer.trim()) return condition('==', ['answers', question], answer)
  throw new TicketError('rule-blank-answer', 'A required answer needs its question and its answer')
}

/** A rule's `create`. */
export function formToLogic(form: RuleForm): unknown {
  const conditions = [
    ...condition('==', 'event', form.event || undefined),
    ...condition('in', 'ticket_type', form.ticketTypes?.length ? form.ticketTypes : undefined),
    ...condition('>=', 'purchase_at', dated(form.purchasedFrom)),
    ...condition('<', 'purchase_at', dated(form.purchasedBefore)),
    ...condition('>=', 'price', form.minPrice),
    ...condition('<=', 'price', form.maxPrice),
    ...(form.answers ?? []).flatMap(answerCondition),
  ]
  return conditions.length ? { and: conditions } : true
}

function pathOf(operand: unknown): unknown[] | undefined {
  const { val, var: dotted } = objectOf(operand)
  if (val !== undefined) return [val].flat()
  return typeof dotted === 'string' && !dotted.includes('\\') ? dotted.split('.') : undefined
}

const isText = (value: unknown): value is string => typeof value === 'string' && value !== ''

function readCondition(node: unknown): RuleForm | undefined {
  const [[operator, operands] = [], ...others] = Object.entries(objectOf(node))
  const [left, right, ...more] = arrayOf(operands)
  const [reader, value] = operator === '==' && isObject(right) ? [right, left] : [left, right]
  const [fact, question, ...deeper] = pathOf(reader) ?? []
  if (others.length || more.length || deeper.length || !isText(fact)) return undefined
  const test = `${fact} ${operator}`
  if (test === 'answers ==' && isText(question) && isText(value)) return { answers: [{ question, answer: value }] }
  if (question !== undefined) return undefined
  const instant = readInstant(value)
  if (test === 'event ==' && isText(value)) return { event: value }
  if (test === 'ticket_type ==' && isText(value)) return { ticketTypes: [value] }
  if (test === 'ticket_type in' && Array.isArray(value) && value.length && value.every(isText)) {
    return { ticketTypes: value }
  }
  if (test === 'purchase_at >=' && instant !== undefined) return { purchasedFrom: instant }
  if (test === 'purchase_at <' && instant !== undefined) return { purchasedBefore: instant }
  if (test === 'price >=' && typeof value === 'number') return { minPrice: value }
  if (test === 'price <=' && typeof value === 'number') return { maxPrice: value }
  return undefined
}

/** Undefined if the form cannot say exactly what the logic says. */
export function logicToForm(logic: unknown): RuleForm | undefined {
  if (logic === true) return {}
  const { and, ...others } = objectOf(logic)
  const isList = Array.isArray(and) && and.length > 0 && !Object.keys(others).length
  const form: RuleForm = {}
  for (const node of isList ? arrayOf(and) : [logic]) {
    const part = readCondition(node)
    if (part?.answers) form.answers = [...(form.answers ?? []), ...part.answers]
    else if (!part || Object.keys(part).some((field) => field in form)) return undefined
    else Object.assign(form, part)
  }
  return form
}

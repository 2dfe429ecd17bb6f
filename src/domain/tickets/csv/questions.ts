// What a file leaves open is asked, never guessed.
import { readZone } from '../../../lib/time/zones.ts'
import { TicketError } from '../errors.ts'
import { ticketText } from '../ticket.ts'
import { columnsFor, FIELDS, type Field } from './columns.ts'
import { type DateOrder, impliedOrder, isAmbiguous, readWrittenDate } from './dates.ts'
import { type DecimalMark, impliedMark, isAmbiguousPrice } from './prices.ts'
import type { Row } from './table.ts'

/** Each `kind` is also where its answer goes in `ImportAnswers`. */
export type ImportQuestion =
  | { kind: 'encoding'; options: { encoding: string; example: string }[] }
  | { kind: 'columns'; field: Field; options: { column: number; header: string; example: string }[] }
  | { kind: 'event' }
  | { kind: 'dateOrder'; example: string }
  | { kind: 'timezone'; example: string; suggested?: string }
  | { kind: 'decimalMark'; example: string }

export interface ImportAnswers {
  encoding?: string
  /** The column of a field, from 0, or null for none. Any field may be set, asked about or not. */
  columns?: Partial<Record<Field, number | null>>
  /** The event's name, for rows that give none. */
  event?: string
  dateOrder?: DateOrder
  timezone?: string
  decimalMark?: DecimalMark
}

export type Columns = Partial<Record<Field, number>>

/** How to read a file's cells. */
export interface Conventions {
  event?: string
  dateOrder: DateOrder
  timezone: string
  decimalMark: DecimalMark
}

export const cellOf = ({ cells }: Row, column: number | undefined): string => cells[column ?? -1] ?? ''

/** Which column holds each field. It asks when several differ that could, and when none gives the ticket's type. */
export function settleColumns(headers: string[], rows: Row[], answers: ImportAnswers) {
  const columns: Columns = {}
  const questions: ImportQuestion[] = []
  const optionOf = (column: number) => ({
    column,
    header: headers[column] ?? '',
    example: rows.map((row) => cellOf(row, column)).find(Boolean) ?? '',
  })
  for (const field of FIELDS) {
    const answer = answers.columns?.[field]
    if (answer === null) continue
    if (answer !== undefined && headers[answer] === undefined) {
      throw new TicketError('answer-invalid', 'The file has no such column', String(answer))
    }
    const candidates = answer === undefined ? columnsFor(field, headers) : [answer]
    const [first] = candidates
    const differ = candidates.some((column) => rows.some((row) => cellOf(row, column) !== cellOf(row, first)))
    if (differ) questions.push({ kind: 'columns', field, options: candidates.map(optionOf) })
    else if (first !== undefined) columns[field] = first
    else if (field === 'ticketType')
      questions.push({ kind: 'columns', field, options: [...headers.keys()].map(optionOf) })
  }
  return { columns, questions }
}

/** The conventions hold only once there are no questions. */
export function settleConventions(rows: Row[], columns: Columns, answers: ImportAnswers) {
  if (answers.timezone !== undefined && !readZone(answers.timezone)) {
    throw new TicketError('answer-invalid', 'There is no such time zone', answers.timezone)
  }
  const valuesOf = (...fields: Field[]) => [
    ...new Set(fields.flatMap((field) => rows.map((row) => cellOf(row, columns[field])))),
  ]
  const dates = valuesOf('purchaseAt', 'updatedAt').flatMap((example) => {
    const date = readWrittenDate(example)
    return date ? [{ ...date, example }] : []
  })
  const prices = valuesOf('price')
  const event = ticketText(answers.event)
  const dateOrder = answers.dateOrder ?? impliedOrder(dates)
  const decimalMark = answers.decimalMark ?? impliedMark(prices)

  const questions: ImportQuestion[] = []
  if (!event && !valuesOf('event').some(Boolean) && rows.length) questions.push({ kind: 'event' })
  const eitherOrder = !dateOrder && dates.find(isAmbiguous)
  if (eitherOrder) questions.push({ kind: 'dateOrder', example: eitherOrder.example })
  const local = !answers.timezone && dates.find(({ isExact }) => !isExact)
  if (local) questions.push({ kind: 'timezone', example: local.example, suggested: readZone(valuesOf('zone')[0]) })
  const eitherMark = !decimalMark && prices.find(isAmbiguousPrice)
  if (eitherMark) questions.push({ kind: 'decimalMark', example: eitherMark })

  const conventions: Conventions = {
    event,
    dateOrder: dateOrder ?? 'day-first',
    timezone: answers.timezone ?? 'UTC',
    decimalMark: decimalMark ?? '.',
  }
  return { conventions, questions }
}

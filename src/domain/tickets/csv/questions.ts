// What a file leaves open is asked, never guessed.
import { readZone } from '../../../lib/time/zones.ts'
import { TicketError } from '../errors.ts'
import { type TicketState, ticketText } from '../ticket.ts'
import { columnsFor, FIELDS, type Field } from './columns.ts'
import { type DateOrder, impliedOrder, isAmbiguous, readWrittenDate } from './dates.ts'
import type { EncodingQuestion } from './decode.ts'
import { type DecimalMark, impliedMark, isAmbiguousPrice } from './prices.ts'
import { readPaid, readStatus } from './statuses.ts'
import { isNoteOrTotal, type Row, type Table } from './table.ts'

/** Each `kind` is also where its answer goes in `ImportAnswers`. */
export type ImportQuestion =
  | EncodingQuestion
  | { kind: 'columns'; field: Field; options: { column: number; header: string; example: string }[] }
  | { kind: 'event' }
  | { kind: 'dateOrder'; example: string }
  | { kind: 'timezone'; example: string; suggested?: string }
  | { kind: 'decimalMark'; example: string }
  | { kind: 'statuses'; header: string; value: string; rows: number }

export interface ImportAnswers {
  encoding?: string
  /** The column of a field, from 0, or null for none. Any field may be set, asked about or not. */
  columns?: Partial<Record<Field, number | null>>
  /** The event's name, for rows that give none. */
  event?: string
  dateOrder?: DateOrder
  timezone?: string
  decimalMark?: DecimalMark
  /** What each unknown status means, by the cell as it is written. */
  statuses?: Record<string, TicketState>
  /** The columns of answers that are not to be uploaded. */
  omit?: number[]
}

export type Columns = Partial<Record<Field, number>>

/** How to read a file's cells. */
export interface Conventions {
  event?: string
  dateOrder: DateOrder
  timezone: string
  decimalMark: DecimalMark
  statuses: ReadonlyMap<string, TicketState>
  /** Such as the order's, beside the attendee's. */
  otherStatusColumns: number[]
}

type StatusConventions = Pick<Conventions, 'statuses' | 'otherStatusColumns'>

export const cellOf = ({ cells }: Row, column: number | undefined): string => cells[column ?? -1] ?? ''

/** What a row's statuses and its "Paid" say, where the file has them. The state of an unknown word is undefined. */
export function statesIn(
  row: Row,
  { status, paid }: Columns,
  { statuses: answered, otherStatusColumns }: StatusConventions,
) {
  const readers = [
    [status, readStatus],
    [paid, readPaid],
    ...otherStatusColumns.filter((column) => cellOf(row, column)).map((column) => [column, readStatus] as const),
  ] as const
  return readers.flatMap(([column, read]) => {
    const value = cellOf(row, column)
    return column === undefined ? [] : { column, value, state: answered.get(value) ?? read(value) }
  })
}

const hasStatuses = (rows: Row[], column: number): boolean => rows.some((row) => readStatus(cellOf(row, column)))

/** A "Ticket" that holds links is where to download one. It is not a type, and must not be uploaded as one. */
const hasLinks = (rows: Row[], column: number): boolean => rows.some((row) => /^https?:\/\//.test(cellOf(row, column)))

/** An empty column is no rival to a filled one, nor the "Estado" of an address to that of an order. */
function bestColumns(field: Field, headers: string[], rows: Row[]): number[] {
  const tells = (column: number) =>
    field === 'status' ? hasStatuses(rows, column) : rows.some((row) => cellOf(row, column))
  const best =
    columnsFor(field, headers)
      .map((tier) => tier.filter((column) => field !== 'ticketType' || !hasLinks(rows, column)))
      .find((tier) => tier.length) ?? []
  return best.some(tells) ? best.filter(tells) : best
}

function unknownStatuses({ headers, rows }: Table, columns: Columns, conventions: StatusConventions) {
  const unknown = rows
    .filter((row) => !isNoteOrTotal(row))
    .flatMap((row) => statesIn(row, columns, conventions))
    .filter(({ state }) => !state)
  return [...Map.groupBy(unknown, ({ value }) => value)].map(
    ([value, cells]): ImportQuestion => ({
      kind: 'statuses',
      header: headers[cells[0]?.column ?? -1] ?? '',
      value,
      rows: cells.length,
    }),
  )
}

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
    const candidates = answer === undefined ? bestColumns(field, headers, rows) : [answer]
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
export function settleConventions(table: Table, columns: Columns, answers: ImportAnswers) {
  const { rows } = table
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
  const statuses = new Map(Object.entries(answers.statuses ?? {}))
  // A column that the person chose has no rivals.
  const otherStatusColumns = (answers.columns?.status === undefined ? columnsFor('status', table.headers) : [])
    .flat()
    .filter((column) => column !== columns.status && hasStatuses(rows, column))
  questions.push(...unknownStatuses(table, columns, { statuses, otherStatusColumns }))

  const conventions: Conventions = {
    event,
    dateOrder: dateOrder ?? 'day-first',
    timezone: answers.timezone ?? 'UTC',
    decimalMark: decimalMark ?? '.',
    statuses,
    otherStatusColumns,
  }
  return { conventions, questions }
}

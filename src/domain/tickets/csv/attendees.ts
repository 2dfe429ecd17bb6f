import type { Ticket, TicketSource } from '../ticket.ts'
import { readingsOf, telltaleOf } from './decode.ts'
import { type Columns, type ImportAnswers, type ImportQuestion, settleColumns, settleConventions } from './questions.ts'
import { type RowProblem, RowReader } from './rows.ts'
import { readTable } from './table.ts'

export interface AttendeeList {
  source: TicketSource
  headers: string[]
  columns: Columns
  /** The headers that were taken as custom questions. */
  customQuestions: string[]
  tickets: Ticket[]
  problems: RowProblem[]
}

export type ImportPreview = { status: 'questions'; questions: ImportQuestion[] } | ({ status: 'ready' } & AttendeeList)

/**
 * Reads an attendee export. While it has questions, call it again with their answers added. A file that cannot be
 * read at all throws a `TicketError`.
 */
export async function readAttendees(bytes: Uint8Array, answers: ImportAnswers = {}): Promise<ImportPreview> {
  const readings = readingsOf(bytes)
  const reading = readings.length === 1 ? readings[0] : readings.find(({ encoding }) => encoding === answers.encoding)
  if (!reading) {
    const options = readings.map(({ encoding, text }) => ({ encoding, example: telltaleOf(text) }))
    return { status: 'questions', questions: [{ kind: 'encoding', options }] }
  }
  const { headers, rows } = readTable(reading.text)
  const { columns, questions: aboutColumns } = settleColumns(headers, rows, answers)
  if (aboutColumns.length) return { status: 'questions', questions: aboutColumns }
  const { conventions, questions } = settleConventions(rows, columns, answers)
  if (questions.length) return { status: 'questions', questions }

  const reader = new RowReader(headers, columns, conventions)
  const tickets: Ticket[] = []
  const problems: RowProblem[] = []
  for (const row of rows) {
    const result = await reader.read(row)
    if ('reason' in result) problems.push(result)
    else tickets.push(result)
  }
  const customQuestions = reader.questions.map(([, title]) => title)
  return { status: 'ready', source: reader.source, headers, columns, customQuestions, tickets, problems }
}

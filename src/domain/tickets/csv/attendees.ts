import { TicketError } from '../errors.ts'
import type { Ticket, TicketSource } from '../ticket.ts'
import { isKnownHeader, isQuantityHeader } from './columns.ts'
import { decodeFile } from './decode.ts'
import { identify, type UnkeyedTicket } from './identity.ts'
import { type ColumnKind, kindOfColumn } from './other-columns.ts'
import {
  type Columns,
  cellOf,
  type ImportAnswers,
  type ImportQuestion,
  settleColumns,
  settleConventions,
} from './questions.ts'
import { fallbackColumns, type RowProblem, RowReader } from './rows.ts'
import { readTable } from './table.ts'

/** A column that holds none of a ticket's fields. Only an `answer` is uploaded, and only if it is not omitted. */
export interface OtherColumn {
  column: number
  header: string
  kind: ColumnKind
}

export interface AttendeeList {
  source: TicketSource
  headers: string[]
  columns: Columns
  otherColumns: OtherColumn[]
  /** The headers of the answers that are uploaded. */
  customQuestions: string[]
  tickets: Ticket[]
  problems: RowProblem[]
  /** The rows that give a quantity above one. Each is still one ticket, since a ticket admits one account. */
  rowsForSeveral: number[]
}

export type ImportPreview = { status: 'questions'; questions: ImportQuestion[] } | ({ status: 'ready' } & AttendeeList)

/**
 * Reads an attendee export. While it has questions, call it again with their answers added. A file that cannot be
 * read at all throws a `TicketError`.
 */
export async function readAttendees(bytes: Uint8Array, answers: ImportAnswers = {}): Promise<ImportPreview> {
  const text = decodeFile(bytes, answers.encoding)
  if (typeof text !== 'string') return { status: 'questions', questions: [text] }
  const table = readTable(text, isKnownHeader)
  if (!table) {
    throw new TicketError(
      'file-no-header',
      'No row has the headers of an attendee list, such as "Email" and "Ticket type"',
    )
  }
  const { headers, rows } = table
  const { columns, questions: aboutColumns } = settleColumns(headers, rows, answers)
  if (aboutColumns.length) return { status: 'questions', questions: aboutColumns }
  const { conventions, questions } = settleConventions(table, columns, answers)
  if (questions.length) return { status: 'questions', questions }

  const taken = [...Object.values(columns), ...Object.values(fallbackColumns(headers, columns)).flat()]
  const otherColumns = headers.flatMap((header, column) =>
    taken.includes(column)
      ? []
      : {
          column,
          header,
          kind: kindOfColumn(
            header,
            rows.map((row) => cellOf(row, column)),
          ),
        },
  )
  const kept = otherColumns.filter(({ column, kind }) => kind === 'answer' && !answers.omit?.includes(column))
  const reader = new RowReader(headers, columns, conventions, kept)
  const [read, problems]: [UnkeyedTicket[], RowProblem[]] = [[], []]
  for (const row of rows) {
    const result = await reader.read(row)
    if ('reason' in result) problems.push(result)
    else read.push(result)
  }
  const { tickets, repeats } = await identify(read)
  const quantity = headers.findIndex(isQuantityHeader)
  const several = new Set(rows.filter((row) => Number(cellOf(row, quantity)) > 1).map(({ number }) => number))
  return {
    status: 'ready',
    source: reader.source,
    headers,
    columns,
    otherColumns,
    customQuestions: kept.map(({ header }) => header),
    tickets,
    rowsForSeveral: read.map(({ row }) => row).filter((row) => several.has(row)),
    problems: [...problems, ...repeats.map((row) => ({ row, reason: 'duplicate' as const }))].toSorted(
      (a, b) => a.row - b.row,
    ),
  }
}

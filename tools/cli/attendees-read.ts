import { l } from '@atproto/lex-schema'
import { readAttendees } from '../../src/domain/tickets/csv/attendees.ts'
import { FIELDS } from '../../src/domain/tickets/csv/columns.ts'
import { MAX_FILE_BYTES } from '../../src/domain/tickets/csv/decode.ts'
import type { ImportAnswers } from '../../src/domain/tickets/csv/questions.ts'
import { TICKET_STATES } from '../../src/domain/tickets/ticket.ts'
import { readInput } from './input.ts'

const column = l.integer({ minimum: 0 })

const ANSWERS = l.object({
  encoding: l.optional(l.string()),
  columns: l.optional(l.dict(l.enum(FIELDS), l.nullable(column))),
  event: l.optional(l.string()),
  dateOrder: l.optional(l.enum(['day-first', 'month-first'])),
  timezone: l.optional(l.string()),
  decimalMark: l.optional(l.enum(['.', ','])),
  statuses: l.optional(l.dict(l.string(), l.enum(TICKET_STATES))),
  omit: l.optional(l.array(column)),
})

function readAnswers(json: string): ImportAnswers {
  try {
    return ANSWERS.parse(JSON.parse(json))
  } catch (cause) {
    throw new Error(`--answers is not valid: ${cause instanceof Error ? cause.message : String(cause)}`, { cause })
  }
}

/** `muster attendees read` */
export async function printAttendees(file: string, answers = '{}'): Promise<void> {
  const given = readAnswers(answers)
  const list = await readAttendees(await readInput(file, MAX_FILE_BYTES), given)
  const { status } = list
  const summary =
    status === 'ready'
      ? { status, tickets: list.tickets, problems: list.problems }
      : { status, tickets: [], problems: [], questions: list.questions }
  console.log(JSON.stringify(summary, null, 2))
  if (status === 'questions') console.error('muster: The file leaves these questions open. Settle them with --answers')
}

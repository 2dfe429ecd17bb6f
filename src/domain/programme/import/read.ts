import { parseJson } from '../../attest/crypto/encoding.ts'
import { MAX_TALKS } from '../../event/event.ts'
import { decodeFile } from '../../tickets/csv/decode.ts'
import type { ImportAnswers, ImportQuestion } from '../../tickets/csv/questions.ts'
import { readTable } from '../../tickets/csv/table.ts'
import { ProgrammeError } from '../errors.ts'
import type { Talk } from '../talk.ts'
import { isKnownHeader } from './columns.ts'
import { readPretalx } from './pretalx.ts'
import { type Conference, readRows, type TalkProblem } from './rows.ts'

export interface ProgrammeFile {
  talks: Talk[]
  problems: TalkProblem[]
}

/**
 * Reads cells pasted from a spreadsheet, a CSV or pretalx's JSON. While it has a question, call it again with the answer.
 * A file that cannot be read at all throws a `ProgrammeError`, or the `TicketError` of any other broken CSV.
 */
export function readProgramme(
  source: Uint8Array | string,
  conference: Conference,
  answers: Pick<ImportAnswers, 'encoding' | 'dateOrder'> = {},
): ProgrammeFile | { question: ImportQuestion } {
  const text = typeof source === 'string' ? source : decodeFile(source, answers.encoding)
  if (typeof text !== 'string') return { question: text }
  if (/^\s*<(\?xml|schedule)/.test(text)) throw new ProgrammeError('xml', "Choose pretalx's JSON schedule, not its XML")
  const table = /^\s*(\{|\[\s*[{\]])/.test(text) ? readPretalx(parseJson(text.trim())) : readTable(text, isKnownHeader)
  if (table && table.rows.length > 2 * MAX_TALKS) {
    throw new ProgrammeError('too-many-talks', `A programme has at most ${MAX_TALKS} talks`)
  }
  return readRows(table, conference, answers.dateOrder)
}

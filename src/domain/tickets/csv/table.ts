import Papa from 'papaparse'
import { TicketError } from '../errors.ts'

const SEPARATORS = [',', ';', '\t', '|']
/** How far down the header may be, and how many names it takes to recognise it. */
const HEADER_SEARCH_ROWS = 30
const MIN_KNOWN_HEADERS = 2

export interface Row {
  /** From 1, as a spreadsheet numbers it. */
  number: number
  cells: string[]
}

export interface Table {
  headers: string[]
  rows: Row[]
}

type IsKnown = (header: string) => boolean

/** Spreadsheets keep a long number as text by writing it as `="123"`. */
const clean = (cell: string): string =>
  cell
    .replace(/[\u00A0\u202F]/g, ' ')
    .trim()
    .replace(/^="(.*)"$/, '$1')

function findHeader(text: string, isKnownHeader: IsKnown): { delimiter: string; index: number } | undefined {
  const candidates = SEPARATORS.flatMap((delimiter) =>
    Papa.parse<string[]>(text, { delimiter, newline: '\n', preview: HEADER_SEARCH_ROWS }).data.map((cells, index) => ({
      delimiter,
      index,
      known: cells.filter(isKnownHeader).length,
    })),
  )
  const [best] = candidates.toSorted((a, b) => b.known - a.known)
  return best && best.known >= MIN_KNOWN_HEADERS ? best : undefined
}

/** The header and the rows under it, without titles, blank rows or repeats of the header. Undefined if it has none. */
export function readTable(file: string, isKnownHeader: IsKnown): Table | undefined {
  const text = file.replace(/\r+\n?/g, '\n').replaceAll('\uFEFF', '')
  const header = findHeader(text, isKnownHeader)
  if (!header) return undefined
  const { delimiter, index } = header
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n' })
  const broken = errors.find(({ type, row = 0 }) => type === 'Quotes' && row >= index)
  if (broken) {
    throw new TicketError(
      'file-broken-quotes',
      'A quotation mark is out of place in row',
      String((broken.row ?? 0) + 1),
    )
  }
  const headers = (data[index] ?? []).map(clean)
  const rows = data
    .map((cells, i) => ({ number: i + 1, cells: cells.map(clean) }))
    .filter(({ cells }, i) => i > index && cells.some((cell, column) => cell && cell !== headers[column]))
  return { headers, rows }
}

/** A line of text under the table, or a row of sums, where the sum of the tickets' numbers would pass for another. */
export function isNoteOrTotal({ cells }: Row): boolean {
  const [first = '', ...rest] = cells.filter(Boolean)
  return !rest.length || (/^((grand )?total(s|es)?|summe|gesamt):?$/i.test(first) && !rest.join().includes('@'))
}

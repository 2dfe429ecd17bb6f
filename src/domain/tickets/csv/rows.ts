import { compact } from '../../../lib/json.ts'
import { hashSecret } from '../secrets.ts'
import { answersOf, type TicketSource, type TicketState, ticketText } from '../ticket.ts'
import { columnsFor, type Field, isKnownHeader, looseEmailColumns, plainHeader, sourceOf } from './columns.ts'
import { instantOf, readWrittenDate } from './dates.ts'
import type { UnkeyedTicket } from './identity.ts'
import { readPrice } from './prices.ts'
import { type Columns, type Conventions, cellOf, statesIn } from './questions.ts'
import { isMarked } from './statuses.ts'
import { isNoteOrTotal, type Row } from './table.ts'

/** A row that is left out. `id-rounded` is a long number that a spreadsheet has cut to something like 9E+22. */
export interface RowProblem {
  row: number
  reason: 'too-many-cells' | 'no-identity' | 'id-rounded' | 'duplicate' | 'bad-date' | 'bad-price'
  value?: string
}

type Cells = (field: Field) => string

/** Anything shorter that is not a link could be guessed, and so proves nothing. */
const SHORTEST_SECRET = 16

/** The headers by which release 0.1.0 knew a ticket's number or link, and its order. */
const FORMER_ID = /^(ticket(reference|id|url)|attendee(#|no|id)|guestid|apiid|barcode.*|uniqueticketurl|qrcodeurl)$/
const FORMER_ORDER = /^order(id|#|no|number|reference)$/

/** A numeric ID without the separators and decimals that a spreadsheet gives to numbers. */
const ungrouped = (id: string): string => (/^[\d\s.,'’]+$/.test(id) ? id.replace(/[.,]00?$|\D/g, '') : id)

/** Beside a first name, "Nom" or "Name" is the last one. Beside a last name, "Nombre" is the first. */
function nameOf(cell: Cells): string | undefined {
  const [name, first, last] = [cell('name'), cell('firstName'), cell('lastName')]
  const parts =
    name && first && last ? [name] : [name.includes(first) ? '' : first, name, name.includes(last) ? '' : last]
  return ticketText(parts.filter(Boolean).join(' '))
}

/** The fields that are looked for in several columns, each in turn. */
export function fallbackColumns(headers: string[], columns: Columns) {
  const allFor = (field: Field) =>
    columns[field] === undefined ? [] : [columns[field], ...columnsFor(field, headers).flat()]
  return {
    email: [...allFor('email'), ...allFor('buyerEmail')],
    looseEmail: looseEmailColumns(headers).filter((column) => !isKnownHeader(headers[column] ?? '')),
    voided: allFor('voided'),
  }
}

/** Reads the rows of one file. */
export class RowReader {
  readonly source: TicketSource
  readonly #headers: string[]
  readonly #columns: Columns
  readonly #conventions: Conventions
  readonly #questions: { column: number; header: string }[]
  readonly #alsoIn: ReturnType<typeof fallbackColumns>

  constructor(
    headers: string[],
    columns: Columns,
    conventions: Conventions,
    questions: { column: number; header: string }[],
  ) {
    this.source = sourceOf(headers)
    this.#headers = headers
    this.#columns = columns
    this.#conventions = conventions
    this.#questions = questions
    this.#alsoIn = fallbackColumns(headers, columns)
  }

  async read(row: Row): Promise<UnkeyedTicket | RowProblem> {
    const cell: Cells = (field) => cellOf(row, this.#columns[field])
    const problem = (reason: RowProblem['reason'], value?: string) => compact({ row: row.number, reason, value })
    if (row.cells.slice(this.#headers.length).some(Boolean)) return problem('too-many-cells')
    if (/^\d([.,]\d+)?e\+\d+$/i.test(cell('id'))) return problem('id-rounded', cell('id'))

    const name = nameOf(cell)
    const emailIn = (columns: number[]) =>
      ticketText(columns.map((column) => cellOf(row, column)).find(Boolean))?.toLowerCase()
    const knownEmail = emailIn(this.#alsoIn.email)
    const email = knownEmail ?? emailIn(this.#alsoIn.looseEmail)
    const secretHash = cell('link').length >= SHORTEST_SECRET ? await hashSecret(cell('link')) : undefined
    const order = ungrouped(cell('order'))
    const position = order && cell('position') && `${order}-${ungrouped(cell('position'))}`
    const id = ungrouped(cell('id')) || position || secretHash
    if (!(id || email || order) || isNoteOrTotal(row)) return problem('no-identity')

    const [purchaseAt, updatedAt] = [
      this.#instant(`${cell('purchaseAt')} ${cell('purchaseTime')}`) ?? this.#instant(cell('purchaseAt')),
      this.#instant(cell('updatedAt')),
    ]
    if (cell('purchaseAt') && purchaseAt === undefined) return problem('bad-date', cell('purchaseAt'))
    if (cell('updatedAt') && updatedAt === undefined) return problem('bad-date', cell('updatedAt'))
    const price = readPrice(cell('price'), this.#conventions.decimalMark)
    if (cell('price') && price === undefined) return problem('bad-price', cell('price'))

    const ticket = compact<UnkeyedTicket['ticket']>({
      source: this.source,
      secretHash,
      state: this.#stateOf(row),
      updatedAt,
      reference: ticketText(this.source === 'tito' ? ungrouped(cell('id')) : position || order),
      name,
      email,
      event: ticketText(cell('event')) ?? this.#conventions.event,
      ticketType: ticketText([cell('ticketType'), cell('variation')].filter(Boolean).join(' – ')),
      purchaseAt,
      price,
      currency: /[A-Z]{3}/.exec(cell('currency').normalize('NFKC').toUpperCase())?.[0],
      answers: answersOf(this.#questions.map(({ column, header }) => [header, cellOf(row, column)])),
    })
    const knownAs = (field: Field, former: RegExp) =>
      former.test(plainHeader(this.#headers[this.#columns[field] ?? -1] ?? '')) ? ungrouped(cell(field)) : ''
    const hadNoId = knownEmail && !knownAs('id', FORMER_ID) && !knownAs('link', FORMER_ID)
    return {
      row: row.number,
      ticket,
      id,
      isGlobal: cell('id') !== '' && (this.source === 'luma' || this.source === 'eventbrite'),
      order,
      formerId: hadNoId ? [knownAs('order', FORMER_ORDER), email, name, cell('ticketType')].join('\n') : undefined,
    }
  }

  /** Of all that a row says about it, the worst. */
  #stateOf(row: Row): TicketState {
    const states = statesIn(row, this.#columns, this.#conventions).map(({ state }) => state)
    if (states.includes('void') || this.#alsoIn.voided.some((column) => isMarked(cellOf(row, column)))) return 'void'
    return states.every((state) => state === 'valid') ? 'valid' : 'pending'
  }

  #instant(cell: string): number | undefined {
    const date = readWrittenDate(cell.trim())
    return date && instantOf(date, this.#conventions.dateOrder, this.#conventions.timezone)
  }
}

import { compact } from '../../../lib/json.ts'
import { shortHash, utf8 } from '../../attest/crypto/encoding.ts'
import { hashSecret } from '../secrets.ts'
import { answersOf, type Ticket, type TicketSource, type TicketState, ticketText } from '../ticket.ts'
import { type Field, isCustomQuestion, plainHeader, sourceOf } from './columns.ts'
import { instantOf, readWrittenDate } from './dates.ts'
import { readPrice } from './prices.ts'
import { type Columns, type Conventions, cellOf } from './questions.ts'
import type { Row } from './table.ts'

/** A row that is left out. `id-rounded` is a long number that a spreadsheet has cut to something like 9E+22. */
export interface RowProblem {
  row: number
  reason: 'too-many-cells' | 'no-identity' | 'id-rounded' | 'duplicate' | 'bad-date' | 'bad-price'
  value?: string
}

/** A row of sums under the tickets, where the sum of their numbers would pass for another. */
const TOTALS = /^(grand )?total(s|es)?:?$/i
const GOING = /^(approved|attending|checkedin|going|valid|complete|completed|confirmed|paid)$/
const NOT_GOING = /^(declined|notattending|void|voided|cancell?ed|refunded|deleted|transferred)$/

/** A numeric ID without the separators and decimals that a spreadsheet gives to numbers. */
const ungrouped = (id: string): string => (/^[\d\s.,'’]+$/.test(id) ? id.replace(/[.,]00?$|\D/g, '') : id)

function stateOf(cell: (field: Field) => string, hasStatus: boolean): TicketState {
  const status = plainHeader(cell('status'))
  if (cell('voided') || NOT_GOING.test(status)) return 'void'
  return !hasStatus || GOING.test(status) ? 'valid' : 'pending'
}

/** Reads the rows of one file in order, and remembers them so as to notice a repeat. */
export class RowReader {
  readonly source: TicketSource
  /** The custom questions, by column. */
  readonly questions: [column: number, title: string][]
  readonly #headers: string[]
  readonly #columns: Columns
  readonly #conventions: Conventions
  readonly #seen = new Set<string>()

  constructor(headers: string[], columns: Columns, conventions: Conventions) {
    const taken = Object.values(columns)
    this.source = sourceOf(headers)
    this.questions = [...headers.entries()].filter(([i, header]) => !taken.includes(i) && isCustomQuestion(header))
    this.#headers = headers
    this.#columns = columns
    this.#conventions = conventions
  }

  async read(row: Row): Promise<Ticket | RowProblem> {
    const cell = (field: Field) => cellOf(row, this.#columns[field])
    const problem = (reason: RowProblem['reason'], value?: string) => compact({ row: row.number, reason, value })
    if (row.cells.slice(this.#headers.length).some(Boolean)) return problem('too-many-cells')
    if (/^\d([.,]\d+)?e\+\d+$/i.test(cell('id'))) return problem('id-rounded', cell('id'))

    const event = ticketText(cell('event')) ?? this.#conventions.event
    const name = ticketText(cell('name')) ?? ticketText(`${cell('firstName')} ${cell('lastName')}`)
    const email = ticketText(cell('email') || cell('buyerEmail'))?.toLowerCase()
    const secretHash = await hashSecret(cell('link'))
    const identity =
      ungrouped(cell('id')) ||
      secretHash ||
      (email && [ungrouped(cell('order')), email, name, cell('ticketType')].join('\n'))
    const filled = row.cells.filter(Boolean)
    if (!identity || filled.length === 1 || (!email && TOTALS.test(filled[0] ?? ''))) return problem('no-identity')

    const [purchaseAt, updatedAt] = [this.#instant(cell('purchaseAt')), this.#instant(cell('updatedAt'))]
    if (cell('purchaseAt') && purchaseAt === undefined) return problem('bad-date', cell('purchaseAt'))
    if (cell('updatedAt') && updatedAt === undefined) return problem('bad-date', cell('updatedAt'))
    const price = readPrice(cell('price'), this.#conventions.decimalMark)
    if (cell('price') && price === undefined) return problem('bad-price', cell('price'))

    // Luma's and Eventbrite's IDs are unique across events. They are hashed because one may be a barcode.
    const isGlobal = cell('id') !== '' && (this.source === 'luma' || this.source === 'eventbrite')
    const key = await shortHash(utf8([this.source, isGlobal ? '' : event, identity].join('\n')))
    if (this.#seen.has(key) || (secretHash && this.#seen.has(secretHash))) return problem('duplicate')
    this.#seen.add(key).add(secretHash ?? key)

    return compact<Ticket>({
      source: this.source,
      key,
      secretHash,
      state: stateOf(cell, this.#columns.status !== undefined),
      updatedAt,
      reference: ticketText(ungrouped(cell(this.source === 'tito' ? 'id' : 'order'))),
      name,
      email,
      event,
      ticketType: ticketText(cell('ticketType')),
      purchaseAt,
      price,
      currency: /[A-Z]{3}/.exec(cell('currency').normalize('NFKC').toUpperCase())?.[0],
      answers: answersOf(this.questions.map(([column, title]) => [title, cellOf(row, column)])),
    })
  }

  #instant(cell: string): number | undefined {
    const date = readWrittenDate(cell)
    return date && instantOf(date, this.#conventions.dateOrder, this.#conventions.timezone)
  }
}

// Which rows are the same ticket, within a file and from one import to the next.
import { shortHash, utf8 } from '../../attest/crypto/encoding.ts'
import type { Ticket } from '../ticket.ts'

/** A row as it was read, with whatever could identify it. */
export interface UnkeyedTicket {
  row: number
  ticket: Omit<Ticket, 'key'>
  /** The seller's number for it, or its secret's hash. */
  id?: string
  /** Luma's and Eventbrite's numbers are unique across events. */
  isGlobal: boolean
  order: string
  /** What release 0.1.0 knew the row by, if that was not its number. */
  formerId?: string
}

/** Hashed, because a number may be a barcode. */
const keyOf = ({ source, event }: UnkeyedTicket['ticket'], id: string, isGlobal = false): Promise<string> =>
  shortHash(utf8([source, isGlobal ? '' : event, id].join('\n')))

/**
 * A ticket with no number is the first, second or later one of its order, email and type. Its name is no part of that,
 * so a name can be corrected, and two tickets can bear the same one.
 */
function madeUpIds(rows: UnkeyedTicket[]): Map<UnkeyedTicket, string> {
  const oldestFirst = rows
    .filter(({ id }) => !id)
    .toSorted((a, b) => (a.ticket.purchaseAt ?? 0) - (b.ticket.purchaseAt ?? 0))
  const alike = Map.groupBy(oldestFirst, ({ order, ticket: { event, email, ticketType } }) =>
    JSON.stringify([event, order, email, ticketType]),
  )
  return new Map([...alike].flatMap(([group, members]) => members.map((row, nth) => [row, `${group} ${nth}`] as const)))
}

/** Gives each row its key, and names the rows that repeat an earlier one's number or secret. */
export async function identify(rows: UnkeyedTicket[]): Promise<{ tickets: Ticket[]; repeats: number[] }> {
  const madeUp = madeUpIds(rows)
  const seen = new Set<string>()
  const [tickets, repeats]: [Ticket[], number[]] = [[], []]
  for (const each of rows) {
    const { row, ticket, id = madeUp.get(each) ?? '', isGlobal, formerId } = each
    const key = await keyOf(ticket, id, isGlobal)
    const { secretHash = key } = ticket
    if (seen.has(key) || seen.has(secretHash)) repeats.push(row)
    else tickets.push({ ...ticket, key, ...(formerId && { formerKey: await keyOf(ticket, formerId) }) })
    seen.add(key).add(secretHash)
  }
  return { tickets, repeats }
}

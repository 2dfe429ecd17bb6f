import sql from 'sql-template-tag'
import type { StoredRule } from '../../../src/atproto/api/issuer-admin.ts'
import { earnedBy, type Rule } from '../../../src/domain/tickets/rules.ts'
import type { TicketFacts } from '../../../src/domain/tickets/ticket.ts'
import type { JsonObject } from '../../../src/lib/json.ts'
import type { Database } from '../../catalog/database.ts'
import { viewOf } from './ledger.ts'
import { type Books, OPERATOR, ownedBy } from './owner.ts'

/** A ticket, or the one that a code would make, with all that decides what it earns. */
export interface OwnedTicket extends TicketFacts {
  owner: string
  /** What its code gives. */
  gives?: string[]
}

const forAnyTicket = (aturis: string[]): Rule => ({ aturis, create: true, signature_extra: {} })

/** What any valid ticket to an event earns. */
export async function readEarnings({ db, owner }: Books): Promise<{ givesPlace: boolean; badge?: string }> {
  const row = await db.first<{ givesPlace: number; badge: string | null }>(
    sql`SELECT gives_place AS givesPlace, badge FROM box_offices WHERE owner = ${owner}`,
  )
  return { givesPlace: row?.givesPlace !== 0, badge: row?.badge ?? undefined }
}

/** Oldest first, and then for an event what any of its tickets earns. */
export async function readRules(books: Books): Promise<Rule[]> {
  const rows = await books.db.all<object>(sql`SELECT rule FROM rules WHERE ${ownedBy(books, 'rules')} ORDER BY id`)
  const rules = rows.map((row) => viewOf<StoredRule>(row, 'rule').rule)
  if (books.owner === OPERATOR) return rules
  const { givesPlace, badge } = await readEarnings(books)
  return [...rules, forAnyTicket([...(givesPlace ? [books.owner] : []), ...(badge ? [badge] : [])])]
}

/** Says what tickets earn. A ticket meets only the rules of its own owner. */
export class Rulebook {
  readonly #db: Database
  readonly #rules = new Map<string, Promise<Rule[]>>()

  constructor(db: Database) {
    this.#db = db
  }

  async earnedBy(ticket: OwnedTicket): Promise<Map<string, JsonObject>> {
    const { owner, gives = [] } = ticket
    const rules = this.#rules.get(owner) ?? readRules({ db: this.#db, owner })
    this.#rules.set(owner, rules)
    return earnedBy(ticket, [...(await rules), forAnyTicket(gives)])
  }
}

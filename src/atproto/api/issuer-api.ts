import { type Offer, offerOf } from '../../domain/attest/read-offer.ts'
import { calendar } from '../../domain/generated/community.ts'
import { MAX_IMPORT_CHUNK, type Ticket } from '../../domain/tickets/ticket.ts'
import { chunksOf } from '../../lib/chunks.ts'
import type { JsonObject } from '../../lib/json.ts'
import { fetchJson, hasCode, postJson, type Service, withToken } from '../xrpc.ts'
import {
  BOX_OFFICE_PATH,
  CHECKOUT_PATH,
  type CheckoutAction,
  HOSTS_TABLES,
  ISSUER_OUTPUTS,
  type IssuerAction,
  type IssuerInput,
  type IssuerOutputs,
} from './box-office.ts'
import {
  ADMIN_PATH,
  type AdminOutputs,
  EXPORTED_TABLES,
  type ImportCounts,
  type Listing,
  PREVIEW_EXAMPLES,
} from './issuer-admin.ts'
import { call, checkReply, type Plain } from './lexicon-client.ts'
import { ADMIN_METHOD } from './signed-in-methods.ts'

export const ISSUER_PATH = '/api/issuer'

/** At three bytes to a character, a chunk stays under the Worker's limit on a body. */
const MAX_CHUNK_LENGTH = 500_000

export interface IssuerInfo {
  /** What hosts put in `issuers`. */
  did: string
  /** The `aud` of its tokens. */
  audience: string
}

/** Gets a new service-auth token from the signed-in account's PDS. Each works once. */
export type MintToken = (request: { aud: string; lxm: string }) => Promise<string>

export type Withheld = Plain<calendar.defs.WithheldRecord>
export type TicketHolder = Plain<calendar.defs.TicketHolder>

/** Undefined if this server has no issuer. */
export async function getIssuer({ origin, fetch }: Service): Promise<IssuerInfo | undefined> {
  return ((await fetchJson(fetch, origin + ISSUER_PATH)) as { issuer?: IssuerInfo }).issuer
}

async function allPages<Item>(pageAfter: (cursor?: string) => Promise<Listing<Item>>): Promise<Item[]> {
  let page = await pageAfter()
  const items = [...page.items]
  while (page.cursor) {
    page = await pageAfter(page.cursor)
    items.push(...page.items)
  }
  return items
}

/** The issuer as one signed-in account sees it. A refusal is an `XrpcError`, whose `code` the app translates. */
export class IssuerClient {
  /** The event whose own tickets it deals with. Without one it administers the operator's, and claims anyone's. */
  readonly eventUri: string | undefined
  readonly #server: Service
  readonly #issuer: IssuerInfo
  readonly #mint: MintToken

  constructor(server: Service, issuer: IssuerInfo, mint: MintToken, eventUri?: string) {
    this.eventUri = eventUri
    this.#server = server
    this.#issuer = issuer
    this.#mint = mint
  }

  forEvent(eventUri: string): IssuerClient {
    return new IssuerClient(this.#server, this.#issuer, this.#mint, eventUri)
  }

  /** What a link or code earns `account`, or with no `proof` all that their tickets do. The offers are not verified. */
  async claim(account: string, proof?: string): Promise<{ offers: Offer[]; withheld: Withheld[] }> {
    const answer = await call(this.#signedIn(), calendar.claimTicket.main, { proof, eventUri: this.eventUri })
    return { offers: answer.records.flatMap((record) => offerOf(account, record) ?? []), withheld: answer.withheld }
  }

  /** For the event's host. */
  ticketHolders(eventUri: string): Promise<TicketHolder[]> {
    return allPages(async (cursor) => {
      const page = await call(this.#signedIn(), calendar.getTicketHolders.main, { eventUri, limit: 100, cursor })
      return { items: page.holders, cursor: page.cursor }
    })
  }

  /** An action of the operator's, or of the event's hosts if this is an event's client. */
  admin<Action extends Exclude<IssuerAction, CheckoutAction>>(action: Action, input: Plain<IssuerInput<Action>>) {
    return this.#act(this.eventUri ? BOX_OFFICE_PATH : ADMIN_PATH, ADMIN_METHOD, action, input)
  }

  /** An action of someone who is buying a ticket to the event. */
  checkout<Action extends CheckoutAction>(action: Action, input: Plain<IssuerInput<Action>>) {
    return this.#act(CHECKOUT_PATH, calendar.claimTicket.$lxm, action, input)
  }

  async isAdmin(): Promise<boolean> {
    try {
      await this.admin('listRules', { limit: 1 })
      return true
    } catch (error) {
      if (hasCode(error, 'NotFound')) return false
      throw error
    }
  }

  /** After a failure, import the same tickets again: those that arrived are unchanged. */
  async importTickets(tickets: readonly Ticket[], onProgress?: (done: number) => void): Promise<ImportCounts> {
    const total = { added: 0, updated: 0, unchanged: 0 }
    const lengthOf = (ticket: Ticket) => JSON.stringify(ticket).length
    for (const chunk of chunksOf(tickets, lengthOf, MAX_CHUNK_LENGTH, MAX_IMPORT_CHUNK)) {
      const counts = await this.admin('importTickets', { tickets: chunk })
      for (const outcome of ['added', 'updated', 'unchanged'] as const) total[outcome] += counts[outcome]
      onProgress?.(total.added + total.updated + total.unchanged)
    }
    return total
  }

  /** How many of all the valid tickets a rule's `create` is true of, and the first few. */
  async previewRule(create: NonNullable<unknown>): Promise<Omit<AdminOutputs['previewRule'], 'cursor'>> {
    let preview = await this.admin('previewRule', { create })
    while (preview.cursor) {
      const next = await this.admin('previewRule', { create, cursor: preview.cursor })
      preview = {
        scanned: preview.scanned + next.scanned,
        matched: preview.matched + next.matched,
        examples: [...preview.examples, ...next.examples].slice(0, PREVIEW_EXAMPLES),
        cursor: next.cursor,
      }
    }
    return preview
  }

  /** Every row of the issuer's database, or of an event's part of it, for saving as JSON. */
  async exportAll() {
    const tables: Record<string, JsonObject[]> = {}
    for (const table of this.eventUri ? HOSTS_TABLES : EXPORTED_TABLES) {
      tables[table] = await allPages((cursor) => this.admin('exportTable', { table, cursor }))
    }
    return { format: 'muster-issuer', version: 2, event: this.eventUri, tables }
  }

  async #act<Action extends IssuerAction>(path: string, method: string, action: Action, input: unknown) {
    const { origin, fetch } = this.#signedIn(method)
    const query = this.eventUri ? `?eventUri=${encodeURIComponent(this.eventUri)}` : ''
    const reply = await postJson(fetch, `${origin}${path}/${action}${query}`, input)
    checkReply(action, ISSUER_OUTPUTS[action], reply)
    return reply as IssuerOutputs[Action]
  }

  #signedIn(method?: string): Service {
    return withToken(this.#server, (called) => this.#mint({ aud: this.#issuer.audience, lxm: method ?? called }))
  }
}

import { type Offer, offerOf } from '../../domain/attest/read-offer.ts'
import { calendar } from '../../domain/generated/community.ts'
import { MAX_IMPORT_CHUNK, type Ticket } from '../../domain/tickets/ticket.ts'
import { chunksOf } from '../../lib/chunks.ts'
import type { JsonObject } from '../../lib/json.ts'
import { fetchJson, hasCode, postJson, type Service, withToken } from '../xrpc.ts'
import {
  ADMIN_PATH,
  type AdminAction,
  type AdminInput,
  ADMIN_OUTPUTS,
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
  readonly #server: Service
  readonly #audience: string
  readonly #mint: MintToken

  constructor(server: Service, { audience }: IssuerInfo, mint: MintToken) {
    this.#server = server
    this.#audience = audience
    this.#mint = mint
  }

  /** What a link or code earns `account`, or with no `proof` all that their tickets do. The offers are not verified. */
  async claim(account: string, proof?: string): Promise<{ offers: Offer[]; withheld: Withheld[] }> {
    const answer = await call(this.#signedIn(), calendar.claimTicket.main, { proof })
    return { offers: answer.records.flatMap((record) => offerOf(account, record) ?? []), withheld: answer.withheld }
  }

  /** For the event's host. */
  ticketHolders(eventUri: string): Promise<TicketHolder[]> {
    return allPages(async (cursor) => {
      const page = await call(this.#signedIn(), calendar.getTicketHolders.main, { eventUri, limit: 100, cursor })
      return { items: page.holders, cursor: page.cursor }
    })
  }

  async admin<Action extends AdminAction>(
    action: Action,
    input: Plain<AdminInput<Action>>,
  ): Promise<AdminOutputs[Action]> {
    const { origin, fetch } = this.#signedIn(ADMIN_METHOD)
    const reply = await postJson(fetch, `${origin}${ADMIN_PATH}/${action}`, input)
    checkReply(action, ADMIN_OUTPUTS[action], reply)
    return reply as AdminOutputs[Action]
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

  /** Every row of the issuer's database, for saving as JSON. */
  async exportAll() {
    const tables: Record<string, JsonObject[]> = {}
    for (const table of EXPORTED_TABLES) {
      tables[table] = await allPages((cursor) => this.admin('exportTable', { table, cursor }))
    }
    return { format: 'muster-issuer', version: 1, tables }
  }

  #signedIn(method?: string): Service {
    return withToken(this.#server, (called) => this.#mint({ aud: this.#audience, lxm: method ?? called }))
  }
}

import sql from 'sql-template-tag'
import type { Withheld } from '../../src/atproto/api/issuer-api.ts'
import { calendar } from '../../src/domain/generated/community.ts'
import type { JsonObject } from '../../src/lib/json.ts'
import { ApiError } from '../api/errors.ts'
import { signedInMethod } from '../api/method.ts'
import { knownEventParam } from '../api/params.ts'
import { identityOf } from '../context.ts'
import { wakeUsher } from '../desk/wake.ts'
import { type Claimant, type ProvenTicket, provenBy, refusal, ticketsHeldBy } from './binding.ts'
import { recordsFor } from './granting.ts'
import { type Issuer, issuerAndCaller } from './issuer.ts'
import { readDenylist } from './ledger/denylist.ts'
import { Rulebook } from './ledger/rules.ts'

interface Collected {
  records: JsonObject[]
  withheld: Withheld[]
}

/** So that hosts and admins see a handle beside a claim. */
async function rememberIdentity({ c, db }: Issuer, did: string): Promise<void> {
  const { pds, claimedHandle } = await identityOf(c, did)
  const owner = claimedHandle && (await c.var.network.resolveHandle(claimedHandle).catch(() => undefined))
  await db.batch([
    sql`
      INSERT INTO identities (did, handle, pds, resolved_at)
      VALUES (${did}, ${owner === did ? claimedHandle : null}, ${pds}, ${Date.now()})
      ON CONFLICT DO UPDATE SET handle = excluded.handle, pds = excluded.pds, resolved_at = excluded.resolved_at`,
  ])
}

/** Gives one account what its tickets earn. */
export class Collector {
  readonly #issuer: Issuer
  readonly #did: string
  readonly #denylist: string[]
  readonly #rulebook: Rulebook

  static async for(issuer: Issuer, did: string): Promise<Collector> {
    return new Collector(issuer, did, await readDenylist(issuer.db, issuer.c.var.settings))
  }

  private constructor(issuer: Issuer, did: string, denylist: string[]) {
    this.#issuer = issuer
    this.#did = did
    this.#denylist = denylist
    this.#rulebook = new Rulebook(issuer.db)
  }

  get isDenied(): boolean {
    return this.#denylist.includes(this.#did)
  }

  /** For the tickets that it holds already, be they all or one event's. */
  async collectHeld(owner?: string): Promise<Collected> {
    return this.#collect(await ticketsHeldBy(this.#issuer.db, this.#did, owner))
  }

  /** A seller's ticket may have been imported at several events. It is refused only if each of them refuses it. */
  async collectProven(proof: string, owner?: string): Promise<Collected> {
    const claimant: Claimant = {
      did: this.#did,
      now: Date.now(),
      earnsAnything: async (ticket) => (await this.#rulebook.earnedBy(ticket)).size > 0,
    }
    const [given, refusals]: [Collected[], ApiError[]] = [[], []]
    for (const prove of await provenBy(this.#issuer.db, proof, claimant, owner)) {
      try {
        given.push(await this.#collect([await prove()]))
      } catch (error) {
        if (!(error instanceof ApiError)) throw error
        refusals.push(error)
      }
    }
    if (!given.length) throw refusals[0] ?? refusal('ProofNotRecognised')
    const distinct = <Item>(items: Item[]) => [...new Map(items.map((item) => [JSON.stringify(item), item])).values()]
    return {
      records: distinct(given.flatMap(({ records }) => records)),
      withheld: distinct(given.flatMap(({ withheld }) => withheld)),
    }
  }

  async #collect(tickets: ProvenTicket[]): Promise<Collected> {
    const earners = await Promise.all(
      tickets.map(async (ticket) => ({ ...ticket, earned: await this.#rulebook.earnedBy(ticket.facts) })),
    )
    const collected = await recordsFor(this.#issuer, this.#did, earners, this.#denylist)
    if (tickets.length) await Promise.all([rememberIdentity(this.#issuer, this.#did), wakeUsher(this.#issuer.c.env)])
    return collected
  }
}

export const claimTicket = signedInMethod(
  calendar.claimTicket.main,
  issuerAndCaller,
  async (c, { proof, eventUri }, { issuer, caller }) => {
    const collector = await Collector.for(issuer, caller)
    if (collector.isDenied) throw refusal('AccountDenied')
    const owner = eventUri && (await knownEventParam(c, eventUri))
    c.header('Cache-Control', 'no-store')
    return proof === undefined ? collector.collectHeld(owner) : collector.collectProven(proof, owner)
  },
)

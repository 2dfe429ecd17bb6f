import type { Context as HonoContext } from 'hono'
import { createMiddleware } from 'hono/factory'
import type { Identity } from '../src/atproto/identity/identity.ts'
import { requestMeter } from './budget/request-meter.ts'
import { Database } from './catalog/database.ts'
import type { Env } from './env.ts'
import { openLedger } from './issuer/ledger/ledger.ts'
import { IdentityCache } from './network/identity-cache.ts'
import { Network } from './network/network.ts'
import { readSettings, type Settings } from './settings.ts'

/** What every route is given. */
export interface Services {
  Bindings: Env
  Variables: {
    settings: Settings
    db: Database
    /** The issuer's database, which also holds the vault. */
    ledger: Database
    network: Network
    /** Where people reach this Worker. */
    origin: string
  }
}

export type Context = HonoContext<Services>

/** An isolate's bindings do not change, so they are read and checked once. */
const settingsOf = new WeakMap<Env, Settings>()

export const provideServices = createMiddleware<Services>((c, next) => {
  const settings = settingsOf.get(c.env) ?? readSettings(c.env)
  settingsOf.set(c.env, settings)
  c.set('settings', settings)
  const meter = requestMeter(c)
  // Only a session can read from a replica, but it has every query fetch a bookmark too.
  c.set('db', new Database(settings.readReplicas ? c.env.DB.withSession('first-unconstrained') : c.env.DB, meter))
  c.set('ledger', openLedger(c.env.ISSUER_DB, meter))
  c.set('network', new Network(settings))
  c.set('origin', new URL(settings.publicUrl ?? c.req.url).origin)
  return next()
})

const identities = new IdentityCache(Date.now)

/** Resolves a DID through this isolate's cache. `fresh` is for when the cached document seems out of date. */
export const identityOf = (c: Context, did: string, fresh = false): Promise<Identity> =>
  identities.get(did, () => c.var.network.resolveDid(did), fresh)

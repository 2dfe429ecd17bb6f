import type { Crawler } from './crawl/crawler.ts'
import type { Usher } from './desk/usher.ts'
import type { StreamConsumer } from './ingest/stream-consumer.ts'
import type { Notifier } from './push/notifier.ts'
import type { Vars } from './settings.ts'

/** The bindings of wrangler.jsonc. */
export interface Env extends Vars {
  ASSETS: Fetcher
  DB: D1Database
  ISSUER_DB: D1Database
  STREAM: DurableObjectNamespace<StreamConsumer>
  CRAWLER: DurableObjectNamespace<Crawler>
  NOTIFIER: DurableObjectNamespace<Notifier>
  USHER: DurableObjectNamespace<Usher>
  CROWD_LIMIT: RateLimit
  ADDRESS_LIMIT: RateLimit
  ACCOUNT_LIMIT: RateLimit
  OUTSIDE_LIMIT: RateLimit
}

export const streamOf = (env: Env) => env.STREAM.getByName('index')
export const crawlerOf = (env: Env) => env.CRAWLER.getByName('index')
export const notifierOf = (env: Env) => env.NOTIFIER.getByName('push')
export const usherOf = (env: Env) => env.USHER.getByName('desks')

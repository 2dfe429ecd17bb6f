import { app } from './app.ts'
import { expireDoorPages } from './door/expiry.ts'
import { type Env, notifierOf, streamOf } from './env.ts'

export { Crawler } from './crawl/crawler.ts'
export { StreamConsumer } from './ingest/stream-consumer.ts'
export { Notifier } from './push/notifier.ts'

export default {
  fetch: app.fetch,
  /** Starts ingest after a deployment, and again should its alarm or the notifier's ever be lost. Drops what has expired. */
  async scheduled({ scheduledTime }, env) {
    await Promise.all([streamOf(env).wake(), notifierOf(env).wake(), expireDoorPages(env, scheduledTime)])
  },
} satisfies ExportedHandler<Env>

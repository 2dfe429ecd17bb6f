import { app } from './app.ts'
import { expireDesks } from './desk/expiry.ts'
import { expireDoorPages } from './door/expiry.ts'
import { type Env, notifierOf, streamOf, usherOf } from './env.ts'

export { Crawler } from './crawl/crawler.ts'
export { Usher } from './desk/usher.ts'
export { StreamConsumer } from './ingest/stream-consumer.ts'
export { Notifier } from './push/notifier.ts'

export default {
  fetch: app.fetch,
  /** Starts ingest after a deployment, and again should an alarm ever be lost. Drops what has expired. */
  async scheduled({ scheduledTime }, env) {
    await Promise.all([
      streamOf(env).wake(),
      notifierOf(env).wake(),
      usherOf(env).wake(),
      expireDoorPages(env, scheduledTime),
      expireDesks(env, scheduledTime),
    ])
  },
} satisfies ExportedHandler<Env>

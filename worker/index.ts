import { app } from './app.ts'
import { type Env, streamOf } from './env.ts'

export { Crawler } from './crawl/crawler.ts'
export { StreamConsumer } from './ingest/stream-consumer.ts'

export default {
  fetch: app.fetch,
  /** Starts ingest after a deployment, and again should its alarm ever be lost. */
  async scheduled(_controller, env) {
    await streamOf(env).wake()
  },
} satisfies ExportedHandler<Env>

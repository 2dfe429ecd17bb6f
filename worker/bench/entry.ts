// The Worker's routes, with those through which `npm run bench` plays a stream in and asks a baseline. Never deployed.
import { readStreamMessage, type StreamMessage } from '../../src/atproto/repo/jetstream.ts'
import { app } from '../app.ts'
import { Database } from '../catalog/database.ts'
import type { Env } from '../env.ts'
import { project } from '../ingest/project.ts'
import { storeMessages } from '../ingest/store-messages.ts'
import { serveBaseline } from './baseline.ts'

// Wrangler wants the classes that its configuration names. The benchmark does not bind them.
export * from '../index.ts'

async function ingest(db: Database, messages: StreamMessage[]): Promise<void> {
  await storeMessages(db, messages, 0, Date.now())
  for (let more = true; more; ) more = await project(db, Date.now())
}

/** Sends each statement of a batch by itself. */
const unbatched = (d1: D1Database) => ({
  prepare: (query: string) => d1.prepare(query),
  async batch<Row>(statements: D1PreparedStatement[]): Promise<D1Result<Row>[]> {
    const results: D1Result<Row>[] = []
    for (const statement of statements) results.push(await statement.all<Row>())
    return results
  },
})

/** The least that any consumer could do for a message: keep the record, and then the cursor. It derives nothing. */
async function storeBare(d1: D1Database, messages: StreamMessage[]): Promise<void> {
  await d1.exec('CREATE TABLE IF NOT EXISTS bare (key TEXT PRIMARY KEY, value)')
  const put = d1.prepare('INSERT OR REPLACE INTO bare VALUES (?, ?)')
  for (const { uri, record, timeUs } of messages.filter((message) => message.kind === 'commit')) {
    await put.bind(uri, JSON.stringify(record)).run()
    await put.bind('cursor', timeUs).run()
  }
}

export default {
  async fetch(request, env, ctx) {
    const { pathname, searchParams } = new URL(request.url)
    const [, route, method = ''] = pathname.split('/')
    if (route === 'baseline') return serveBaseline(env.DB, method, searchParams.get('key'))
    if (route !== 'ingest') return app.fetch(request, env, ctx)
    const messages = (await request.text()).split('\n').map(readStreamMessage)
    const db = new Database(method === 'single' ? unbatched(env.DB) : env.DB)
    if (method === 'bare') await storeBare(env.DB, messages)
    else for (const batch of method === 'single' ? messages.map((one) => [one]) : [messages]) await ingest(db, batch)
    const { meta } = await env.DB.prepare('SELECT 1').run()
    return Response.json({ rowsWritten: db.usage.rowsWritten, bytes: meta.size_after })
  },
} satisfies ExportedHandler<Env>

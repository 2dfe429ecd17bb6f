import { createMiddleware } from 'hono/factory'
import type { Services } from '../context.ts'

/** Has clients revalidate by ETag unless a route says otherwise, and shows what the request cost in D1's terms. */
export const apiHeaders = createMiddleware<Services>(async (c, next) => {
  await next()
  const { milliseconds, rowsRead } = c.var.db.usage
  // `c.header` would copy the response each time.
  const { headers } = c.res
  headers.append('Server-Timing', `db;dur=${milliseconds.toFixed(1)};desc="${rowsRead} rows read"`)
  if (!headers.has('Cache-Control')) headers.set('Cache-Control', 'no-cache')
})

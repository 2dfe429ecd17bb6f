import { createMiddleware } from 'hono/factory'
import { SECOND } from '../../src/core/time/instants.ts'
import type { Services } from '../context.ts'

/** Serves anonymous queries from the data centre's cache, and keeps there those answers that have an `s-maxage`. */
export const edgeCache = createMiddleware<Services>(async (c, next) => {
  if (c.req.header('Authorization')) {
    c.header('Cache-Control', 'private, no-cache')
    return next()
  }
  const cached = await caches.default.match(c.req.url)
  if (cached) return new Response(cached.body, cached)

  const seconds = Math.floor(c.var.settings.edgeCacheLifetime / SECOND)
  if (seconds) c.header('Cache-Control', `public, max-age=0, s-maxage=${seconds}`)
  await next()
  if (c.res.ok && c.res.headers.get('Cache-Control')?.includes('s-maxage')) {
    c.executionCtx.waitUntil(caches.default.put(c.req.url, c.res.clone()))
  }
  return undefined
})

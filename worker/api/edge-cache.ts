import { createMiddleware } from 'hono/factory'
import { SECOND } from '../../src/lib/time/instants.ts'
import type { Services } from '../context.ts'

/** Shared caches may keep the answer; browsers must ask again. */
export const sharedFor = (seconds: number): string => `public, max-age=0, s-maxage=${seconds}`

/**
 * Serves anonymous queries from the data centre's cache, and keeps there those answers that have an `s-maxage`. Asking
 * it costs about as much as the query, so it is not asked where nothing can have been kept.
 */
export const edgeCache = ({ setsOwnLifetime = false } = {}) =>
  createMiddleware<Services>(async (c, next) => {
    const isPersonal = c.req.header('Authorization') !== undefined
    const seconds = Math.floor(c.var.settings.edgeCacheLifetime / SECOND)
    const mayBeKept = !isPersonal && (seconds > 0 || setsOwnLifetime)
    const cached = mayBeKept ? await caches.default.match(c.req.url) : undefined
    if (cached) return new Response(cached.body, cached)

    await next()
    if (!c.res.ok) return undefined
    if (isPersonal) c.header('Cache-Control', 'private, no-cache')
    else if (seconds && !c.res.headers.has('Cache-Control')) c.header('Cache-Control', sharedFor(seconds))
    if (c.res.headers.get('Cache-Control')?.includes('s-maxage')) {
      c.executionCtx.waitUntil(caches.default.put(c.req.url, c.res.clone()))
    }
    return undefined
  })

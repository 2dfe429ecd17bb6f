import { cors } from 'hono/cors'
import { createMiddleware } from 'hono/factory'

const EXPOSED = ['ETag', 'Retry-After', 'Server-Timing', 'WWW-Authenticate']

const preflight = cors({ exposeHeaders: EXPOSED, maxAge: 86_400 })

/** No route reads a cookie, so any origin may call any of them. Hono's own would have every answer copied. */
export const openCors = createMiddleware(async (c, next) => {
  if (c.req.method === 'OPTIONS') return preflight(c, next)
  await next()
  c.res.headers.set('Access-Control-Allow-Origin', '*')
  c.res.headers.set('Access-Control-Expose-Headers', EXPOSED.join(','))
  return undefined
})

import { createMiddleware } from 'hono/factory'
import { EMBED_PREFIX } from '../../src/domain/sharing/embeds.ts'
import type { Services } from '../context.ts'
import type { Settings } from '../settings.ts'

const LOOPBACK = ['localhost', '127.0.0.1'].flatMap((host) => [`http://${host}:*`, `ws://${host}:*`])

/** Only the app's own scripts run. It may connect to any HTTPS host, since a PDS can be anywhere. */
function contentSecurityPolicy({ jetstreamUrls, allowHttp, allowedOrigins }: Settings): string {
  const streams = new Set(jetstreamUrls.map((url) => new URL(url).origin.replace(/^http/, 'ws')))
  const local = allowHttp ? [...LOOPBACK, ...allowedOrigins.filter((origin) => origin.startsWith('http:'))] : []
  return [
    "default-src 'none'",
    "script-src 'self'",
    "worker-src 'self'",
    // react-aria adds a style element of its own.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' blob: data:",
    "font-src 'self' data:",
    "manifest-src 'self'",
    ['connect-src', "'self'", 'https:', ...streams, ...local].join(' '),
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join('; ')
}

/** The only pages that may be framed. */
const EMBED_POLICY = [
  "default-src 'none'",
  "style-src 'unsafe-inline'",
  "img-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  'frame-ancestors *',
].join('; ')

const policies = new WeakMap<Settings, string>()

/** On every response: a service worker takes its policy from its script, and a picture can be opened as a page. */
export const securityHeaders = createMiddleware<Services>(async (c, next) => {
  await next()
  const { settings, origin } = c.var
  if (!policies.has(settings)) policies.set(settings, contentSecurityPolicy(settings))
  // This copies the response, whose own headers may be read-only. Once is enough.
  c.header('Content-Security-Policy', c.req.path.startsWith(`${EMBED_PREFIX}/`) ? EMBED_POLICY : policies.get(settings))
  const { headers } = c.res
  headers.set('X-Content-Type-Options', 'nosniff')
  // Other sites are not told the address of the unlisted event that linked to them.
  headers.set('Referrer-Policy', 'strict-origin-when-cross-origin')
  if (origin.startsWith('https:')) headers.set('Strict-Transport-Security', 'max-age=31536000')
})

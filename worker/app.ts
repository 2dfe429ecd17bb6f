import { Hono } from 'hono'
import { cors } from 'hono/cors'
import { etag } from 'hono/etag'
import { NETWORK_CONFIG_PATH } from '../src/atproto/network-config.ts'
import { OAUTH_METADATA_PATH, oauthClientMetadata } from '../src/atproto/oauth-metadata.ts'
import { didDocument } from './access/own-identity.ts'
import { limitByAddress } from './access/rate-limits.ts'
import { ApiError, renderError } from './api/errors.ts'
import { apiHeaders } from './api/headers.ts'
import { networkConfig } from './api/network-config.ts'
import { servePicture } from './api/pictures.ts'
import { xrpc } from './api/xrpc.ts'
import { provideServices, type Services } from './context.ts'
import { serveApp } from './pages/app-files.ts'
import { serveEventPage } from './pages/event-preview.ts'
import { securityHeaders } from './pages/security-headers.ts'

const API_PATHS = ['/xrpc/*', '/api/*', '/.well-known/*', OAUTH_METADATA_PATH]

// No route reads a cookie, so any origin may call any of them.
const openCors = cors({ exposeHeaders: ['ETag', 'Retry-After', 'Server-Timing', 'WWW-Authenticate'], maxAge: 86_400 })

export const app = new Hono<Services>().onError(renderError).use(provideServices, securityHeaders)

for (const path of API_PATHS) app.use(path, openCors, limitByAddress('api'), apiHeaders, etag({ weak: true }))

app
  .route('/xrpc', xrpc)
  .get(NETWORK_CONFIG_PATH, (c) => c.json(networkConfig(c.var.settings)))
  .get(OAUTH_METADATA_PATH, (c) => c.json(oauthClientMetadata(c.var.origin)))
  .get('/.well-known/did.json', (c) => c.json(didDocument(c.var.origin)))
  .get('/img/:did/:cid', openCors, limitByAddress('pictures'), servePicture)
  .get('/p/:actor/e/:rkey', serveEventPage)
  .get('*', (c, next) => (/^\/(api|img|\.well-known)\//.test(c.req.path) ? next() : serveApp(c)))
  .notFound((c) => renderError(new ApiError(404, 'NotFound', `There is nothing at ${c.req.method} ${c.req.path}`), c))

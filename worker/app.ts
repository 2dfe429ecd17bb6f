import { Hono } from 'hono'
import { etag } from 'hono/etag'
import { BOX_OFFICE_PATH, CHECKOUT_PATH } from '../src/atproto/api/box-office.ts'
import {
  COLLECTION_FEED_PATH,
  EVENTS_FEED_PATH,
  RSVPS_FEED_PATH,
  SEARCH_FEED_PATH,
} from '../src/atproto/api/calendar-feeds.ts'
import { ADMIN_PATH } from '../src/atproto/api/issuer-admin.ts'
import { ISSUER_PATH } from '../src/atproto/api/issuer-api.ts'
import { NETWORK_CONFIG_PATH } from '../src/atproto/api/network-config.ts'
import { OUTSIDE_PATH } from '../src/atproto/api/outside.ts'
import { PUSH_KEY_PATH } from '../src/atproto/api/push-api.ts'
import { oauthClientMetadata } from '../src/atproto/identity/oauth-metadata.ts'
import { OAUTH_METADATA_PATH } from '../src/atproto/identity/oauth-paths.ts'
import { EMBED_PREFIX, OEMBED_PATH } from '../src/domain/sharing/embeds.ts'
import { allowanceOf, PICTURES, PREVIEWS } from './access/allowances.ts'
import { limitByAddress } from './access/rate-limits.ts'
import { limitBody } from './api/body-limit.ts'
import { serveCollectionFeed, serveEventsFeed, serveRsvpsFeed, serveSearchFeed } from './api/calendar-feeds.ts'
import { edgeCache } from './api/edge-cache.ts'
import { ApiError, renderError } from './api/errors.ts'
import { apiHeaders } from './api/headers.ts'
import { networkConfig } from './api/network-config.ts'
import { openCors } from './api/open-cors.ts'
import { openApiDocument } from './api/openapi.ts'
import { serveLinkedPicture, servePicture } from './api/pictures.ts'
import { xrpc } from './api/xrpc.ts'
import { provideServices, type Services } from './context.ts'
import { serveOembed } from './embed/oembed.ts'
import { serveEmbed } from './embed/page.ts'
import { admin } from './issuer/admin/routes.ts'
import { boxOffice, checkout } from './issuer/box-office/routes.ts'
import { hostsWebhooks } from './issuer/box-office/webhooks.ts'
import { serveAtprotoDid, serveDidDocument, serveIssuerInfo } from './issuer/identity.ts'
import { MAX_WEBHOOK_BYTES, receiveTitoWebhook } from './issuer/webhook.ts'
import { outside } from './network/outside.ts'
import { serveApp } from './pages/app-files.ts'
import { serveDocs } from './pages/docs.ts'
import { detectLanguage } from './pages/plain-page.ts'
import { securityHeaders } from './pages/security-headers.ts'
import { serveSeriesLink, serveSharedLink } from './pages/shared-links.ts'
import { serveStatus } from './pages/status.ts'
import { servePushKey } from './push/methods.ts'

const API_PATHS = ['/xrpc/*', '/api/*', '/.well-known/*', OAUTH_METADATA_PATH]

const revalidation = etag({ weak: true })

const limitPictures = limitByAddress(() => PICTURES)

export const app = new Hono<Services>().onError(renderError).use(provideServices, securityHeaders)

// Ahead of what the other API paths share, since other sites may not call it.
app.route(OUTSIDE_PATH, outside)

for (const path of API_PATHS) app.use(path, openCors, limitByAddress(allowanceOf), apiHeaders, revalidation)

app
  .route('/xrpc', xrpc)
  // Devices check their clocks against the date, which only Cloudflare's own edge would add.
  .get(NETWORK_CONFIG_PATH, (c) => c.json(networkConfig(c.var.settings), 200, { Date: new Date().toUTCString() }))
  .get(OAUTH_METADATA_PATH, (c) => c.json(oauthClientMetadata(c.var.origin)))
  .get('/.well-known/did.json', serveDidDocument)
  .get('/.well-known/atproto-did', serveAtprotoDid)
  .get(PUSH_KEY_PATH, servePushKey)
  .get(ISSUER_PATH, serveIssuerInfo)
  .post('/api/webhooks/tito', limitBody(MAX_WEBHOOK_BYTES), receiveTitoWebhook)
  .route('/api/webhooks', hostsWebhooks)
  .route(ADMIN_PATH, admin)
  .route(BOX_OFFICE_PATH, boxOffice)
  .route(CHECKOUT_PATH, checkout)
  .get(EVENTS_FEED_PATH, edgeCache(), serveEventsFeed)
  .get(SEARCH_FEED_PATH, edgeCache(), serveSearchFeed)
  .get(RSVPS_FEED_PATH, edgeCache(), serveRsvpsFeed)
  .get(COLLECTION_FEED_PATH, edgeCache(), serveCollectionFeed)
  .get('/api/openapi.json', async (c) => c.json(await openApiDocument(c.var.origin)))
  .get('/api/docs', detectLanguage, serveDocs)
  .get('/api/status', detectLanguage, serveStatus)
  .get('/img/:did/:cid', openCors, limitPictures, servePicture)
  .get('/img/:did/:rkey/:hash', limitPictures, serveLinkedPicture)
  .get(OEMBED_PATH, serveOembed)
  .get(
    `${EMBED_PREFIX}/*`,
    limitByAddress(() => PREVIEWS),
    detectLanguage,
    serveEmbed,
  )
  .on('GET', ['/p/:actor', '/p/:actor/e/:rkey', '/p/:actor/c/:rkey'], detectLanguage, serveSharedLink)
  .get('/p/:actor/s/:rkey', serveSeriesLink)
  .get('*', (c, next) => (/^\/(api|img|\.well-known)\//.test(c.req.path) ? next() : serveApp(c)))
  .notFound((c) => renderError(new ApiError(404, 'NotFound', `There is nothing at ${c.req.method} ${c.req.path}`), c))

import { ExpirationPlugin } from 'workbox-expiration'
import { registerRoute } from 'workbox-routing'
import { CacheFirst } from 'workbox-strategies'
import { PICTURE_CACHE } from '../store/quota/caches.ts'

const MAX_PICTURES = 400

// A picture's address holds its hash, so a cached one is never stale.
const recent = new CacheFirst({
  cacheName: PICTURE_CACHE,
  plugins: [new ExpirationPlugin({ maxEntries: MAX_PICTURES, purgeOnQuotaError: true })],
})

registerRoute(
  ({ sameOrigin, url }) => sameOrigin && url.pathname.startsWith('/img/'),
  // A saved area keeps its covers in a cache of its own.
  (options) => recent.handle(options).catch(async () => (await caches.match(options.request.url)) ?? Response.error()),
)

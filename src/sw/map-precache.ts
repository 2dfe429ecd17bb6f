import type { PrecacheEntry } from 'workbox-precaching'
import { registerRoute } from 'workbox-routing'
import { CacheFirst } from 'workbox-strategies'
import { objectOf } from '../lib/json.ts'
import { PRECACHE_MAP } from '../lib/map-files.ts'
import { MAP_FILES_CACHE } from '../store/quota/caches.ts'
import { whileInstalling } from './call-off.ts'

declare const self: ServiceWorkerGlobalScope

/** A first install does not wait for these files, so that the rest works offline sooner. An update loses no map. */
export function precacheMap(files: PrecacheEntry[]): void {
  // Each name holds a hash of the content, so a stored file is never stale.
  const urls = files.map(({ url }) => new URL(url, self.location.origin).href)
  registerRoute(({ url }) => urls.includes(url.href), new CacheFirst({ cacheName: MAP_FILES_CACHE }))

  async function fetchMissing(requestFor = (url: string) => new Request(url)): Promise<void> {
    const cache = await caches.open(MAP_FILES_CACHE)
    for (const url of urls) if (!(await cache.keys(url)).length) await cache.add(requestFor(url))
  }

  let storing: Promise<void> | undefined
  const storeMissing = () => (storing ??= fetchMissing().finally(() => (storing = undefined)))

  async function dropOutdated(): Promise<void> {
    const cache = await caches.open(MAP_FILES_CACHE)
    for (const { url } of await cache.keys()) if (!urls.includes(url)) await cache.delete(url)
  }

  self.addEventListener('install', (event) => {
    if (self.registration.active) event.waitUntil(fetchMissing(whileInstalling))
  })
  self.addEventListener('activate', (event) => {
    event.waitUntil(dropOutdated())
    // Not waited for, which would hold up every request. If it is cut off, a page asks again.
    storeMissing().catch(console.warn)
  })
  self.addEventListener('message', (event) => {
    if (objectOf(event.data).type === PRECACHE_MAP) event.waitUntil(storeMissing())
  })
}

import { objectOf } from '../lib/json.ts'

declare const self: ServiceWorkerGlobalScope

self.addEventListener('message', (event) => {
  const { type } = objectOf(event.data)
  // A new version waits until the person accepts it, which workbox-window reports with this message.
  if (type === 'SKIP_WAITING') event.waitUntil(self.skipWaiting())
  if (type === 'CLAIM') event.waitUntil(self.clients.claim())
})

// So that the very first visit already works offline.
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()))

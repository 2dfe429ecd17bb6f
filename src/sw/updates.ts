import { objectOf } from '../core/json.ts'

declare const self: ServiceWorkerGlobalScope

// A new version waits until the person accepts it, which workbox-window reports with this message.
self.addEventListener('message', (event) => {
  if (objectOf(event.data).type === 'SKIP_WAITING') event.waitUntil(self.skipWaiting())
})

// So that the very first visit already works offline.
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()))

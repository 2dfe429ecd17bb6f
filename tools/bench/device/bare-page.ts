export const BARE_PATH = '/bare.html'

/** The least that any offline app could launch: one cached page with one event in it, and no script to wait for. */
export const BARE_FILES: Record<string, string> = {
  [BARE_PATH]: `<!doctype html>
    <article><h3>An event</h3></article>
    <script>if (!navigator.serviceWorker.controller) navigator.serviceWorker.register('/bare.js')</script>`,
  '/bare.js': `
    const fill = (cache) => cache.addAll(['${BARE_PATH}', '/icon.svg'])
    oninstall = (event) => event.waitUntil(caches.open('bare').then(fill))
    onactivate = (event) => event.waitUntil(clients.claim())
    onfetch = (event) => event.respondWith(caches.match(event.request))`,
}

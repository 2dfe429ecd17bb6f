import { SHOW_PAGE } from '../domain/notices/places.ts'
import { objectOf, textOf } from '../lib/json.ts'

declare const self: ServiceWorkerGlobalScope

/** An open page is asked to go there itself, which keeps its history and loads nothing. */
async function open(path: string): Promise<void> {
  const [page] = await self.clients.matchAll({ type: 'window' })
  page?.postMessage({ type: SHOW_PAGE, path })
  await (page ? page.focus() : self.clients.openWindow(path))
}

self.addEventListener('notificationclick', (event) => {
  event.notification.close()
  event.waitUntil(open(textOf(objectOf(event.notification.data).path) ?? '/'))
})

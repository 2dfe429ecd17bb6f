import type { Push } from '../domain/notices/notice.ts'
import { SHOW_PAGE } from '../domain/notices/places.ts'
import { logged } from '../lib/error-log.ts'
import { objectOf, textOf } from '../lib/json.ts'
import { device } from '../store/device.ts'
import { network } from '../sync/device-network.ts'
import { settlePush } from '../sync/notices/push.ts'
import { alertsFor, vagueAlert } from '../sync/notices/receive-push.ts'
import { currentReader } from './reader.ts'

declare global {
  interface NotificationOptions {
    /** Rings even when it replaces another. */
    renotify?: boolean
  }
}
declare const self: ServiceWorkerGlobalScope

async function show(data: PushMessageData | null): Promise<void> {
  const reader = await currentReader()
  // Only the Worker holds the keys to write one, but it may be a newer Worker with a kind that is unknown here.
  const read = async () => alertsFor(device, data?.json() as Push, reader)
  const alerts = (await read().catch(logged('read a push'))) ?? []
  for (const { title, path, ...options } of alerts.length ? alerts : [vagueAlert(reader)]) {
    await self.registration.showNotification(title, {
      ...options,
      renotify: !options.silent,
      lang: reader.locale,
      icon: '/icon-192.png',
      data: { path },
    })
  }
}

/** An open page is asked to go there itself, which keeps its history and loads nothing. */
async function open(path: string): Promise<void> {
  const [page] = await self.clients.matchAll({ type: 'window' })
  page?.postMessage({ type: SHOW_PAGE, path })
  await (page ? page.focus() : self.clients.openWindow(path))
}

self.addEventListener('push', (event) => event.waitUntil(show(event.data)))

self.addEventListener('notificationclick', (event) => {
  event.notification.close()
  event.waitUntil(open(textOf(objectOf(event.notification.data).path) ?? '/'))
})

self.addEventListener('pushsubscriptionchange', (event) =>
  event.waitUntil(settlePush(network, self.registration.pushManager)),
)

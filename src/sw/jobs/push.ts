import type { Push } from '../../domain/notices/notice.ts'
import { logged } from '../../lib/error-log.ts'
import { device } from '../../store/device.ts'
import { network } from '../../sync/device-network.ts'
import { alertsFor, fetchWhatWasPushed, vagueAlert } from '../../sync/notices/receive-push.ts'
import { showInPlace } from './show-in-place.ts'
import { currentReader } from './reader.ts'

declare global {
  interface NotificationOptions {
    /** Rings even when it replaces another. */
    renotify?: boolean
  }
}
declare const self: ServiceWorkerGlobalScope

export async function showPush(data: PushMessageData | null): Promise<void> {
  const reader = await currentReader()
  // Only the Worker holds the keys to write one, but it may be a newer Worker with a kind that is unknown here.
  const read = async () => alertsFor(device, data?.json() as Push, reader)
  const alerts = (await read().catch(logged('read a push'))) ?? []
  for (const { title, path, ...options } of alerts.length ? alerts : [vagueAlert(reader)]) {
    await showInPlace(self.registration, title, {
      ...options,
      renotify: !options.silent,
      lang: reader.locale,
      icon: '/icon-192.png',
      data: { path },
    })
  }
  if (alerts.length) await fetchWhatWasPushed(network, data?.json() as Push).catch(logged('fetch an announcement'))
}

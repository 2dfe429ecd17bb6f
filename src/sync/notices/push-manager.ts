import { findRegistration } from '../../lib/service-worker.ts'

/** Undefined where a page cannot have push: with no service worker, or on an iPhone until the app is installed. */
export async function pagePushManager(): Promise<PushManager | undefined> {
  if (!('PushManager' in globalThis && 'Notification' in globalThis)) return undefined
  const registration = await findRegistration()
  return registration && (await navigator.serviceWorker.ready).pushManager
}

/** Undefined where a page cannot have push: with no service worker, or on an iPhone until the app is installed. */
export async function pagePushManager(): Promise<PushManager | undefined> {
  if (!('PushManager' in globalThis && 'Notification' in globalThis)) return undefined
  const registration = await navigator.serviceWorker?.getRegistration()
  return registration && (await navigator.serviceWorker.ready).pushManager
}

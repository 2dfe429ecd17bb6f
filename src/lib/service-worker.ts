/** Undefined if there is none. WebKit can fail to find the very registration that controls the page. */
export async function findRegistration(): Promise<ServiceWorkerRegistration | undefined> {
  const { serviceWorker } = navigator
  return serviceWorker?.controller ? serviceWorker.ready : serviceWorker?.getRegistration()
}

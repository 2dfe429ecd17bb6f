import { expect, type Page } from '@playwright/test'
import type { startPushService, TestSubscription } from '../../worker/push/testing/push-service.ts'

type PushService = Awaited<ReturnType<typeof startPushService>>

/**
 * Chromium subscribes only with Google's service, so this stands in for that link: the page's subscriptions are made
 * with the loopback service, and what that receives is handed to the real service worker through DevTools.
 */
export async function connectPush(page: Page, service: PushService) {
  const context = page.context()
  let held: TestSubscription | undefined
  await context.grantPermissions(['notifications'])
  await context.exposeFunction('loopbackPush', (action: string, key: number[]) => {
    if (action === 'subscribe') held = service.subscribe(Buffer.from(key).toString('base64url'))
    if (action === 'unsubscribe') held = undefined
    return held && { endpoint: held.endpoint, keys: held.keys, key: [...Buffer.from(held.serverKey, 'base64url')] }
  })
  await context.addInitScript(() => {
    type Held = { endpoint: string; keys: object; key: number[] }
    const { loopbackPush } = globalThis as unknown as {
      loopbackPush: (action: string, key?: number[]) => Promise<Held | undefined>
    }
    const wrap = (made: Held | undefined) =>
      made
        ? {
            endpoint: made.endpoint,
            options: { applicationServerKey: new Uint8Array(made.key).buffer },
            toJSON: () => made,
            unsubscribe: async () => !(await loopbackPush('unsubscribe')),
          }
        : null
    Object.assign(PushManager.prototype, {
      getSubscription: async () => wrap(await loopbackPush('get')),
      subscribe: async (options: { applicationServerKey: Uint8Array }) =>
        wrap(await loopbackPush('subscribe', [...options.applicationServerKey])),
    })
  })

  const devtools = await context.newCDPSession(page)
  let worker = { origin: '', registrationId: '' }
  devtools.on('ServiceWorker.workerRegistrationUpdated', ({ registrations }) => {
    for (const { scopeURL, registrationId } of registrations)
      worker = { origin: new URL(scopeURL).origin, registrationId }
  })
  await devtools.send('ServiceWorker.enable')

  const handOver = (data = '') => devtools.send('ServiceWorker.deliverPushMessage', { ...worker, data })

  return {
    handOver,
    subscription: () => held,
    /** Waits for the next push, and delivers it. */
    async deliver(): Promise<void> {
      await expect.poll(() => held?.received.length).toBeGreaterThan(0)
      await handOver(held?.received.shift())
    },
    /** Nothing can tap a real notification, so the service worker is sent the event for it. */
    tap: (title: string) =>
      context.serviceWorkers()[0]?.evaluate(`(async () => {
        const notification = (await registration.getNotifications()).find(({ title }) => title === ${JSON.stringify(title)})
        dispatchEvent(new NotificationEvent('notificationclick', { notification }))
      })()`),
    shown: () =>
      page.evaluate(async () =>
        (await (await navigator.serviceWorker.ready).getNotifications()).map(({ title, body }) => `${title}: ${body}`),
      ),
  }
}

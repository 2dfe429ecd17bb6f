import { fromBase64, toBase64 } from '@atproto/lex-data'
import { PUSH_KEY_PATH, registerPush, unregisterPush } from '../../atproto/api/push-api.ts'
import { fetchJson } from '../../atproto/xrpc.ts'
import { remindersOf } from '../../domain/notices/reminders.ts'
import { logged } from '../../lib/error-log.ts'
import { objectOf } from '../../lib/json.ts'
import { DAY, writeInstant } from '../../lib/time/instants.ts'
import type { PushChoiceRow } from '../../store/engine/inbox-rows.ts'
import { privateInvolvementsOf } from '../../store/inbox/involvements.ts'
import type { Network } from '../network.ts'
import { workerAs } from '../session/service-token.ts'

const RENEWAL_INTERVAL = 7 * DAY
const MAX_WAKES = 100

/** The browser could not make a subscription. Some are built without a push service, or have it turned off. */
export class NoPushServiceError extends Error {
  override readonly name = 'NoPushServiceError'
}

const exclusively = (work: () => Promise<void>) => navigator.locks.request('muster-push', work)

/** The browser's subscription, made afresh if there is none or it is for another key than the Worker's. */
async function subscribe({ index }: Network, manager: PushManager): Promise<PushSubscription> {
  const key = String(objectOf(await fetchJson(index.fetch, index.origin + PUSH_KEY_PATH)).key)
  const held = await manager.getSubscription()
  const heldKey = held?.options.applicationServerKey
  if (held && heldKey && toBase64(new Uint8Array(heldKey), 'base64url') === key) return held
  await held?.unsubscribe()
  const applicationServerKey = fromBase64(key, 'base64url')
  return manager.subscribe({ userVisibleOnly: true, applicationServerKey }).catch((cause: unknown) => {
    throw new NoPushServiceError('The browser could not subscribe', { cause })
  })
}

/** Sealed and saved events are never described to the Worker. It is given bare times, and the service worker finds the words. */
async function wishesOf({ store, now }: Network, { account, topics }: PushChoiceRow) {
  const timezone = new Intl.DateTimeFormat().resolvedOptions().timeZone
  const reminders = (await privateInvolvementsOf(store, account)).flatMap((event) =>
    remindersOf(event, topics, timezone),
  )
  const times = new Set(reminders.map(({ at }) => at).filter((at) => at > now()))
  return { topics, timezone, wakeAt: [...times].map(writeInstant).toSorted().slice(0, MAX_WAKES) }
}

async function register(network: Network, manager: PushManager, choice: PushChoiceRow): Promise<void> {
  const { account, topics, registered } = choice
  const wishes = await wishesOf(network, choice)
  const requestFor = (subscription: PushSubscription | null) => ({
    endpoint: subscription?.endpoint ?? '',
    p256dh: subscription?.toJSON().keys?.p256dh ?? '',
    auth: subscription?.toJSON().keys?.auth ?? '',
    ...wishes,
  })
  const isKnown = registered?.request === JSON.stringify(requestFor(await manager.getSubscription()))
  if (isKnown && network.now() - registered.at < RENEWAL_INTERVAL) return
  const request = requestFor(await subscribe(network, manager))
  await registerPush(workerAs(network, account), request)
  await network.store.pushChoices.update(account, {
    registered: { request: JSON.stringify(request), topics, at: network.now() },
  })
}

/** It holds even if the Worker cannot be told, since the push service then tells it that the subscription is dead. */
async function unsubscribe({ index }: Network, manager: PushManager): Promise<void> {
  const subscription = await manager.getSubscription()
  if (!subscription) return
  await Promise.all([
    subscription.unsubscribe(),
    unregisterPush(index, subscription.endpoint).catch(logged('end the push subscription')),
  ])
}

/** Makes the browser's subscription, and what the Worker knows of it, fit the choices of the device's accounts. */
export function settlePush(network: Network, manager: PushManager): Promise<void> {
  const { store } = network
  return exclusively(async () => {
    const choices = await store.pushChoices.toArray()
    // Accounts share one subscription. Ending it needs no sign-in, and those who still want one then make another.
    const ended = choices.filter(({ topics, registered }) => registered && !topics.length)
    if (ended.length) await unsubscribe(network, manager)
    for (const { account } of ended) await store.pushChoices.update(account, { registered: undefined })
    const failures: unknown[] = []
    for (const choice of choices.filter(({ topics }) => topics.length)) {
      await register(network, manager, choice).catch((error: unknown) => failures.push(error))
    }
    if (failures.length) throw failures[0]
  })
}

/** For a sign-out. Any other account on the device subscribes again when the app next opens. */
export function endPush(network: Network, manager: PushManager, account: string): Promise<void> {
  return exclusively(async () => {
    await network.store.pushChoices.delete(account)
    await unsubscribe(network, manager)
  })
}

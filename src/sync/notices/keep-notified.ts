import { Dexie } from 'dexie'
import { pause } from '../../lib/time/pause.ts'
import { HOUR, MINUTE, SECOND } from '../../lib/time/instants.ts'
import { cachingPacks } from '../../store/discover/pack-cache.ts'
import { updateInbox } from '../../store/inbox/inbox.ts'
import { updateSuggestions } from '../../store/inbox/suggestions.ts'
import { Job } from '../job.ts'
import type { Network } from '../network.ts'
import { whenBack, whenChanged } from '../triggers.ts'
import { pagePushManager } from './push-manager.ts'

/** Tables that change often and hold no news. */
const NO_NEWS =
  /\/(settings|people|drafts|pictures|evidence|notices|watchlists|pushChoices|feeds|feedEntries|errors|trees|desks|blueskyThreads)\//
/** Reviewing reads the whole calendar, so it then rests for this many times as long as it took. */
const REST = 10

/** Runs for the life of a page: fills the inbox as the store changes, and keeps the push subscription current. */
export function keepNotified(network: Network): void {
  const { store, now } = network
  const readPacks = cachingPacks(store)
  const subscribing = new Job(
    'renew the push subscription',
    async () => {
      const inUse = await store.pushChoices.filter(({ topics, registered }) => !!topics.length || !!registered).count()
      const manager = inUse && navigator.onLine && (await pagePushManager())
      if (!manager || Notification.permission !== 'granted') return Infinity
      await (await import('./push.ts')).settlePush(network, manager)
      return HOUR
    },
    MINUTE,
  )
  const reviewing = new Job(
    'fill the inbox',
    async () => {
      const account = await store.setting('account')
      const began = performance.now()
      if (account) {
        await navigator.locks.request('muster-inbox', async () => {
          await updateInbox(store, account, now())
          await updateSuggestions(store, account, now(), readPacks)
        })
      }
      await pause(Math.max(SECOND, (performance.now() - began) * REST))
      return Infinity
    },
    MINUTE,
  )

  // A live query would read the calendar again for every write of a long sync.
  Dexie.on('storagemutated', (parts) => {
    if (!Object.keys(parts).every((part) => NO_NEWS.test(part))) reviewing.request()
  })
  whenChanged(
    () => store.setting('account'),
    () => reviewing.request(),
  )
  // The times of sealed and saved events are among what is watched, and a sign-out ends the subscription that others share.
  const watched = async () => [
    (await store.pushChoices.toArray()).map(({ topics }) => topics),
    (await store.watchlists.toArray()).map(({ watches }) =>
      watches.map(({ event }) => [event?.startsAt, event?.status]),
    ),
  ]
  whenChanged(watched, () => subscribing.request())
  whenBack(() => subscribing.request())
}

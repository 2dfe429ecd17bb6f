import { COLLECTION, COLLECTION_FOLLOW } from '../domain/records/nsids.ts'
import { logError } from '../lib/error-log.ts'
import { MINUTE, SECOND } from '../lib/time/instants.ts'
import { signatureInputs } from '../store/badge/signature-inputs.ts'
import { unblocked } from '../store/outbox/order.ts'
import { doubtedLists } from '../store/rsvp/doubts.ts'
import { catchUp } from './catch-up/catch-up.ts'
import { currentEventUris, fillCalendar } from './catch-up/fill-calendar.ts'
import { Job } from './job.ts'
import type { Network } from './network.ts'
import { OUTBOX_SYNC_TAG } from './outbox/sync-tag.ts'
import { wasFetchedBeforeSignIn } from './session/return.ts'
import { holdStreamWhileVisible } from './stream/hold.ts'
import { onceNeeded, whenBack, whenChanged } from './triggers.ts'

const CATCH_UP_INTERVAL = 2 * MINUTE
const SIGNATURE_INTERVAL = 10 * MINUTE
const CATCH_UP_RETRY = 15 * SECOND

interface SyncingRegistration extends ServiceWorkerRegistration {
  sync?: { register(tag: string): Promise<void> }
}

/** Where it exists, Background Sync sends what is left after the app has been closed. */
async function requestBackgroundSync(): Promise<void> {
  const registration: SyncingRegistration | undefined = await navigator.serviceWorker?.ready
  await registration?.sync?.register(OUTBOX_SYNC_TAG).catch((error: Error) => {
    // The person, or a private window, has turned it off. The page still sends.
    if (!['NotAllowedError', 'UnknownError'].includes(error.name)) logError('ask for Background Sync', error)
  })
}

function keepSending(network: Network): void {
  const { store } = network
  let eager = true
  const sending = new Job(
    'send the changes',
    async () => {
      if (!unblocked(await store.outbox.toArray()).length) return Infinity
      void requestBackgroundSync()
      if (!navigator.onLine) return Infinity
      const skipBackoff = eager
      eager = false
      const { sendExclusively } = await import('./outbox/send-exclusively.ts')
      return (await sendExclusively(network, skipBackoff)) - network.now()
    },
    CATCH_UP_RETRY,
  )

  const sendable = async () => [
    unblocked(await store.outbox.toArray()).map(({ id, notBefore }) => [id, !notBefore]),
    (await store.accounts.toArray()).map(({ signInEnded }) => signInEnded),
  ]
  whenChanged(sendable, () => sending.request())
  whenBack(() => {
    eager = true
    sending.request()
  })
}

function keepCaughtUp(network: Network): void {
  const { store } = network
  const inUse = () => navigator.onLine && !document.hidden
  const catchingUp = new Job(
    'catch up',
    async () => {
      if (!inUse()) return Infinity
      await catchUp(network, { onlyCalendar: wasFetchedBeforeSignIn((await store.setting('feed'))?.syncedAt) })
      return CATCH_UP_INTERVAL
    },
    CATCH_UP_RETRY,
  )
  const filling = new Job(
    'fill the calendar',
    async () => {
      if (inUse()) await fillCalendar(network, await store.setting('account'))
      return Infinity
    },
    CATCH_UP_INTERVAL,
  )

  whenChanged(
    () => Promise.all([store.setting('account'), store.setting('restoredAt')]),
    () => catchingUp.request(),
  )
  whenBack(() => catchingUp.request())
  // An answer given on another device brings an event that this one may never have seen.
  whenChanged(
    async () => [
      (await currentEventUris(network, await store.setting('account'))).toSorted(),
      await store.setting('streamGapAt'),
    ],
    () => filling.request(),
  )
}

/** Verifies offers, publishes a pass key and confirms guests, as the records that call for those arrive. */
function keepSignaturesCurrent(network: Network): void {
  const { store } = network
  const signing = new Job(
    'check the signatures',
    async () => {
      const account = await store.setting('account')
      // Most people have nothing signed, and so never load the code for it.
      if (!account || !(await signatureInputs(store, account)).length) return Infinity
      const { runSignatureJobs } = await import('./signatures/jobs.ts')
      const hasDesks = await runSignatureJobs(network, account, navigator.onLine)
      return hasDesks && !document.hidden ? CATCH_UP_INTERVAL : SIGNATURE_INTERVAL
    },
    CATCH_UP_RETRY,
  )
  whenChanged(
    async () => signatureInputs(store, (await store.setting('account')) ?? ''),
    () => signing.request(),
  )
  whenBack(() => signing.request())
}

/** Runs for the life of a page: sends the outbox, catches up on launch and on return, and holds the stream open. */
export function startSyncing(network: Network): void {
  keepSending(network)
  keepCaughtUp(network)
  keepSignaturesCurrent(network)
  holdStreamWhileVisible(network)
  onceNeeded(
    async () => (await doubtedLists(network.store)).length,
    async () => (await import('./catch-up/recount.ts')).keepCounted(network),
  )
  onceNeeded(
    () => network.store.setting('account'),
    async () => (await import('./notices/keep-notified.ts')).keepNotified(network),
  )
  onceNeeded(
    () => network.store.records.where('collection').anyOf(COLLECTION, COLLECTION_FOLLOW).count(),
    async () => (await import('./catch-up/refresh-collections.ts')).keepCollectionsFresh(network),
  )
}

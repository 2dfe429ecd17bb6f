import { t } from 'i18next'
import { Workbox } from 'workbox-window'
import { logged } from '../../lib/error-log.ts'
import { PRECACHE_MAP } from '../../lib/map-files.ts'
import { findRegistration } from '../../lib/service-worker.ts'
import { pause } from '../../lib/time/pause.ts'
import { SECOND } from '../../lib/time/instants.ts'
import { device } from '../../store/device.ts'
import { draftsStored } from '../../store/event/drafts.ts'
import { stopHeartbeats } from '../../sync/stream/hold.ts'
import { toast } from '../../ui/layout/toast.ts'

const CALLED_OFF_WITHIN = 3 * SECOND

let registering: Promise<ServiceWorkerRegistration | undefined> | undefined
let isLeaving = false

/** A page that was still loading when the worker activated, or was force-reloaded, could open no new screen offline. */
async function askToBeControlled(): Promise<void> {
  const { active } = await navigator.serviceWorker.ready
  if (!navigator.serviceWorker.controller) active?.postMessage({ type: 'CLAIM' })
}

/** Asked at each launch and as the signal returns, since a download may have been cut off. */
async function askForMap(): Promise<void> {
  const { active } = await navigator.serviceWorker.ready
  if (navigator.onLine) active?.postMessage({ type: PRECACHE_MAP })
}

/** Installs the service worker and offers each new version. Nothing reloads until someone accepts. */
export async function registerServiceWorker(): Promise<void> {
  if (!('serviceWorker' in navigator) || isLeaving) return
  const workbox = new Workbox('/sw.js')
  let controlled = !!navigator.serviceWorker.controller

  const accept = () => {
    stopHeartbeats()
    workbox.messageSkipWaiting()
  }
  workbox.addEventListener('waiting', () => {
    const action = { label: t('update.action'), run: accept }
    toast({ message: t('update.ready'), action, lasting: true })
  })
  // Every tab follows, as the old version's files are gone.
  navigator.serviceWorker.addEventListener('controllerchange', () => {
    if (controlled) void draftsStored(device).finally(() => location.reload())
    controlled = true
  })
  void askToBeControlled().then(askForMap)
  addEventListener('online', () => void askForMap())
  await (registering = workbox.register())
  // An installed app can stay open for weeks without a navigation to trigger the browser's own check.
  document.addEventListener('visibilitychange', () => {
    if (!document.hidden) workbox.update().catch(logged('look for an update'))
  })
}

async function callOffInstall(): Promise<void> {
  const worker = (await (registering ?? findRegistration()))?.installing
  if (!worker) return
  worker.postMessage({ type: 'CALL_OFF_INSTALL' })
  await new Promise((resolve) => worker.addEventListener('statechange', resolve))
}

/**
 * Goes to another site's page, which replaces this one unless Back is to return to it. WebKit then stops a service worker that is installing, and takes it for
 * installing from then on, so the app would neither work offline nor update. That one is made to fail first.
 */
export async function leaveFor(url: URL, how: 'replace' | 'assign'): Promise<void> {
  isLeaving = true
  if (navigator.vendor.startsWith('Apple'))
    await Promise.race([callOffInstall().catch(logged('call off an install')), pause(CALLED_OFF_WITHIN)])
  location[how](url)
}

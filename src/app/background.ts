import { logged } from '../lib/error-log.ts'
import { registerServiceWorker } from '../services/updates/index.ts'
import { network } from '../sync/device-network.ts'
import { startSyncing } from '../sync/page-sync.ts'
import { keepSnapshot } from './snapshot/keep-snapshot.ts'

/** All that runs for the life of a page, and that nothing on screen waits for. */
export async function startBackgroundWork(): Promise<void> {
  startSyncing(network)
  if (!import.meta.env.PROD) return
  keepSnapshot()
  // If it fails, as in some private windows, the page does the worker's jobs itself.
  await registerServiceWorker().catch(logged('register the service worker'))
}

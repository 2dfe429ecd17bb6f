import { network } from '../sync/device-network.ts'
import { sendExclusively } from '../sync/outbox/send-exclusively.ts'
import { OUTBOX_SYNC_TAG } from '../sync/outbox/sync-tag.ts'

declare global {
  interface ServiceWorkerGlobalScopeEventMap {
    sync: ExtendableEvent & { tag: string }
  }
}
declare const self: ServiceWorkerGlobalScope

async function send(): Promise<void> {
  // Failing is how to ask the browser for another turn.
  if ((await sendExclusively(network, true)) < Infinity) throw new Error('Some changes are still waiting')
}

self.addEventListener('sync', (event) => {
  if (event.tag === OUTBOX_SYNC_TAG) event.waitUntil(send())
})

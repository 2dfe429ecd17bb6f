import { whenStoreOpens } from '../../store/device.ts'

let worker: Worker | undefined

function start(): Worker {
  const started = new Worker(new URL('./search-worker.ts', import.meta.url), { type: 'module' })
  // Only the page upgrades the store, since Safari never releases an upgrade whose worker is ended.
  whenStoreOpens(() => started.postMessage('open'))
  return started
}

/** Starts it if need be. It begins by reading every card, which takes longer than loading Discover's screen. */
export const searchWorker = (): Worker => (worker ??= start())

// Frozen with a page that is left, it could be inside a transaction. See `watchTransactions`.
addEventListener('pagehide', () => worker?.terminate())

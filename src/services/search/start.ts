let worker: Worker | undefined

/** Starts it if need be. It begins by reading every card, which takes longer than loading Discover's screen. */
export function searchWorker(): Worker {
  return (worker ??= new Worker(new URL('./search-worker.ts', import.meta.url), { type: 'module' }))
}

// Frozen with a page that is left, it could be inside a transaction. See `watchTransactions`.
addEventListener('pagehide', () => worker?.terminate())

import { logged } from '../../lib/error-log.ts'
import type { Network } from '../network.ts'
import { HEARTBEAT, StreamKeeper, type StreamRequest } from './keeper.ts'

/** Asks the service worker for the stream while this page is on show. With no worker, the page keeps it itself. */
export function holdStreamWhileVisible(network: Network): void {
  const ownKeeper = new StreamKeeper(network)
  const ask = async (request: StreamRequest) => {
    // A page has no controller until it is claimed, though the worker may already run.
    const worker =
      navigator.serviceWorker?.controller ??
      (await navigator.serviceWorker?.getRegistration().catch(logged('find the service worker')))?.active
    worker?.postMessage(request)
    ownKeeper.handle('page', worker ? 'stream:release' : request)
  }
  const wanted = () => navigator.onLine && !document.hidden
  const update = () => void ask(wanted() ? 'stream:hold' : 'stream:release')

  update()
  setInterval(() => wanted() && update(), HEARTBEAT)
  document.addEventListener('visibilitychange', update)
  navigator.serviceWorker?.addEventListener('controllerchange', update)
  addEventListener('pageshow', update)
  addEventListener('offline', update)
  addEventListener('online', () => void ask(wanted() ? 'stream:reconnect' : 'stream:release'))
  addEventListener('pagehide', () => void ask('stream:release'))
}

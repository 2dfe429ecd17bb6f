import { logged } from '../../lib/error-log.ts'
import type { Network } from '../network.ts'
import { HEARTBEAT, StreamKeeper } from './keeper.ts'
import type { StreamRequest } from './requests.ts'

const UPDATE_CHANNEL = 'muster-update'

/** Has every tab leave the old service worker alone. A message as it stops would restart it, and hold up the new one. */
export function stopHeartbeats(): void {
  const channel = new BroadcastChannel(UPDATE_CHANNEL)
  channel.postMessage('accepted')
  channel.close()
}

/** Asks the service worker for the stream while this page is on show. With no worker, the page keeps it itself. */
export function holdStreamWhileVisible(network: Network): void {
  const ownKeeper = new StreamKeeper(network)
  let isUpdating = false
  const ask = async (request: StreamRequest) => {
    // A page has no controller until it is claimed, though the worker may already run.
    const active =
      navigator.serviceWorker?.controller ??
      (await navigator.serviceWorker?.getRegistration().catch(logged('find the service worker')))?.active
    const worker = isUpdating ? undefined : active
    worker?.postMessage(request)
    ownKeeper.handle('page', worker ? 'stream:release' : request)
  }
  const wanted = () => navigator.onLine && !document.hidden
  const update = () => void ask(wanted() ? 'stream:hold' : 'stream:release')

  update()
  setInterval(() => wanted() && update(), HEARTBEAT)
  document.addEventListener('visibilitychange', update)
  new BroadcastChannel(UPDATE_CHANNEL).addEventListener('message', () => (isUpdating = true))
  navigator.serviceWorker?.addEventListener('controllerchange', () => {
    isUpdating = false
    update()
  })
  addEventListener('pageshow', update)
  addEventListener('offline', update)
  addEventListener('online', () => void ask(wanted() ? 'stream:reconnect' : 'stream:release'))
  addEventListener('pagehide', () => void ask('stream:release'))
}

import { logged } from '../../lib/error-log.ts'
import { SECOND } from '../../lib/time/instants.ts'
import type { Network } from '../network.ts'
import { followStream } from './live-stream.ts'
import type { StreamRequest } from './requests.ts'

/** Browsers stop a service worker after 30 s without an event, whatever its socket carries. */
export const HEARTBEAT = 5 * SECOND
/** A page that crashes never says goodbye. */
const LEASE = 4 * HEARTBEAT

/** Keeps the stream open while any page asks for it. A lock makes it one socket however many keepers there are. */
export class StreamKeeper {
  readonly #network: Network
  readonly #leases = new Map<string, ReturnType<typeof setTimeout>>()
  #running?: AbortController

  constructor(network: Network) {
    this.#network = network
  }

  handle(page: string, request: StreamRequest): void {
    clearTimeout(this.#leases.get(page))
    if (request === 'stream:release') this.#leases.delete(page)
    else
      this.#leases.set(
        page,
        setTimeout(() => this.handle(page, 'stream:release'), LEASE),
      )

    if (!this.#leases.size || request === 'stream:reconnect') {
      this.#running?.abort()
      this.#running = undefined
    }
    if (this.#leases.size && !this.#running) {
      this.#running = new AbortController()
      const { signal } = this.#running
      navigator.locks
        .request('muster-stream', { signal }, () => followStream(this.#network, signal))
        .catch(logged('follow the stream'))
    }
  }
}

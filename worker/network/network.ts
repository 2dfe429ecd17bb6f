import { type Directory, type Identity, resolveDid } from '../../src/atproto/identity/identity.ts'
import type { Fetch, Service } from '../../src/atproto/xrpc.ts'
import type { Settings } from '../settings.ts'
import { type Guard, guardedFetch } from './guarded-fetch.ts'
import { lookUpHandle } from './handles.ts'

/** The outside world as the settings describe it, behind the guard. */
export class Network {
  readonly fetch: Fetch
  readonly #settings: Settings

  constructor(settings: Settings, limits: Pick<Guard, 'timeout' | 'maxBytes'> = {}) {
    this.#settings = settings
    const { allowPrivateNetwork, allowedOrigins } = settings
    this.fetch = guardedFetch((url, init) => fetch(url, init), { allowPrivateNetwork, allowedOrigins, ...limits })
  }

  service(origin: string): Service {
    return { origin, fetch: this.fetch }
  }

  get directory(): Directory {
    const { plcUrl, allowHttp } = this.#settings
    return { plcUrl, fetch: this.fetch, allowHttp }
  }

  resolveDid(did: string): Promise<Identity> {
    return resolveDid(this.directory, did)
  }

  /** Undefined if no account has the handle. Throws if that cannot be told. */
  resolveHandle(handle: string): Promise<string | undefined> {
    return lookUpHandle(this.fetch, this.#settings, handle)
  }
}

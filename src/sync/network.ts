import { NETWORK_CONFIG_PATH, type NetworkConfig } from '../atproto/api/network-config.ts'
import { type Directory, type Identity, resolveDid } from '../atproto/identity/identity.ts'
import { type Fetch, fetchJson, type Service } from '../atproto/xrpc.ts'
import { MINUTE } from '../lib/time/instants.ts'
import type { Store } from '../store/engine/database.ts'

const IDENTITY_LIFETIME = 10 * MINUTE
const MAX_IDENTITIES = 500
/** The stream and the catch-up both want it at a first launch. */
const CONFIG_LIFETIME = MINUTE

/** What syncing works with. Tests make one for each pretend device. */
export class Network {
  readonly store: Store
  /** The app's own Worker. */
  readonly index: Service
  readonly now: () => number
  /** An account's PDS, signed in. */
  readonly sessionOf: (did: string) => Promise<Service>
  readonly #identities = new Map<string, { identity: Identity; resolvedAt: number }>()
  #config?: { answer: Promise<NetworkConfig>; askedAt: number }
  /** The two clocks when the configuration was last fetched. */
  clocks?: { device: number; worker: number }

  constructor(store: Store, origin: string, fetch: Fetch, now: () => number, sessionOf: Network['sessionOf']) {
    this.sessionOf = sessionOf
    this.store = store
    this.index = { origin, fetch }
    this.now = now
  }

  /** From the device once it has been fetched, so that sending needs no Worker. */
  async config(): Promise<NetworkConfig> {
    return (await this.store.setting('network')) ?? this.refreshConfig()
  }

  refreshConfig(): Promise<NetworkConfig> {
    const askedAt = this.now()
    if (this.#config && Math.abs(askedAt - this.#config.askedAt) < CONFIG_LIFETIME) return this.#config.answer
    const answer = this.#fetchConfig().catch((error: unknown) => {
      this.#config = undefined
      throw error
    })
    this.#config = { answer, askedAt }
    return answer
  }

  async #fetchConfig(): Promise<NetworkConfig> {
    const notingClocks: Fetch = async (url, init) => {
      const response = await this.index.fetch(url, init)
      this.clocks = { device: this.now(), worker: Date.parse(response.headers.get('date') ?? '') }
      return response
    }
    const config = (await fetchJson(notingClocks, this.index.origin + NETWORK_CONFIG_PATH)) as NetworkConfig
    await this.store.setSetting('network', config)
    return config
  }

  async directory(): Promise<Directory> {
    const { plcUrl, allowHttp } = await this.config()
    return { plcUrl, allowHttp, fetch: this.index.fetch }
  }

  async identityOf(did: string): Promise<Identity> {
    const known = this.#identities.get(did)
    if (known && this.now() - known.resolvedAt < IDENTITY_LIFETIME) return known.identity
    const identity = await resolveDid(await this.directory(), did)
    if (this.#identities.size >= MAX_IDENTITIES) this.#identities.clear()
    this.#identities.set(did, { identity, resolvedAt: this.now() })
    return identity
  }

  /** For public reads, which need no sign-in. */
  async pdsOf(did: string): Promise<Service> {
    return { origin: (await this.identityOf(did)).pds, fetch: this.index.fetch }
  }
}

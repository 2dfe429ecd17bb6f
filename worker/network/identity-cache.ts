import { LRUCache } from 'lru-cache'
import type { Identity } from '../../src/atproto/identity/identity.ts'
import { MINUTE, SECOND } from '../../src/lib/time/instants.ts'

const LIFETIME = 5 * MINUTE
/** Bad tokens must not be a way to make the Worker hammer the directory. */
const SHORTEST_REFRESH = 2 * SECOND
const MAX_CHARACTERS = 2_000_000

/** Recently resolved DIDs, within a bound on memory. It holds no promises, so requests can share it. */
export class IdentityCache {
  readonly #now: () => number
  readonly #entries = new LRUCache<string, { identity: Identity; at: number }>({
    maxSize: MAX_CHARACTERS,
    sizeCalculation: ({ identity }) => JSON.stringify(identity).length,
  })

  constructor(now: () => number) {
    this.#now = now
  }

  async get(did: string, resolve: () => Promise<Identity>, fresh = false): Promise<Identity> {
    const held = this.#entries.get(did)
    if (held && this.#now() - held.at < (fresh ? SHORTEST_REFRESH : LIFETIME)) return held.identity
    const identity = await resolve()
    this.#entries.set(did, { identity, at: this.#now() })
    return identity
  }
}

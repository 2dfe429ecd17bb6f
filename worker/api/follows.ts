import { isValidDid } from '@atproto/syntax'
import { LRUCache } from 'lru-cache'
import { listRecordsPage } from '../../src/atproto/repo/repo.ts'
import { MINUTE } from '../../src/lib/time/instants.ts'
import { type Context, identityOf } from '../context.ts'

const FOLLOW = 'app.bsky.graph.follow'
/** The latest 2,000 follows, which is 20 of an invocation's requests. */
const MAX_PAGES = 20
const PAGE_SIZE = 100
const LIFETIME = 5 * MINUTE
const MAX_CACHED_CHARACTERS = 4_000_000

const cache = new LRUCache<string, { dids: string[]; at: number }>({
  maxSize: MAX_CACHED_CHARACTERS,
  sizeCalculation: ({ dids }, did) => dids.reduce((size, followed) => size + followed.length, did.length),
})

/** Whom an account follows, from its PDS. If that fails, those found so far: they only improve an answer. */
export async function followsOf(c: Context, did: string): Promise<string[]> {
  const held = cache.get(did)
  if (held && Date.now() - held.at < LIFETIME) return held.dids
  const dids: string[] = []
  try {
    const pds = c.var.network.service((await identityOf(c, did)).pds)
    let cursor: string | undefined
    for (let pages = 0; pages === 0 || (cursor && pages < MAX_PAGES); pages++) {
      const page = await listRecordsPage(pds, did, FOLLOW, cursor)
      for (const { value } of page.records.slice(0, PAGE_SIZE)) if (isValidDid(value.subject)) dids.push(value.subject)
      cursor = page.cursor
    }
    cache.set(did, { dids, at: Date.now() })
  } catch (error) {
    console.warn(`The follows of ${did} could not be read: ${String(error)}`)
  }
  return dids
}

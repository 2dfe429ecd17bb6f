import { listRecordsPage } from '../../src/atproto/repo/repo.ts'
import { BLOCK } from '../../src/domain/records/nsids.ts'
import { SECOND } from '../../src/lib/time/instants.ts'
import { Network } from '../network/network.ts'
import type { Settings } from '../settings.ts'

/** One for the DID, and the rest for a hundred blocks each. */
export const MAX_BLOCK_REQUESTS = 21
/** Everyone else's pushes wait meanwhile. */
const PATIENCE = 5 * SECOND

/**
 * Whom an account blocks, newest first, as far as its PDS tells in good time. News is not held back for a PDS that is
 * down, since the device hides a blocked person's name in any case.
 */
export async function readBlocks(
  settings: Settings,
  did: string,
): Promise<{ blocked: Set<unknown>; requests: number }> {
  const network = new Network(settings, { timeout: PATIENCE })
  const until = Date.now() + PATIENCE
  const blocked = new Set<unknown>()
  let requests = 1
  try {
    const pds = network.service((await network.resolveDid(did)).pds)
    let cursor: string | undefined
    do {
      requests++
      const page = await listRecordsPage(pds, did, BLOCK, cursor)
      for (const { value } of page.records) blocked.add(value.subject)
      cursor = page.cursor
    } while (cursor && requests < MAX_BLOCK_REQUESTS && Date.now() < until)
  } catch (error) {
    console.error('An account’s blocks could not be read', error)
  }
  return { blocked, requests }
}

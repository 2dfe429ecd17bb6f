import { SECOND } from '../../src/lib/time/instants.ts'
import { type BlockCheck, checkBlocks } from '../network/blocks.ts'
import { Network } from '../network/network.ts'
import type { Settings } from '../settings.ts'

/** With the one to the AppView. */
export const MAX_BLOCK_REQUESTS = 24
/** Everyone else's pushes wait meanwhile. */
const PATIENCE = 5 * SECOND

/**
 * Those of `others` whom an account blocks, as far as that can be told in good time. News is not held back for a PDS
 * that is down, since the device hides a blocked person's name and words in any case.
 */
export function readBlocks(settings: Settings, did: string, others: string[]): Promise<BlockCheck> {
  const until = Date.now() + PATIENCE
  const mayAsk = (requests: number) => requests < MAX_BLOCK_REQUESTS - 1 && Date.now() < until
  return checkBlocks(new Network(settings, { timeout: PATIENCE }), settings, did, others, mayAsk)
}

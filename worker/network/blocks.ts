import { getBlocked, MAX_RELATIONSHIPS } from '../../src/atproto/social/app-view.ts'
import { BlockReader } from '../../src/atproto/social/blocks.ts'
import type { Settings } from '../settings.ts'
import { Network } from './network.ts'

export interface BlockCheck {
  blocked: Set<unknown>
  /** False if someone else may be blocked too. */
  isCertain: boolean
  requests: number
}

/**
 * Those of `others` whom an account blocks, by name or by way of a list. It is read from the repositories, so that a
 * block counts at once. A list can be too long for that, and then the AppView is asked.
 */
export async function checkBlocks(
  network: Network,
  { appViewUrl }: Settings,
  did: string,
  others: string[],
  mayAsk: (requests: number) => boolean,
): Promise<BlockCheck> {
  const reader = new BlockReader(async (repo) => network.service((await network.resolveDid(repo)).pds), mayAsk)
  const blocked = new Set<unknown>()
  let isCertain = false
  try {
    for await (const each of reader.everyone(did)) if (others.includes(each)) blocked.add(each)
    isCertain = reader.isWhole
  } catch (error) {
    console.warn(`The blocks of ${did} could not be read: ${String(error)}`)
  }
  if (isCertain || !appViewUrl) return { blocked, isCertain, requests: reader.requests }
  try {
    for (const each of await getBlocked(network.service(appViewUrl), did, others.slice(0, MAX_RELATIONSHIPS)))
      blocked.add(each)
    isCertain = others.length <= MAX_RELATIONSHIPS
  } catch (error) {
    console.warn(`The AppView did not say whom ${did} blocks: ${String(error)}`)
  }
  return { blocked, isCertain, requests: reader.requests + 1 }
}

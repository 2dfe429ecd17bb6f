import { isValidNsid } from '@atproto/syntax'
import type { RepoEvent } from './event-log.ts'
import { RequestError, readWholeNumber } from './request-error.ts'

const DEFAULT_LIMIT = 500
const MAX_LIMIT = 2000

/** Answers `com.atproto.sync.listReposByCollection`. Like the relay, it keeps accounts whose records have since gone. */
export function listReposByCollection(
  events: RepoEvent[],
  params: URLSearchParams,
): { repos: { did: string }[]; cursor?: string } {
  const collection = params.get('collection') ?? ''
  if (!isValidNsid(collection)) throw new RequestError(`collection must be an NSID, not "${params.get('collection')}"`)
  const limit = readWholeNumber(params, 'limit') ?? DEFAULT_LIMIT
  if (limit < 1 || limit > MAX_LIMIT) throw new RequestError(`limit must be from 1 to ${MAX_LIMIT}`)
  const after = params.get('cursor') ?? ''

  const writes = events.filter((event) => event.kind === 'commit' && event.commit.collection === collection)
  const dids = [...new Set(writes.map((event) => event.did))].filter((did) => did > after).toSorted()
  const page = dids.slice(0, limit)
  return { repos: page.map((did) => ({ did })), cursor: dids.length > limit ? page.at(-1) : undefined }
}

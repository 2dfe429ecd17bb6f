// What only an AppView knows of Bluesky's network.
import { isValidDid } from '@atproto/syntax'
import type { Person } from '../../domain/records/profile.ts'
import { type BlueskyReply, readReplies } from '../../domain/social/bluesky-post.ts'
import { compact, objectOf, objectsOf, textOf } from '../../lib/json.ts'
import { hasCode, query, type Service } from '../xrpc.ts'

export const GET_POST_THREAD = 'app.bsky.feed.getPostThread'
export const GET_FOLLOWERS = 'app.bsky.graph.getFollowers'
/** The most that `getRelationships` takes. */
export const MAX_RELATIONSHIPS = 30

/** Empty if the post has gone. */
export async function getReplies(appView: Service, uri: string): Promise<BlueskyReply[]> {
  try {
    return readReplies(await query(appView, GET_POST_THREAD, { uri, depth: 6, parentHeight: 0 }))
  } catch (error) {
    if (hasCode(error, 'NotFound')) return []
    throw error
  }
}

export async function getFollowers(
  appView: Service,
  actor: string,
  cursor?: string,
): Promise<{ followers: Person[]; cursor?: string }> {
  const page = objectOf(await query(appView, GET_FOLLOWERS, { actor, limit: 100, cursor }))
  const followers = objectsOf(page.followers).flatMap(({ did, handle, displayName }) =>
    isValidDid(did) ? compact({ did, handle: textOf(handle, 253), displayName: textOf(displayName, 128) }) : [],
  )
  return { followers, cursor: textOf(page.cursor) }
}

/** Those of `others` whom `actor` blocks, by name or by way of a list. */
export async function getBlocked(appView: Service, actor: string, others: string[]): Promise<unknown[]> {
  const { relationships } = objectOf(await query(appView, 'app.bsky.graph.getRelationships', { actor, others }))
  if (!Array.isArray(relationships)) throw new TypeError('The AppView gave no relationships')
  return objectsOf(relationships).flatMap(({ did, blocking, blockingByList }) =>
    (blocking ?? blockingByList) ? [did] : [],
  )
}

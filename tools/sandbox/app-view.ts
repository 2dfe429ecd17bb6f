// Stands in for Bluesky's AppView, by reading the sandbox PDS's own tables.
import type { AppContext } from '@atproto/pds'
import { isValidDid } from '@atproto/syntax'
import type { Application, Request } from 'express'
import { SEARCH_ACCOUNTS } from '../../src/atproto/identity/account-search.ts'
import { GET_FOLLOWERS, GET_POST_THREAD } from '../../src/atproto/social/app-view.ts'
import { FOLLOW, POST, PROFILE } from '../../src/domain/records/nsids.ts'
import { type JsonObject, objectOf } from '../../src/lib/json.ts'

export const APP_VIEW_PATH = '/sandbox/appview'

const MAX_RECORDS = 1000

/** Undefined is "not found". */
type Query = (context: AppContext, params: Request['query']) => Promise<JsonObject | undefined>

const activeAccounts = ({ accountManager }: AppContext) =>
  accountManager.db.db
    .selectFrom('actor')
    .select(['did', 'handle'])
    .where('deactivatedAt', 'is', null)
    .orderBy('handle')

/** Everyone's records in a collection, each with its author. */
async function recordsIn(context: AppContext, collection: string) {
  const found = []
  for (const { did, handle } of await activeAccounts(context).execute()) {
    if (!isValidDid(did)) continue
    const list = (name: string) =>
      context.actorStore.read(did, ({ record }) =>
        record.listRecordsForCollection({
          collection: name as `${string}.${string}.${string}`,
          limit: MAX_RECORDS,
          reverse: true,
        }),
      )
    const records = await list(collection)
    const [profile] = records.length ? await list(PROFILE) : []
    const author = { did, handle, displayName: objectOf(profile?.value).displayName }
    found.push(...records.map(({ uri, cid, value }) => ({ uri, cid, author, record: objectOf(value) })))
  }
  return found
}

const searchAccounts: Query = async (context, { q, limit }) => ({
  actors: await activeAccounts(context)
    .where((is) => is(is.fn('instr', ['handle', is.val(typeof q === 'string' ? q.toLowerCase() : '')]), '=', 1))
    .limit(Number(limit) || 10)
    .execute(),
})

const getFollowers: Query = async (context, { actor }) => ({
  followers: (await recordsIn(context, FOLLOW)).flatMap(({ author, record }) =>
    record.subject === actor ? author : [],
  ),
})

const getPostThread: Query = async (context, { uri }) => {
  const posts = await recordsIn(context, POST)
  const threadAt = (post: (typeof posts)[number]): JsonObject => ({
    $type: 'app.bsky.feed.defs#threadViewPost',
    post: { ...post, indexedAt: post.record.createdAt },
    replies: posts.filter(({ record }) => objectOf(objectOf(record.reply).parent).uri === post.uri).map(threadAt),
  })
  const root = posts.find((post) => post.uri === uri)
  const gates = await recordsIn(context, 'app.bsky.feed.threadgate')
  return root && { thread: threadAt(root), threadgate: gates.find(({ record }) => record.post === uri) }
}

const QUERIES = { [SEARCH_ACCOUNTS]: searchAccounts, [GET_FOLLOWERS]: getFollowers, [GET_POST_THREAD]: getPostThread }

export function serveAppView(app: Application, context: AppContext): void {
  for (const [method, answer] of Object.entries(QUERIES)) {
    app.get(`${APP_VIEW_PATH}/xrpc/${method}`, (request, response, next) => {
      response.set('access-control-allow-origin', '*')
      answer(context, request.query).then(
        (body) => (body ? response.json(body) : response.status(400).json({ error: 'NotFound' })),
        next,
      )
    })
  }
}

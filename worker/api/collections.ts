import { UnknownIdentityError } from '../../src/atproto/identity/identity.ts'
import { getRecord, isRepoGone } from '../../src/atproto/repo/repo.ts'
import { type Collection, readCollectionUri } from '../../src/domain/collection/collection.ts'
import { readCollection } from '../../src/domain/collection/read-collection.ts'
import { calendar } from '../../src/domain/generated/community.ts'
import { addressOf } from '../../src/domain/records/uris.ts'
import { isCollectionHidden } from '../catalog/collected.ts'
import { followersOfCollection } from '../catalog/collection-followers.ts'
import { type Context, identityOf } from '../context.ts'
import { tupleCursors } from './cursors.ts'
import { badParameter, upstreamFailure } from './errors.ts'
import { openMethod } from './method.ts'

/** From its curator's PDS. The index mirrors no collections, since nothing searches them. */
export async function findCollection(c: Context, uri: string): Promise<Collection | undefined> {
  if (await isCollectionHidden(c.var.db, uri)) return undefined
  const address = addressOf(uri)
  try {
    const { pds } = await identityOf(c, address.repo)
    return readCollection((await getRecord(c.var.network.service(pds), address))?.value)
  } catch (error) {
    if (error instanceof UnknownIdentityError || isRepoGone(error)) return undefined
    throw upstreamFailure('The collection could not be read', error)
  }
}

const cursors = tupleCursors<[did: string]>('followers', 'string')

export const getCollectionFollowers = openMethod(
  calendar.getCollectionFollowers.main,
  async (c, { uri, limit, cursor }) => {
    const { items, count, next } = await followersOfCollection(c.var.db, collectionParam(uri), {
      limit,
      after: cursors.read(cursor),
    })
    return { followers: items, count, cursor: next && cursors.write(next) }
  },
)

export function collectionParam(written: string | undefined): string {
  const uri = readCollectionUri(written)
  if (!uri) throw badParameter('uri', 'must be the AT URI of a collection, with a DID')
  return uri
}

import { UnknownIdentityError } from '../../src/atproto/identity/identity.ts'
import { getRecord, isRepoGone } from '../../src/atproto/repo/repo.ts'
import { type Collection, readCollection } from '../../src/domain/collection/collection.ts'
import { addressOf } from '../../src/domain/records/uris.ts'
import { isCollectionHidden } from '../catalog/collected.ts'
import { type Context, identityOf } from '../context.ts'
import { upstreamFailure } from './errors.ts'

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

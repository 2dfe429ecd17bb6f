import { findRecordAbout, getRecord } from '../../src/atproto/repo/repo.ts'
import { FOLLOW } from '../../src/domain/records/nsids.ts'
import { upstreamFailure } from '../api/errors.ts'
import { type Context, identityOf } from '../context.ts'
import { checkBlocks } from '../network/blocks.ts'

/** Of a hundred records. Follows and blocks together stay within an invocation's requests. */
const MAX_PAGES = 20

const pdsOf = async (c: Context, did: string) => c.var.network.service((await identityOf(c, did)).pds)

async function follows(c: Context, did: string, host: string, rkey: string | undefined): Promise<boolean> {
  const pds = await pdsOf(c, did)
  if (rkey) return (await getRecord(pds, { repo: did, collection: FOLLOW, rkey }))?.value.subject === host
  return !!(await findRecordAbout(pds, did, FOLLOW, host, MAX_PAGES))
}

/** Read from the repositories on every call, so that a block counts at once. Whatever cannot be read is a refusal. */
export async function isWelcomeFollower(c: Context, did: string, host: string, followKey?: string): Promise<boolean> {
  const isFollower = await follows(c, did, host, followKey).catch((error: unknown) => {
    throw upstreamFailure('Follows and blocks could not be read', error)
  })
  if (!isFollower) return false
  const { blocked, isCertain } = await checkBlocks(
    c.var.network,
    c.var.settings,
    host,
    [did],
    (requests) => requests < MAX_PAGES + 2,
  )
  if (!blocked.size && !isCertain)
    throw upstreamFailure(
      'Follows and blocks could not be read',
      'the host’s blocks are too many, or their server is down',
    )
  return !blocked.size
}

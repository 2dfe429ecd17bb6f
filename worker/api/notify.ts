import { isValidDid } from '@atproto/syntax'
import { UnknownIdentityError } from '../../src/atproto/identity/identity.ts'
import { isRepoGone } from '../../src/atproto/repo/repo.ts'
import { calendar } from '../../src/domain/generated/community.ts'
import { parseRecordUri } from '../../src/domain/records/uris.ts'
import { limitAccount } from '../access/rate-limits.ts'
import { requireBudget } from '../budget/request-meter.ts'
import { DatabaseError } from '../catalog/database.ts'
import { identityOf } from '../context.ts'
import { refreshRecord } from '../crawl/refresh-record.ts'
import { streamOf } from '../env.ts'
import { MIRRORED_COLLECTIONS } from '../ingest/admit.ts'
import { ApiError, badParameter, upstreamFailure } from './errors.ts'
import { openMethod } from './method.ts'

/** Anyone may call this: the caller is trusted only for which record to read. */
export const notifyOfUpdate = openMethod(calendar.notifyOfUpdate.main, async (c, { uri }) => {
  const { repo = '', collection = '' } = parseRecordUri(uri) ?? {}
  if (!isValidDid(repo) || !MIRRORED_COLLECTIONS.includes(collection)) {
    throw badParameter('uri', 'must be the AT URI of an event, RSVP or proof, with a DID')
  }
  await limitAccount(c, 'notify', repo)
  // It does the stream's work, and needs no sign-in, so it must not spend what is kept for those who have one.
  await requireBudget(c, 'stream')
  try {
    // An account that has just moved still has its old records on its old PDS.
    const { pds } = await identityOf(c, repo, true)
    await refreshRecord(c.var.db, c.var.network.service(pds), uri)
  } catch (error) {
    if (error instanceof DatabaseError) throw error
    if (error instanceof UnknownIdentityError || isRepoGone(error)) {
      throw new ApiError(404, 'NotFound', `${repo} is not an active account`)
    }
    throw upstreamFailure('The record could not be read', error)
  }
  await streamOf(c.env).settle()
  return {}
})

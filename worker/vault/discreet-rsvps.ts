import { calendar } from '../../src/domain/generated/community.ts'
import { revisionAt } from '../../src/domain/records/revisions.ts'
import { discreetRsvpUri } from '../../src/domain/rsvp/discreet.ts'
import { readInstant } from '../../src/lib/time/instants.ts'
import { requireCaller } from '../access/caller.ts'
import { tupleCursors } from '../api/cursors.ts'
import { ApiError } from '../api/errors.ts'
import { signedInMethod } from '../api/method.ts'
import { knownEventParam } from '../api/params.ts'
import { readArrival } from '../catalog/admissions.ts'
import { forgetDiscreet, hostOnlyAnswers, mirrorDiscreet } from '../catalog/discreet.ts'
import { pageOf } from '../catalog/views.ts'
import type { Context } from '../context.ts'
import { isAllowed } from '../desk/is-allowed.ts'
import { streamOf } from '../env.ts'
import { isInvited } from './invitations.ts'
import { readPublicSuccessor } from './public-successor.ts'
import { deleteRsvp, MAX_ANSWERS, putRsvp, rsvpsOf, type StoredRsvp, setStanding, viewOfRsvp } from './stored-rsvps.ts'

const cursors = tupleCursors<[string]>('discreet', 'string')

const revNow = (): string => revisionAt(Date.now())

async function eventHostedBy(c: Context, caller: string, written: string): Promise<string> {
  const uri = await knownEventParam(c, written)
  if (!(await isAllowed(c, caller, 'manageGuests', uri)))
    throw new ApiError(403, 'NotTheHost', 'The event is not one of yours')
  return uri
}

/** Passes a change of the vault on to the index. If that fails the caller repeats the request, which is harmless. */
async function indexed(c: Context, uri: string, stored: StoredRsvp | undefined) {
  const rsvp = stored && viewOfRsvp(stored)
  await c.var.db.batch(rsvp ? mirrorDiscreet([rsvp], { overwrite: true }) : [forgetDiscreet(uri)])
  await streamOf(c.env).settle()
  return { rev: revNow(), rsvp }
}

export const putDiscreetRsvp = signedInMethod(
  calendar.putDiscreetRSVP.main,
  requireCaller,
  async (c, { status, visibility, eventCid = null, ...body }, did) => {
    const eventUri = await knownEventParam(c, body.eventUri)
    const vault = c.var.ledger
    const uri = discreetRsvpUri(did, eventUri)
    const before = await readArrival(c.var.db, eventUri, did)
    if (!status) {
      if (before?.status === 'going' && !before.isPublic) await readPublicSuccessor(c, did, eventUri)
      await deleteRsvp(vault, did, eventUri)
      return indexed(c, uri, undefined)
    }
    const createdAt = readInstant(body.createdAt) ?? Date.now()
    // Only a change of status is a new arrival.
    const seenAt = before?.status === status ? before.seenAt : Date.now()
    const stored = await putRsvp(
      vault,
      { did, eventUri, status, visibility, eventCid, createdAt, seenAt },
      { isByIndex: !!before },
    )
    if (!stored) throw new ApiError(400, 'TooManyAnswers', `An account can have ${MAX_ANSWERS} discreet answers`)
    return indexed(c, uri, stored)
  },
)

export const setDiscreetStanding = signedInMethod(
  calendar.setDiscreetStanding.main,
  requireCaller,
  async (c, { did, standing = null, ...body }, caller) => {
    const eventUri = await eventHostedBy(c, caller, body.eventUri)
    const stored = await setStanding(c.var.ledger, did, eventUri, standing)
    return stored ? indexed(c, discreetRsvpUri(did, eventUri), stored) : { rev: revNow() }
  },
)

export const getDiscreetRsvps = signedInMethod(
  calendar.getDiscreetRSVPs.main,
  requireCaller,
  async (c, { eventUri, limit, cursor }, caller) => {
    const after = cursors.read(cursor)
    // Taken first, so that what is read is at least this new.
    const rev = revNow()
    const { items, next } = eventUri
      ? await hostOnlyAnswers(c.var.db, await eventHostedBy(c, caller, eventUri), { limit, after })
      : pageOf(await rsvpsOf(c.var.ledger, caller, after?.[0] ?? '', limit + 1), limit, viewOfRsvp, (row): [string] => [
          row.eventUri,
        ])
    const invited = !eventUri && (await isInvited(c.var.ledger, caller))
    return { rev, rsvps: items, cursor: next && cursors.write(next), isInvited: invited || undefined }
  },
)

import { expect } from 'vitest'
import { getDesks, putDeskEntries } from '../../../src/atproto/api/desk-api.ts'
import { tokenMethodFor } from '../../../src/atproto/api/signed-in-methods.ts'
import { indexAudience, ownDid } from '../../../src/atproto/api/worker-identity.ts'
import { procedure, withToken } from '../../../src/atproto/xrpc.ts'
import { makeProof, writeConfirmedRsvp } from '../../../src/domain/attest/offers.ts'
import { EVENT, PROOF, RSVP } from '../../../src/domain/records/nsids.ts'
import { addressOf } from '../../../src/domain/records/uris.ts'
import { writeInstant } from '../../../src/lib/time/instants.ts'
import { anEvent, anRsvp, inDays } from '../../testing/records.ts'

export const decision = (event, guest, outcome, by, { at = Date.now(), ...rest } = {}) => ({
  kind: 'decision',
  guest,
  value: { event: event.uri, guest, outcome, by, at: writeInstant(at), ...rest },
})

export const reply = (event, guest, { at = Date.now(), ...rest } = {}) => ({
  kind: 'reply',
  guest,
  value: { event: event.uri, guest, answers: {}, at: writeInstant(at), ...rest },
})

/** An account, and what its device would ask of the Worker. */
export function visitor(account, index) {
  const { did } = account
  const as = (methodOf) =>
    withToken({ origin: index.url, fetch }, async (method) => {
      const request = { aud: indexAudience(index.url), lxm: methodOf(method) }
      return (await account.agent.com.atproto.server.getServiceAuth(request)).data.token
    })
  const worker = as(tokenMethodFor)
  const addressFor = (event) => (event.uri ? { eventUri: event.uri } : { sealed: event })
  const desk = async (event, cursor?) => (await getDesks(worker, [{ ...addressFor(event), cursor }]))[0]
  return {
    did,
    account,
    as,
    worker,
    desk,
    put: async (event, entries, staff?) =>
      (await putDeskEntries(worker, { ...addressFor(event), entries, staff })).entries,
    decide: (event, guest, outcome, rest?) =>
      putDeskEntries(worker, { eventUri: event.uri, entries: [decision(event, guest.did, outcome, did, rest)] }),
    stands: (event, admission) => expect.poll(async () => (await desk(event)).admission).toEqual(admission),

    /** An event that lets the Worker give its places. */
    host: (admission, fields = {}, rkey?) =>
      account.put(EVENT, anEvent('Meetup', { admission, issuers: [ownDid(index.url)], ...fields }), rkey),
    answer: (event, status = 'going') => account.put(RSVP, anRsvp(event, status, { createdAt: inDays(0) }), event.rkey),
    withdraw: (event) => account.delete(RSVP, event.rkey),
    answerDiscreetly: (event, visibility?) =>
      procedure(worker, 'community.calendar.putDiscreetRSVP', {
        eventUri: event.uri,
        ...(visibility && { status: 'going', visibility, createdAt: inDays(0) }),
      }),
    async prove(event, guest, fields = {}) {
      const { uri, proof } = await makeProof(writeConfirmedRsvp(event, Date.now()), guest.did, did)
      await account.put(PROOF, { ...proof, ...fields }, addressOf(uri).rkey)
    },
  }
}

export const visitors = (sandbox, index, count) =>
  Promise.all(Array.from({ length: count }, async () => visitor(await sandbox.createAccount(), index)))

export const CONFIRMED = { standing: 'confirmed', seats: 1 }
export const waiting = (position, seats = 1) => ({ standing: 'waitlisted', position, seats })

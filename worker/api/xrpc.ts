import { Hono } from 'hono'
import { deleteInvitations, getInvitations, putInvitations } from '../vault/invitations.ts'
import type { Services } from '../context.ts'
import { getDesks } from '../desk/get-desks.ts'
import { MAX_ENTRIES_BYTES, putDeskEntries } from '../desk/put-entries.ts'
import { getDoorPages, putDoorPages } from '../door/relay.ts'
import { claimTicket } from '../issuer/claim.ts'
import { getTicketHolders } from '../issuer/holders.ts'
import { registerPush, unregisterPush } from '../push/methods.ts'
import { getDiscreetRsvps, putDiscreetRsvp, setDiscreetStanding } from '../vault/discreet-rsvps.ts'
import { getFollowerKeys, putFollowerKey } from '../vault/follower-keys.ts'
import { limitBody } from './body-limit.ts'
import { getChanges } from './changes.ts'
import { getCollectionFollowers } from './collections.ts'
import { edgeCache } from './edge-cache.ts'
import { ApiError } from './errors.ts'
import { getEvents } from './event-batch.ts'
import { getCoHostedEvents, getCreatorEvents, getEvent, getNearbyEvents, listEvents, searchEvents } from './events.ts'
import { getGuestChanges, getGuests, getQueuePlace } from './guests.ts'
import { serveHealth } from './health.ts'
import { getLabels } from './labels.ts'
import { getNotes } from './notes.ts'
import { notifyOfUpdate } from './notify.ts'
import { getProofs } from './proofs.ts'
import { getRecommendations } from './recommendations.ts'
import { resolveHandle } from './resolve-handle.ts'
import { getEventRsvps, getPeopleRsvps, getRsvpCounts, getUserRsvps } from './rsvps.ts'
import { findSealed, listSealedAnswers } from './sealed-answers.ts'

/** In the order in which the API's own documentation lists them. */
export const METHODS = [
  listEvents,
  searchEvents,
  getNearbyEvents,
  getEvent,
  getEvents,
  getCreatorEvents,
  getCoHostedEvents,
  getEventRsvps,
  getGuests,
  getGuestChanges,
  getQueuePlace,
  getUserRsvps,
  getPeopleRsvps,
  getRsvpCounts,
  getRecommendations,
  getChanges,
  getProofs,
  getNotes,
  getCollectionFollowers,
  getLabels,
  claimTicket,
  getTicketHolders,
  notifyOfUpdate,
  listSealedAnswers,
  findSealed,
  putDiscreetRsvp,
  getDiscreetRsvps,
  setDiscreetStanding,
  getDesks,
  putDeskEntries,
  putInvitations,
  deleteInvitations,
  getInvitations,
  putFollowerKey,
  getFollowerKeys,
  putDoorPages,
  getDoorPages,
  registerPush,
  unregisterPush,
]

const MAX_BODY_BYTES = 16_384
const LARGER_BODIES = new Map([
  [putDeskEntries, MAX_ENTRIES_BYTES],
  [getDesks, 2 * MAX_BODY_BYTES],
])

const only = (verb: string) => () => {
  throw new ApiError(405, 'InvalidRequest', `This method takes ${verb}`, { Allow: verb })
}

export const xrpc = new Hono<Services>()
  .get('/_health', serveHealth)
  .get('/com.atproto.identity.resolveHandle', resolveHandle)

for (const method of METHODS) {
  const { lexicon, handler } = method
  const cache = edgeCache({ setsOwnLifetime: method === getChanges })
  if (lexicon.type === 'query') xrpc.get(`/${lexicon.nsid}`, cache, handler).all(only('GET'))
  else xrpc.post(`/${lexicon.nsid}`, limitBody(LARGER_BODIES.get(method) ?? MAX_BODY_BYTES), handler).all(only('POST'))
}

xrpc.all('/*', (c) => {
  throw new ApiError(501, 'MethodNotImplemented', `There is no method at ${c.req.path}`)
})

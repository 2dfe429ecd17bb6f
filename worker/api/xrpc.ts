import { Hono } from 'hono'
import { calendar } from '../../src/core/generated/community.ts'
import type { Context, Services } from '../context.ts'
import { claimTicket } from '../issuer/claim.ts'
import { getTicketHolders } from '../issuer/holders.ts'
import { PUSH_PROCEDURES } from '../push/methods.ts'
import { getDiscreetRsvps, putDiscreetRsvp, setDiscreetStanding } from '../vault/discreet-rsvps.ts'
import { getFollowerKeys, putFollowerKey } from '../vault/follower-keys.ts'
import { limitBody } from './body-limit.ts'
import { getChanges } from './changes.ts'
import { edgeCache } from './edge-cache.ts'
import { ApiError } from './errors.ts'
import { getCreatorEvents, getEvent, getNearbyEvents, listEvents, searchEvents } from './events.ts'
import { serveHealth } from './health.ts'
import { notifyOfUpdate } from './notify.ts'
import { getProofs } from './proofs.ts'
import { getRecommendations } from './recommendations.ts'
import { resolveHandle } from './resolve-handle.ts'
import { getEventRsvps, getPeopleRsvps, getRsvpCounts, getUserRsvps } from './rsvps.ts'
import { listSealedAnswers } from './sealed-answers.ts'

type Handler = (c: Context) => Promise<Response>

const QUERIES: Record<string, Handler> = {
  [calendar.listEvents.$lxm]: listEvents,
  [calendar.searchEvents.$lxm]: searchEvents,
  [calendar.getNearbyEvents.$lxm]: getNearbyEvents,
  [calendar.getEvent.$lxm]: getEvent,
  [calendar.getCreatorEvents.$lxm]: getCreatorEvents,
  [calendar.getEventRSVPs.$lxm]: getEventRsvps,
  [calendar.getUserRSVPs.$lxm]: getUserRsvps,
  [calendar.getPeopleRSVPs.$lxm]: getPeopleRsvps,
  [calendar.getRSVPCounts.$lxm]: getRsvpCounts,
  [calendar.getProofs.$lxm]: getProofs,
  [calendar.getTicketHolders.$lxm]: getTicketHolders,
  [calendar.getRecommendations.$lxm]: getRecommendations,
  [calendar.getChanges.$lxm]: getChanges,
  [calendar.listSealedAnswers.$lxm]: listSealedAnswers,
  [calendar.getDiscreetRSVPs.$lxm]: getDiscreetRsvps,
  [calendar.getFollowerKeys.$lxm]: getFollowerKeys,
}

const PROCEDURES: Record<string, Handler> = {
  [calendar.notifyOfUpdate.$lxm]: notifyOfUpdate,
  [calendar.claimTicket.$lxm]: claimTicket,
  [calendar.putDiscreetRSVP.$lxm]: putDiscreetRsvp,
  [calendar.setDiscreetStanding.$lxm]: setDiscreetStanding,
  [calendar.putFollowerKey.$lxm]: putFollowerKey,
  ...PUSH_PROCEDURES,
}

const MAX_BODY_BYTES = 16_384

const only = (verb: string) => () => {
  throw new ApiError(405, 'InvalidRequest', `This method takes ${verb}`, { Allow: verb })
}

export const xrpc = new Hono<Services>()
  .get('/_health', serveHealth)
  .get('/com.atproto.identity.resolveHandle', resolveHandle)

for (const [method, handler] of Object.entries(QUERIES)) xrpc.get(`/${method}`, edgeCache, handler).all(only('GET'))
for (const [method, handler] of Object.entries(PROCEDURES))
  xrpc.post(`/${method}`, limitBody(MAX_BODY_BYTES), handler).all(only('POST'))

xrpc.all('/*', (c) => {
  throw new ApiError(501, 'MethodNotImplemented', `There is no method at ${c.req.path}`)
})

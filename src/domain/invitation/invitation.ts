import type { JsonObject } from '../../lib/json.ts'
import { wideHashOf } from '../../lib/text/hash.ts'
import { INVITATION } from '../records/nsids.ts'
import { recordUri, repoOf } from '../records/uris.ts'

export const INVITATION_LIMITS = { perDay: 1000, received: 200 }

export interface GuestInvitation {
  eventUri: string
  inviter: string
  invitee: string
  createdAt: string
}

export const invitationUri = ({ eventUri, inviter, invitee }: Omit<GuestInvitation, 'createdAt'>): string =>
  recordUri({ repo: inviter, collection: INVITATION, rkey: `${wideHashOf(eventUri)}.${wideHashOf(invitee)}` })

export function readInvitation(uri: string, { eventUri, invitee, createdAt }: JsonObject): GuestInvitation {
  return { eventUri: String(eventUri), inviter: repoOf(uri), invitee: String(invitee), createdAt: String(createdAt) }
}

import { textOf } from '../../lib/json.ts'
import type { Declaration } from '../records/declaration.ts'
import { INVITATION } from '../records/nsids.ts'

export const invitationsTo = (eventUri: string): string => `${eventUri}#invitations`

/** No repository has these records: the Worker holds them, and shows each only to its two people. */
export const invitation: Declaration = {
  nsid: INVITATION,
  storage: 'server',
  subject: (_uri, value) => (typeof value?.eventUri === 'string' ? invitationsTo(value.eventUri) : undefined),
  recipient: (value) => textOf(value.invitee),
  wantedFor: [],
  projections: [],
}

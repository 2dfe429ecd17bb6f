import { wideHashOf } from '../../lib/text/hash.ts'
import { DISCREET_RSVP } from '../records/nsids.ts'
import { recordUri } from '../records/uris.ts'

/** Who sees an answer that the Worker holds in place of the person's repository. */
export const DISCRETIONS = ['host', 'anonymous'] as const
export type Discretion = (typeof DISCRETIONS)[number]

export const discretionOf = ({ visibility }: Record<string, unknown>): Discretion | undefined =>
  DISCRETIONS.find((known) => known === visibility)

/** No repository has this record. The address lets it stand among the person's RSVPs, under the same rules. */
export const discreetRsvpUri = (did: string, eventUri: string): string =>
  recordUri({ repo: did, collection: DISCREET_RSVP, rkey: wideHashOf(eventUri) })

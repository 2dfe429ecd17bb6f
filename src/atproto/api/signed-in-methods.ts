// Only the lexicons' types are imported, because these names are on the launch path and the schemas must not be.
import type { calendar } from '../../domain/generated/community.ts'

type MethodName = Extract<(typeof calendar)[keyof typeof calendar], { $lxm: string }>['$lxm']

/** Tokens for every admin action name this one method, so that one OAuth scope covers them all. */
export const ADMIN_METHOD = 'community.calendar.administer'

/** The methods that the app calls with a service-auth token. Its OAuth scope names each, in this order. */
export const SIGNED_IN_METHODS: (MethodName | typeof ADMIN_METHOD)[] = [
  'community.calendar.claimTicket',
  'community.calendar.getTicketHolders',
  ADMIN_METHOD,
  'community.calendar.putDiscreetRSVP',
  'community.calendar.getDiscreetRSVPs',
  'community.calendar.setDiscreetStanding',
  'community.calendar.putFollowerKey',
  'community.calendar.getFollowerKeys',
  'community.calendar.registerPush',
]

/** Newer methods also take a token for an older one, so that nobody has to sign in again to use them. */
const COVERED_BY: Partial<Record<string, MethodName>> = {
  'community.calendar.getDesks': 'community.calendar.getDiscreetRSVPs',
  'community.calendar.getInvitations': 'community.calendar.getDiscreetRSVPs',
  'community.calendar.putInvitations': 'community.calendar.putDiscreetRSVP',
  'community.calendar.deleteInvitations': 'community.calendar.putDiscreetRSVP',
  'community.calendar.putDeskEntries': 'community.calendar.putDiscreetRSVP',
}

/** The method that the app's token names when it calls this one. */
export const tokenMethodFor = (method: string): string => COVERED_BY[method] ?? method

export const CLAIM_METHOD = 'community.calendar.claimTicket'
export const HOLDERS_METHOD = 'community.calendar.getTicketHolders'
/** Tokens for every admin action name this one method, so that one OAuth scope covers them all. */
export const ADMIN_METHOD = 'community.calendar.administer'

/** The app's OAuth scope names each. */
export const ISSUER_METHODS = [CLAIM_METHOD, HOLDERS_METHOD, ADMIN_METHOD] as const

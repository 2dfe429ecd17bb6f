export const PUT_ANSWER_METHOD = 'community.calendar.putDiscreetRSVP'
export const GET_ANSWERS_METHOD = 'community.calendar.getDiscreetRSVPs'
export const STANDING_METHOD = 'community.calendar.setDiscreetStanding'
export const PUT_KEY_METHOD = 'community.calendar.putFollowerKey'
export const GET_KEYS_METHOD = 'community.calendar.getFollowerKeys'

/** The app's OAuth scope names each. */
export const VAULT_METHODS = [
  PUT_ANSWER_METHOD,
  GET_ANSWERS_METHOD,
  STANDING_METHOD,
  PUT_KEY_METHOD,
  GET_KEYS_METHOD,
] as const

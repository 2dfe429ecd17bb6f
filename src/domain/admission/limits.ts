/** Of an event with more answers, a guest's device takes only the first page, and asks the index for the rest. */
export const MAX_ANSWERS = 1000
/** A host's device takes the first to arrive, up to this many. */
export const MAX_HOSTED_ANSWERS = 25_000

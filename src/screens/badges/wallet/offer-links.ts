import { encodeOffer } from '../../../domain/attest/offer-code.ts'
import type { Offer } from '../../../domain/attest/read-offer.ts'

/** The offer travels in the fragment, which no server sees. */
export const offerPath = (offer: Offer): string => `/claim#${encodeOffer(offer)}`

// What a device keeps to sign, to verify and to run a door.
import type { SigningKey } from '../../domain/attest/crypto/keys.ts'
import type { DoorKey } from '../../domain/door/door-key.ts'
import type { Sharing, StoredCheckIn } from '../../domain/door/sharing.ts'
import type { Offer } from '../../domain/attest/read-offer.ts'

/** A confirmation or badge meant for one of this device's accounts, claimed or not. */
export interface OfferRow {
  recipient: string
  /** The canonical URI of the event, or the badge definition's. */
  subjectUri: string
  offer: Offer
  /** Signed by the host, when last checked. */
  valid: boolean
  /** It came by link or QR code, so the device may hold the only copy. */
  handed?: true
  declined?: true
  /** The recipient has published another signed record for this subject, which no longer verifies. */
  renews?: true
}

/** A dated answer to something that verifying asks, so that verdicts hold offline. */
export interface EvidenceRow {
  /** The question's kind and ID. */
  key: string
  asOf: number
  found: boolean
  /** Kept when it is no longer found, so that a deleted badge still has a name. */
  value?: unknown
}

export interface KeyRow {
  account: string
  /** `unpublished` is a signing key that is being set up. */
  purpose: 'pass' | 'signing' | 'unpublished'
  key: SigningKey
  backedUp?: true
  /** Beside the key for passes, once the device has been one of an event's doors. */
  doorKey?: DoorKey
}

/** What one of an event's staff keeps of its door. */
export interface DoorRow {
  account: string
  eventUri: string
  checkIns: StoredCheckIn[]
  /** Guests whose RSVP bears a valid signature that is not one of the host's proofs. */
  vouched: string[]
  /** Guests whose ticket the issuer says was voided or passed on, though their signature still verifies. */
  voided: string[]
  /** The badge to sign for each guest who is admitted. */
  badgeUri?: string
  /** When the guests' pass keys were last fetched. */
  preparedAt?: number
  /** What other doors call this one, if not by its person's name. */
  name?: string
  sharing?: Sharing
}

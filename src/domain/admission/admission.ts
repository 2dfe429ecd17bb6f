import { compact, type JsonObject, objectOf } from '../../lib/json.ts'
import { hashOf } from '../../lib/text/hash.ts'
import type { RsvpStatus } from '../rsvp/rsvp.ts'

/** The event's `admission` field. */
export interface Admission {
  capacity?: number
  /** The host decides on each guest, instead of confirming in order of arrival. */
  approval: boolean
  /** Those past the capacity queue for a place. */
  waitlist: boolean
}

export interface Application {
  did: string
  status: RsvpStatus
  /**
   * When the index or the host first saw this answer with this status. Never the record's `createdAt`, which its
   * author can set to any date to jump the queue.
   */
  seenAt: number
}

export interface Queue {
  eventUri: string
  /** One for each person. */
  answers: readonly Application[]
  /** Those whom the host or an issuer has confirmed. */
  confirmed: ReadonlySet<string>
  /** How many more are confirmed, whose answers only the host can see. */
  confirmedUnseen?: number
  /** Those whom the host has turned down. They hold no place in the queue. */
  declined?: ReadonlySet<string>
}

/** `pending` means that there is room and a confirmation is awaited. Only `confirmed` admits. */
export const ADMISSION_STATUSES = ['confirmed', 'pending', 'waitlisted', 'full', 'declined'] as const
export type AdmissionStatus = (typeof ADMISSION_STATUSES)[number]

export interface Applicant {
  did: string
  standing: AdmissionStatus
  /** Their answer now. A confirmed guest who is no longer going keeps the place until the host withdraws it. */
  status?: RsvpStatus
  /** Their place on the waitlist, from 1. */
  position?: number
}

export type Place = Pick<Applicant, 'standing' | 'position'>

export interface GuestList {
  /** The confirmed, then everyone else who is going, in order of arrival. */
  guests: Applicant[]
  /** Whom the host's app may confirm without asking. */
  toConfirm: string[]
  /** The capacity less the confirmed. Absent if there is no capacity. */
  placesLeft?: number
}

const isCapacity = (value: unknown): value is number => Number.isSafeInteger(value) && Number(value) > 0

/** Undefined for an event that sets no terms. */
export function readAdmission(event: JsonObject): Admission | undefined {
  const { capacity, approval, waitlist } = objectOf(event.admission)
  if (isCapacity(capacity)) return { capacity, approval: approval === true, waitlist: waitlist === true }
  return approval === true ? { approval, waitlist: false } : undefined
}

/** The value of the event's `admission` field. Undefined if it should have none. */
export function writeAdmission({ capacity, approval, waitlist }: Admission): JsonObject | undefined {
  if (capacity === undefined) return approval ? { approval } : undefined
  if (!isCapacity(capacity)) throw new RangeError('A capacity must be a whole number above 0')
  return { capacity, ...(approval && { approval }), ...(waitlist && { waitlist }) }
}

/** Undefined if there is no capacity. */
export const placesLeftOf = (admission: Admission | undefined, taken: number): number | undefined =>
  admission?.capacity === undefined ? undefined : Math.max(0, admission.capacity - taken)

/** Where someone stands whose turn this is, from 1, among those who are waiting. */
export function standingInQueue(admission: Admission | undefined, placesLeft: number | undefined, turn: number): Place {
  const position = turn - (placesLeft ?? Infinity)
  if (position <= 0) return { standing: 'pending' }
  return admission?.waitlist ? { standing: 'waitlisted', position } : { standing: 'full' }
}

/** Where everyone stands. Lowering the capacity takes no confirmation away. */
export function planGuestList(admission: Admission | undefined, queue: Queue): GuestList {
  const { eventUri, answers, confirmed, confirmedUnseen = 0, declined } = queue
  // Answers seen at the same moment draw lots, differently for each event.
  const inOrder = answers
    .map(({ did, status, seenAt }) => ({ did, status, seenAt, lot: hashOf(eventUri + did) }))
    .toSorted((a, b) => a.seenAt - b.seenAt || a.lot - b.lot || (a.did < b.did ? -1 : 1))
  const statuses = new Map(inOrder.map(({ did, status }) => [did, status]))
  const placesLeft = placesLeftOf(admission, confirmed.size + confirmedUnseen)

  const seated = [...new Set([...statuses.keys(), ...confirmed])].filter((did) => confirmed.has(did))
  const guests = seated.map((did): Applicant => compact({ did, standing: 'confirmed', status: statuses.get(did) }))
  let queued = 0
  for (const [did, status] of statuses) {
    if (status !== 'going' || confirmed.has(did)) continue
    if (declined?.has(did)) {
      guests.push({ did, status, standing: 'declined' })
      continue
    }
    guests.push({ did, status, ...standingInQueue(admission, placesLeft, ++queued) })
  }
  const isAutomatic = admission !== undefined && !admission.approval
  const toConfirm = isAutomatic ? having(guests, 'pending') : []
  return compact({ guests, toConfirm, placesLeft })
}

export const having = (guests: readonly Applicant[], wanted: AdmissionStatus): string[] =>
  guests.filter(({ standing }) => standing === wanted).map(({ did }) => did)

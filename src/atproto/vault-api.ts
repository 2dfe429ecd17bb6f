// The Worker's methods for what is not public. It is the app's own server, so its envelopes are trusted.
import type { JsonObject } from '../core/json.ts'
import type { Discretion } from '../core/records/discreet.ts'
import type { RsvpCounts, RsvpStatus } from '../core/records/rsvp.ts'
import {
  GET_ANSWERS_METHOD,
  GET_KEYS_METHOD,
  PUT_ANSWER_METHOD,
  PUT_KEY_METHOD,
  STANDING_METHOD,
} from './vault-methods.ts'
import { procedure, query, type Service } from './xrpc.ts'

export interface DiscreetRsvpView {
  uri: string
  cid: string
  did: string
  value: JsonObject
  seenAt: string
}

export type DiscreetCounts = RsvpCounts & { confirmed: number }

/** How one answer stands after a change. */
export interface DiscreetChange {
  rev: string
  rsvp?: DiscreetRsvpView
}

export interface DiscreetRsvpsPage {
  rev: string
  rsvps: DiscreetRsvpView[]
  cursor?: string
}

export interface SealedAnswersPage {
  /** Without a CID, it is gone. */
  answers: { uri: string; cid?: string; changedAt: string }[]
  cursor: string
  more: boolean
  reset?: boolean
}

interface DiscreetInput {
  eventUri: string
  status?: RsvpStatus
  visibility?: Discretion
  eventCid?: string
  createdAt?: string
}

export const putDiscreetRsvp = (worker: Service, input: DiscreetInput) =>
  procedure(worker, PUT_ANSWER_METHOD, input) as Promise<DiscreetChange>

export const setDiscreetStanding = (worker: Service, input: { eventUri: string; did: string; standing: unknown }) =>
  procedure(worker, STANDING_METHOD, input) as Promise<DiscreetChange>

export const getDiscreetRsvps = (worker: Service, eventUri?: string, cursor?: string) =>
  query(worker, GET_ANSWERS_METHOD, { eventUri, limit: 100, cursor }) as Promise<DiscreetRsvpsPage>

export const putFollowerKey = (worker: Service, key: string) => procedure(worker, PUT_KEY_METHOD, { key })

export const getFollowerKeys = (worker: Service, host: string, follow?: string) =>
  query(worker, GET_KEYS_METHOD, { host, follow }) as Promise<{ keys: string[] }>

export const listSealedAnswers = (index: Service, since: string, cursor?: string) =>
  query(index, 'community.calendar.listSealedAnswers', { since, cursor }) as Promise<SealedAnswersPage>

import { isValidDid } from '@atproto/syntax'
import type { JsonObject } from '../../lib/json.ts'
import type { Declaration } from '../records/declaration.ts'
import { DISCREET_RSVP, isEventCollection, LEGACY_RSVP, RSVP, SEALED_ANSWER } from '../records/nsids.ts'
import { addressOf, canonicalEventUri } from '../records/uris.ts'
import { readTag } from '../sealed/seal.ts'
import { readRsvp } from './rsvp.ts'

const inAnyForm = {
  subject(_uri, value) {
    const uri = readRsvp(value)?.subjectUri
    return uri && canonicalEventUri(uri)
  },
  queue: (value) => readRsvp(value)?.status,
  wantedFor: ['subject'],
  projections: ['event'],
} satisfies Partial<Declaration>

function problem(_uri: string, value: JsonObject) {
  const { repo, collection } = addressOf(readRsvp(value)?.subjectUri ?? '')
  return isValidDid(repo) && isEventCollection(collection) ? undefined : 'notAnAnswer'
}

export const rsvp: Declaration = {
  ...inAnyForm,
  nsid: RSVP,
  storage: 'repository',
  wantedFor: ['subject', 'follow'],
  index: { position: 2, problem },
}

export const legacyRsvp: Declaration = {
  ...rsvp,
  nsid: LEGACY_RSVP,
  formOf: RSVP,
  deleteOnly: true,
  index: { position: 3, problem },
}

export const sealedRsvp: Declaration = {
  ...inAnyForm,
  nsid: SEALED_ANSWER,
  formOf: RSVP,
  storage: 'encrypted',
  opensWith: 'answers',
  index: { position: 5, filedUnder: readTag },
}

export const discreetRsvp: Declaration = { ...inAnyForm, nsid: DISCREET_RSVP, formOf: RSVP, storage: 'server' }

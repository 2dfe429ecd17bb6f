import { createHash } from 'node:crypto'
import { LEGACY_EVENT, LEGACY_RSVP, EVENT, RSVP } from '../../../src/domain/records/nsids.ts'
import { addressOf } from '../../../src/domain/records/uris.ts'
import type { RsvpStatus } from '../../../src/domain/rsvp/rsvp.ts'
import type { NewRecord, RecordRef } from '../account.ts'
import type { App } from './people.ts'

export interface DemoRsvp {
  subject: RecordRef
  status: RsvpStatus
  rkey: string
  createdAt: string
}

/** An RSVP as `app` writes it. Several apps derive the key from the event rather than from the clock. */
export function rsvpRecord(app: App, { subject, status, rkey, createdAt }: DemoRsvp): NewRecord {
  const record = { subject, status: `${RSVP}#${status}`, createdAt }
  const digest = createHash('sha256').update(subject.uri).digest('hex')
  const event = addressOf(subject.uri)

  if (app.startsWith('smokeSignal') && event.collection === LEGACY_EVENT) {
    return { collection: LEGACY_RSVP, rkey, record: { subject, status: `${LEGACY_RSVP}#${status}` } }
  }
  switch (app) {
    case 'atmo':
      return {
        collection: RSVP,
        rkey,
        record: { ...record, subject: { uri: subject.uri }, createdWith: 'https://atmo.rsvp' },
      }
    case 'smokeSignal':
      return { collection: RSVP, rkey: digest.slice(0, 13).toUpperCase(), record }
    case 'openMeet':
      // Another part of it, since a run of digits is the same key in either case.
      return { collection: RSVP, rkey: digest.slice(-13), record }
    case 'openMeet2025':
      return {
        collection: RSVP,
        rkey: `${event.rkey}-rsvp`,
        record: { subject: { $type: EVENT, uri: subject.uri }, status, createdAt },
      }
    default:
      return { collection: RSVP, rkey, record }
  }
}

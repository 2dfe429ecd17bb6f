import type { JsonObject } from '../../lib/json.ts'
import type { Declaration } from '../records/declaration.ts'
import { EVENT, LEGACY_EVENT, SEALED_EVENT, SEALED_SERIES, SERIES } from '../records/nsids.ts'
import { canonicalEventUri } from '../records/uris.ts'
import { readEvent } from './event.ts'

const inAnyForm = {
  subject: canonicalEventUri,
  wantedFor: ['subject', 'host'],
  projections: ['event'],
} satisfies Partial<Declaration>

const problem = (_uri: string, value: JsonObject) => (readEvent(value) ? undefined : 'noName')

export const event: Declaration = { ...inAnyForm, nsid: EVENT, storage: 'repository', index: { position: 0, problem } }

export const legacyEvent: Declaration = {
  ...event,
  nsid: LEGACY_EVENT,
  formOf: EVENT,
  deleteOnly: true,
  index: { position: 1, problem },
}

export const sealedEvent: Declaration = {
  ...inAnyForm,
  nsid: SEALED_EVENT,
  formOf: EVENT,
  storage: 'encrypted',
  opensWith: 'events',
  index: { position: 6 },
}

/** Its template and its rule are merged together with its dates, by `rebaseSeries`. */
export const series: Declaration = {
  nsid: SERIES,
  storage: 'repository',
  sealedIn: SEALED_SERIES,
  wantedFor: ['host'],
  projections: [],
}

export const sealedSeries: Declaration = {
  ...series,
  nsid: SEALED_SERIES,
  formOf: SERIES,
  storage: 'encrypted',
  sealedIn: undefined,
  opensWith: 'events',
}

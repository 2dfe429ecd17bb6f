import { registry } from '../domain/records/registry.ts'
import { updateCards } from './discover/cards.ts'
import type { Model } from './engine/database.ts'
import { noteUnreconciled } from './engine/unreconciled.ts'
import { eventProjection } from './event/projection.ts'
import { keepReplacedVersions } from './event/versions.ts'
import { doubtAfterAnswers } from './rsvp/doubts.ts'

/** What the store is told about Muster's records. */
export const model: Model = {
  registry,
  projections: [eventProjection],
  reactions: [keepReplacedVersions, doubtAfterAnswers, updateCards, noteUnreconciled],
}

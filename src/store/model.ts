import { registry } from '../core/declarations/registry.ts'
import { updateCards } from './cards.ts'
import type { Model } from './database.ts'
import { doubtAfterAnswers } from './doubts.ts'
import { eventProjection } from './event-projection.ts'
import { keepReplacedVersions } from './versions.ts'

/** What the store is told about Muster's records. */
export const model: Model = {
  registry,
  projections: [eventProjection],
  reactions: [keepReplacedVersions, doubtAfterAnswers, updateCards],
}

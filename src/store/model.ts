import { registry } from '../domain/records/registry.ts'
import type { Model } from './engine/database.ts'
import { eventProjection } from './event/projection.ts'
import { announcementProjection } from './note/projection.ts'

/** What the store is told about Muster's records. */
export const model: Model = {
  registry,
  projections: [eventProjection, announcementProjection],
}

import type { IssuerInfo } from '../../atproto/api/issuer-api.ts'
import type { NetworkConfig } from '../../atproto/api/network-config.ts'
import type { HostSeq } from '../../atproto/repo/jetstream.ts'
import type { Town } from '../../domain/discover/town.ts'
import type { Restrictions } from '../../domain/moderation/restrictions.ts'
import type { Suggestion } from '../../domain/notices/suggestions.ts'
import type { AgendaSnapshot } from '../../domain/snapshot.ts'
import type { Point } from '../../lib/geo/sphere.ts'

/** What someone is about to rely on an iPhone's browser for. */
export type InstallReason = 'pass' | 'reminders' | 'invitation' | 'signingKey'

/** What the `settings` table holds, by key. */
export interface Settings {
  account: string
  language: string
  installDeclined: true
  installAdviceDeclined: InstallReason[]
  /** How many events the latest import queued. */
  importSize: number
  /** How many locked events there were when the person hid the notice about them. */
  lockedHidden: number
  /** Where the device was when the person last asked for events near them. */
  position: Point
  mapView: Point & { zoom: number }
  /** The town that Discover opens on. Absent until one is chosen, and null for everywhere. */
  town: Town | null
  /** On a phone, Discover was last left showing its map. */
  prefersMap: boolean
  network: NetworkConfig
  /** The Worker's ticket issuer, if it has one. */
  issuer: IssuerInfo
  /** Unix microseconds. */
  streamCursor: number
  streamSeq: HostSeq
  /** When the stream last skipped a stretch. What was fetched before then may be out of date. */
  streamGapAt: number
  /** When an export was last restored. */
  restoredAt: number
  /** The projections that made the stored views, with their versions. */
  views: string
  /** The last pruning, and how many rows it left. */
  pruned: { at: number; size: number }
  snapshot: AgendaSnapshot
  feed: { cursor: string; syncedAt: number }
  restrictions: Restrictions
  /** What the calendar shows above the account's own events. */
  suggestions: { account: string; items: Suggestion[] }
}

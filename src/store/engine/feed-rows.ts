// Outside calendars.
import type { OutsideFailure } from '../../atproto/api/outside.ts'
import type { FeedEntry } from '../../domain/ical/feed-entries.ts'
import type { SkippedEvent } from '../../domain/ical/read.ts'
import type { Mirror } from '../connection/mirrors.ts'

/** An outside calendar that this device subscribes to. Its address may be a secret, so it is in no record. */
export interface FeedRow {
  id: string
  /** Empty before sign-in. */
  account: string
  url: string
  name: string
  /** The last attempt. */
  triedAt: number
  failure?: OutsideFailure
  /** The last success. */
  fetchedAt: number
  /** How it was last read. */
  reading?: {
    at: number
    etag?: string
    unknownZones: string[]
    skipped: SkippedEvent[]
    truncated?: boolean
  }
  /** For times that name no zone. It is the device's when it subscribed, so that travelling moves no event. */
  zone: string
  zoneAnswers: [name: string, zone: string][]
  /** The account whose events, where they were published from it, follow its changes. */
  carriesFor?: string
}

/** Apart from the feed's row, so that a refresh that finds nothing new redraws nothing. */
export interface FeedEntriesRow extends Pick<FeedRow, 'id' | 'account' | 'name'> {
  entries: FeedEntry[]
  /** Set if they are of a calendar at Google or Outlook, and so have no feed. */
  mirror?: Mirror
}

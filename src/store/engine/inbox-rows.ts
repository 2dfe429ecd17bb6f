// What an account has been told, and wants to be.
import type { Notice, Topic } from '../../domain/notices/notice.ts'
import type { Watch } from '../../domain/notices/review.ts'
import type { SuggestionMemory } from '../../domain/notices/suggestions.ts'

export interface NoticeRow {
  id: number
  account: string
  /** When the device learned of it. */
  at: number
  notice: Notice
  /** A number, since IndexedDB cannot index a boolean. */
  unread: 0 | 1
}

/** What an account's inbox has already taken into account. */
export interface WatchlistRow {
  account: string
  /** When the account was first used on this device. */
  since: number
  watches: Watch[]
  /** What it has been told of invitations and of the events of those that it follows. */
  suggested?: SuggestionMemory
}

/** What one account wants pushed to this device. */
export interface PushChoiceRow {
  account: string
  topics: Topic[]
  /** What the Worker was last told, and when. */
  registered?: { request: string; topics: Topic[]; at: number }
}

// Events that a person has not chosen, but may want to: those they are invited to, and those of hosts and groups that they follow.
import { DAY } from '../../lib/time/instants.ts'
import { seriesIdOf } from '../discover/repeats.ts'
import type { EventCard } from '../event/card.ts'
import { isCalledOff } from '../event/event.ts'
import { timeOfRevision } from '../records/revisions.ts'
import { addressOf, canonicalEventUri, repoOf } from '../records/uris.ts'
import type { Notice } from './notice.ts'
import { summaryOf } from './review.ts'

export interface Suggestion {
  /** Of its next date. */
  card: EventCard
  reason: 'invited' | 'followed'
  /** The inviter, or the host. */
  who: string
  /** The followed group that it is in. */
  group?: { uri: string; name: string }
  dates: number
}

export interface Prospect extends Suggestion {
  /** What is told only once. All the dates of a series have the same. */
  key: string
  /** When its first date was published, or the invitation was sent. */
  at: number
}

export interface SuggestionMemory {
  /** How far the device had caught up at the last review. */
  at: number
  told: string[]
  /** The groups whose events it knew then. */
  groups: string[]
}

/** A host may have made an event offline, and the index may be behind. */
const LATENESS = DAY
const MAX_TOLD = 2000

/** An edit moves the revision, and so the key goes first where it tells the time. */
const publishedAt = ({ uri, rev }: EventCard): number =>
  Math.min(timeOfRevision(addressOf(uri).rkey) ?? Infinity, timeOfRevision(rev) ?? Infinity)

/** One for each event or series among some cards that are in the calendar's order. */
export function followedProspects(cards: EventCard[], group?: Suggestion['group']): Prospect[] {
  return [...Map.groupBy(cards, seriesIdOf)].flatMap(([key, dates]) => {
    const card = dates.find(({ status = 'scheduled' }) => !isCalledOff(status))
    const at = Math.min(...dates.map(publishedAt))
    return card ? { key, at, card, reason: 'followed', who: repoOf(card.uri), group, dates: dates.length } : []
  })
}

/**
 * What is new among the prospects. Following someone brings no news of the events that they had already, but an old
 * event that joins a followed group is news.
 */
export function reviewSuggestions(
  before: SuggestionMemory | undefined,
  prospects: Prospect[],
  { since, caughtUpAt, groups }: { since: number; caughtUpAt: number; groups: string[] },
): { memory: SuggestionMemory; notices: Notice[] } {
  const told = new Set(before?.told)
  const isNews = ({ key, at, reason, group }: Prospect) => {
    if (told.has(key)) return false
    if (reason === 'invited') return at > since
    return group ? !!before?.groups.includes(group.uri) : at > Math.max(since, (before?.at ?? caughtUpAt) - LATENESS)
  }
  const notices = prospects.filter(isNews).map(({ card, reason, who, group, dates }): Notice => {
    const about = { subject: canonicalEventUri(card.uri), event: summaryOf(card), who }
    return reason === 'invited'
      ? { ...about, kind: 'invited' }
      : { ...about, kind: 'published', group: group?.name, dates }
  })
  const keys = new Set(prospects.map(({ key }) => key))
  const earlier = [...told].filter((key) => !keys.has(key)).slice(-MAX_TOLD)
  return { memory: { at: caughtUpAt, told: [...earlier, ...keys], groups }, notices }
}

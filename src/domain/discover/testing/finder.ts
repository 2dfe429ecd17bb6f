import type { EventCard } from '../../event/card.ts'
import { Finder, type Holdings } from '../finder.ts'

/** The search of a device that holds these cards and, by default, knows nobody. */
export function finderOf(cards: EventCard[], more: Partial<Holdings> = {}): Finder {
  const finder = new Finder()
  const nobody = { hostNames: new Map(), follows: new Set<string>(), friendsGoing: new Map() }
  finder.hold({ cards, ...nobody, inCalendar: new Set(), likedTags: [], ...more })
  return finder
}

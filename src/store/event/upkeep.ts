// The views that tell the sync which of a calendar's events to fetch, so that it never reads the whole history.
import { isEventForm } from '../../domain/records/registry.ts'
import { endOf } from '../../lib/time/schedule.ts'
import type { ViewRow } from '../engine/rows.ts'
import { overlayAnswer, prevailingRows } from '../outbox/overlay.ts'
import type { EventFacts } from './event-facts.ts'
import type { ShownEvent } from './shown-event.ts'

const NEVER = Number.MAX_SAFE_INTEGER

/** A version that is only a card is kept up until the index says that the event is over. */
function keptUpUntil({ list }: EventFacts, shown: ShownEvent | undefined): number {
  const reported = list?.ended?.endsAt ?? NEVER
  if (!shown) return reported
  const end = (shown.event.status === 'postponed' ? undefined : endOf(shown.event)) ?? NEVER
  return shown.partial ? Math.max(end, reported) : end
}

/**
 * `upkeep` has every event that the viewer has saved, hosts, has answered or has an unsent change for. `unfetched` has
 * those that belong in the agenda, but of which the device knows only when they were.
 */
export function upkeepRows(facts: EventFacts, shown: ShownEvent | undefined): Omit<ViewRow, 'account' | 'subject'>[] {
  const { allRows, rows, viewer, saved, intents, list } = facts
  const own = rows.filter(({ did }) => did === viewer)
  const [answer] = prevailingRows(own)
  const hosts = own.some(({ collection, deleted }) => isEventForm(collection) && !deleted)
  if (!saved && !hosts && !answer && !intents.length) return []
  const { status } = overlayAnswer(answer, intents)
  const isUnknown = !shown && !allRows.some(({ collection }) => isEventForm(collection))
  const unfetched = isUnknown && (saved || status === 'going' || status === 'interested') && list?.ended
  return [
    { view: 'upkeep', position: 0, until: keptUpUntil(facts, shown), value: null },
    ...(unfetched ? [{ view: 'unfetched', position: unfetched.startsAt, until: unfetched.endsAt, value: null }] : []),
  ]
}

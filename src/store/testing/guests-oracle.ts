// An event's guests and its host's list, worked out from all its rows at once.
import { sealOf } from '../../domain/sealed/seal.ts'
import { admittingEvent, guestBookFrom } from '../admission/guest-book.ts'
import { eventFacts } from '../event/event-facts.ts'
import { viewOf } from '../event/event-view.ts'
import { eventFrom } from '../event/shown-event.ts'
import { guestLinesFrom } from '../guests/guest-line.ts'
import { tallyOf } from '../guests/guest-tally.ts'
import { invitedRows, prevailingRows } from '../outbox/overlay.ts'
import { socialGraphOf } from '../people/social-graph.ts'

/** It reads no view. */
export async function eventByRecords(store, uri, viewer) {
  const facts = await eventFacts(store, uri, viewer, 'all')
  const lines = guestLinesFrom(facts, await socialGraphOf(store, viewer), facts.rows)
  const tally = tallyOf(lines, facts)
  const shown = eventFrom(facts, tally)
  if (!shown) return {}
  const counted = prevailingRows(invitedRows(facts.rows, shown.host, sealOf(facts.record))).toSorted(
    (a, b) => (a.createdAt ?? 0) - (b.createdAt ?? 0) || (a.did < b.did ? -1 : 1),
  )
  const guests = [
    ...(shown.given ? [{ did: viewer, status: shown.given }] : []),
    ...counted.filter(({ did }) => did !== viewer).map(({ did, status }) => ({ did, status })),
  ]
  const { admission, placesLeft } = viewOf(shown, facts, tally, lines)
  return {
    shown: { ...shown, admission, placesLeft, guests },
    book: guestBookFrom(admittingEvent(facts, tally), lines),
  }
}

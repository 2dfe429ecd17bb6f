import { admissionOf, type AdmittingEvent } from '../../domain/admission/guest-list.ts'
import { can } from '../../domain/event/permissions.ts'
import { admittingEvent } from '../admission/guest-book.ts'
import { asCandidate, type GuestLine } from '../guests/guest-line.ts'
import { type GuestTally, inShownOrder, type ListedStatus, MAX_FACES } from '../guests/guest-tally.ts'
import type { EventFacts } from './event-facts.ts'
import type { ShownEvent } from './shown-event.ts'

export interface EventView extends ShownEvent, Pick<AdmittingEvent, 'terms' | 'placesUnseen'> {
  /** For each answer, how many of its guests the viewer is shown by name, and the first few. */
  named: Record<ListedStatus, { count: number; faces: string[] }>
  /** How many of those going the viewer follows. */
  followed: number
  /** How many people besides the host are known to have answered. */
  answered: number
  /** Absent if there is no capacity, or the list is too long for the device and the Worker has yet to say. */
  placesLeft?: number
  /** The server was confirming guests when it was last asked. */
  automatic?: boolean
}

/** Without the description and the raw record, which are most of an event's size. */
export type AgendaEntry = Omit<EventView, 'value' | 'confirmation' | 'reply'>

/** Whether the viewer's turn has to be worked out from everyone's lines, as at a sealed event or with no Worker. */
export const isPlacedHere = ({ admission }: ShownEvent, { list, word, record }: EventFacts): boolean =>
  admission?.standing === 'pending' && !!record.admission && word?.own?.standing !== 'pending' && !list?.overflow

function placesLeftOf({ terms, placesUnseen = 0 }: AdmittingEvent, facts: EventFacts, tally: GuestTally) {
  if (terms?.capacity === undefined) return undefined
  const counted = Math.max(0, terms.capacity - tally.places - placesUnseen)
  if (can(facts.viewer, 'checkIn', facts)) return counted
  return facts.word?.placesLeft ?? (facts.list?.overflow ? undefined : counted)
}

/** `lines` are needed only if `isPlacedHere`. */
export function viewOf(shown: ShownEvent, facts: EventFacts, tally: GuestTally, lines: GuestLine[]): EventView {
  const { viewer, given, admission } = shown
  const event = admittingEvent(facts, tally)
  const turn = isPlacedHere(shown, facts) ? admissionOf(event, lines.map(asCandidate), viewer) : undefined
  const summary = (status: ListedStatus) => ({
    count: tally.named[status] + Number(given === status),
    faces: inShownOrder(tally.faces[status], given === status ? viewer : undefined).slice(0, MAX_FACES),
  })
  return {
    ...shown,
    admission: turn ?? admission,
    named: { going: summary('going'), interested: summary('interested') },
    followed: tally.followed,
    answered: tally.others + Number(!!given && !can(viewer, 'host', shown)),
    terms: event.terms,
    placesUnseen: event.placesUnseen,
    placesLeft: placesLeftOf(event, facts, tally),
    automatic: facts.word?.automatic,
  }
}

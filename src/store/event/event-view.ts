import { type Admission, type Applicant, placesLeftOf, readAdmission } from '../../domain/admission/admission.ts'
import { can } from '../../domain/event/permissions.ts'
import { guestBookFrom, placesUnseen } from '../admission/guest-book.ts'
import { isLive } from '../engine/records.ts'
import type { GuestLine } from '../guests/guest-line.ts'
import { type GuestTally, inShownOrder, type ListedStatus, MAX_FACES } from '../guests/guest-tally.ts'
import type { EventFacts } from './event-facts.ts'
import type { ShownEvent } from './shown-event.ts'

export interface QueueView {
  admission: Admission
  placesLeft?: number
  /** The viewer's place. */
  own?: Applicant
  /** The list is too long for a guest's device, so these are the index's word, and absent until it has given it. */
  fromIndex?: true
}

export interface EventView extends ShownEvent {
  /** For each answer, how many of its guests the viewer is shown by name, and the first few. */
  named: Record<ListedStatus, { count: number; faces: string[] }>
  /** How many of those going the viewer follows. */
  followed: number
  /** How many people besides the host are known to have answered. */
  answered: number
  /** For an event with a capacity or approval. */
  queue?: QueueView
  /** How many places are taken by people whom the viewer cannot see. */
  placesUnseen: number
}

/** Without the description and the raw record, which are most of an event's size. */
export type AgendaEntry = Omit<EventView, 'value' | 'confirmation' | 'queue'>

/** Whether the viewer's own place has to be worked out from everyone's lines. */
export const isPlacedHere = ({ value, viewer, uri }: ShownEvent, { list }: EventFacts): boolean =>
  !!value?.admission && !can(viewer, 'host', { uri }) && !list?.overflow

/** The index's word holds for the answer that it was asked about, and not for one that has been given since. */
function queueFromIndex({ viewer, answer }: ShownEvent, { list, rows }: EventFacts): Omit<QueueView, 'admission'> {
  const { placesLeft, own } = list?.queue ?? {}
  const holds =
    own && !answer.delivery && rows.some((row) => row.did === viewer && isLive(row) && row.cid === own.answerCid)
  const place = holds
    ? { did: viewer, status: 'going' as const, standing: own.standing, position: own.position }
    : undefined
  return { placesLeft, own: place, fromIndex: true }
}

function queueOf(shown: ShownEvent, facts: EventFacts, tally: GuestTally, lines: GuestLine[]): QueueView | undefined {
  const admission = shown.value && readAdmission(facts.terms)
  if (!admission) return undefined
  const { uri, viewer, terms, list } = facts
  if (list?.overflow && !can(viewer, 'manageGuests', shown)) return { admission, ...queueFromIndex(shown, facts) }
  const unseen = placesUnseen(facts, tally)
  const { guests = [] } = isPlacedHere(shown, facts) ? guestBookFrom(uri, terms, lines, unseen) : {}
  return {
    admission,
    placesLeft: placesLeftOf(admission, tally.places + unseen),
    own: guests.find(({ did }) => did === viewer),
  }
}

/** `lines` are needed only if `isPlacedHere`. */
export function viewOf(shown: ShownEvent, facts: EventFacts, tally: GuestTally, lines: GuestLine[]): EventView {
  const { viewer, given } = shown
  const summary = (status: ListedStatus) => ({
    count: tally.named[status] + Number(given === status),
    faces: inShownOrder(tally.faces[status], given === status ? viewer : undefined).slice(0, MAX_FACES),
  })
  return {
    ...shown,
    named: { going: summary('going'), interested: summary('interested') },
    followed: tally.followed,
    answered: tally.others + Number(!!given && !can(viewer, 'host', shown)),
    queue: queueOf(shown, facts, tally, lines),
    placesUnseen: placesUnseen(facts, tally),
  }
}

import { type Admission, admissionOf } from '../../domain/admission/guest-list.ts'
import { isOpenToAll, readTerms } from '../../domain/admission/terms.ts'
import type { EventFacts } from '../event/event-facts.ts'
import { asCandidate, lineOf } from '../guests/guest-line.ts'
import type { GuestRecords } from '../guests/guest-records.ts'
import type { MyAnswer } from '../outbox/overlay.ts'

export const isWaiting = ({ standing }: Admission): boolean =>
  standing === 'pending' || standing === 'waitlisted' || standing === 'full'

/** The Worker's word holds for the answer that it was asked about, and not for one that has been given since. */
function wordOn({ word }: EventFacts, own: GuestRecords): Admission | undefined {
  const { answerCid, ...admission } = word?.own ?? {}
  const holds = answerCid === (own.answer?.cid ?? '')
  return holds && 'standing' in admission ? admission : undefined
}

/**
 * Where the viewer stands, as far as that can be told without the other guests. The Worker sees them all, so its word
 * comes first, unless a host's proof has overtaken it.
 */
export function ownAdmission(facts: EventFacts, own: GuestRecords, answer: MyAnswer): Admission | undefined {
  const { uri, hosts, record, viewer } = facts
  const terms = readTerms(record)
  const line = { ...lineOf(own), status: answer.status ?? undefined, seenBy: answer.discretion, withdrew: false }
  const known = admissionOf({ uri, hosts, terms }, [asCandidate(line)], viewer)
  if (answer.status !== 'going') return known?.standing === 'cancelled' ? known : undefined
  // No door knows of an answer that has not been sent.
  if (known && isOpenToAll(terms) && own.answer?.status !== 'going' && !line.ruling)
    return { ...known, standing: 'pending' }
  const word = wordOn(facts, own)
  const isOvertaken = word && isWaiting(word) && !word.overbooked && known && !isWaiting(known)
  return word && !isOvertaken ? word : known
}

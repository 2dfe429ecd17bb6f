import { type Admission, admissionOf, turnTold } from '../../domain/admission/guest-list.ts'
import { isOpenToAll, readTerms } from '../../domain/admission/terms.ts'
import { sealOf } from '../../domain/sealed/seal.ts'
import { compact } from '../../lib/json.ts'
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
 * comes first, unless the device knows of a proof or a refusal that it lacks.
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
  const told = known && isWaiting(known) && terms?.entry === 'free' && sealOf(record) && turnTold(line)
  if (told) return compact({ ...known, standing: told.position ? 'waitlisted' : 'full', position: told.position })
  const word = wordOn(facts, own)
  if (!word || !known || isWaiting(known)) return word ?? known
  return known.standing === 'confirmed' && (word.overbooked ?? !isWaiting(word)) ? word : known
}

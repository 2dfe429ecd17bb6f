import { isDeskEntry } from '../../domain/admission/declarations.ts'
import { readDecision, type Ruling } from '../../domain/admission/decision.ts'
import { declinesIn } from '../../domain/admission/declines.ts'
import { readReply, type Reply } from '../../domain/admission/reply.ts'
import { isCount } from '../../domain/admission/terms.ts'
import { DECISION, PROOF, REPLY } from '../../domain/records/nsids.ts'
import { isRsvpForm } from '../../domain/records/registry.ts'
import { addressOf, canonicalEventUri } from '../../domain/records/uris.ts'
import { readRsvp } from '../../domain/rsvp/rsvp.ts'
import { aliasOf } from '../../domain/sealed/hidden-guests.ts'
import { sealedConfirmations, sealOf } from '../../domain/sealed/seal.ts'
import { type JsonObject, textOf } from '../../lib/json.ts'
import { readInstant } from '../../lib/time/instants.ts'
import type { RecordRow } from '../engine/rows.ts'
import type { EventFacts } from '../event/event-facts.ts'
import { type Delivery, invitedRows, prevailingRows, type RsvpRow } from '../outbox/overlay.ts'
import { overlayRecords, type ShownRecord } from '../outbox/shown-records.ts'
import { decisionIn } from '../rsvp/discreet.ts'
import { isHostsProof } from './guest-rows.ts'

/** What the records say of one person at one event. */
export interface GuestRecords {
  did: string
  /** The one that counts. */
  answer?: RsvpRow
  /** They had one, and have deleted it. */
  withdrew: boolean
  /** The owner's. */
  proof?: ShownRecord
  /** The name or aliases under which a sealed event confirms them. */
  sealedPlaces: string[]
  /** All that are known, in whichever form. */
  decisions: Ruling[]
  reply?: Reply & { delivery?: Delivery }
  /** Of the viewer's unsent decision on them. */
  delivery?: Delivery
}

/** Later than any real time, since an unsent decision comes after all that the desk has. */
const UNHEARD = 2 ** 52

/** The names that a sealed event confirms. In a public record the field means nothing. */
export const placesInside = ({ record }: Pick<EventFacts, 'record'>): string[] =>
  sealOf(record) ? sealedConfirmations(record) : []

const isIn = (collection: string) => (record: { uri: string }) => addressOf(record.uri).collection === collection

function proofsByGuest({ uri, unsent }: EventFacts, rows: RecordRow[]) {
  return new Map(
    overlayRecords(rows.filter(isHostsProof), unsent.filter(isIn(PROOF)))
      .filter(({ value }) => canonicalEventUri(readRsvp(value.record)?.subjectUri ?? '') === uri)
      .map((proof) => [textOf(proof.value.recipient) ?? '', proof]),
  )
}

const entriesByGuest = ({ unsent }: EventFacts, rows: RecordRow[]) =>
  Map.groupBy(
    overlayRecords(
      rows.filter(isDeskEntry),
      unsent.filter(({ uri }) => isDeskEntry(addressOf(uri))),
    ),
    ({ uri }) => addressOf(uri).repo,
  )

/** The server that minds a public event cannot see a place that was given at a sealed desk, so that has lapsed. */
function decisionsAmong(entries: ShownRecord[], isSealed: boolean): Ruling[] {
  return entries.filter(isIn(DECISION)).flatMap(({ value, delivery }) => {
    const decision = readDecision(value)
    if (!decision || (value.desk && !isSealed && decision.outcome === 'confirmed')) return []
    const { event: _, guest: __, ...ruling } = decision
    return delivery ? { ...ruling, heardAt: UNHEARD + ruling.at } : ruling
  })
}

const decisionOfProof = ({ decidedAt, limit }: JsonObject, by: string): Ruling => ({
  outcome: 'confirmed',
  by,
  at: readInstant(decidedAt) ?? 0,
  ...(isCount(limit) && { limit }),
})

/** From the rows that the viewer may see. `who` picks the people, given those whom the rows and decisions name. */
export function guestRecordsFrom(facts: EventFacts, rows: RecordRow[], who: (found: string[]) => string[]) {
  const { uri, record, viewer, offer, door } = facts
  const [by, seal] = [addressOf(uri).repo, sealOf(record)]
  const [proofs, entries] = [proofsByGuest(facts, rows), entriesByGuest(facts, rows)]
  const [inside, vouched, voided] = [new Set(placesInside(facts)), new Set(door?.vouched), new Set(door?.voided)]
  const isMarkedDeclined = declinesIn(record, uri)
  const answers = rows.filter(({ collection }) => isRsvpForm(collection))
  const byGuest = Map.groupBy(answers, ({ did }) => did)
  const invited = Map.groupBy(invitedRows(answers, by, seal), ({ did }) => did)
  const found = [...byGuest.keys(), ...proofs.keys(), ...entries.keys(), ...vouched]
  return [...new Set(who(found))].map((did): GuestRecords => {
    const [own, atDesk, proof] = [invited.get(did) ?? [], entries.get(did) ?? [], proofs.get(did)]
    const [answer] = prevailingRows(own)
    const names = [did, ...(byGuest.get(did) ?? []).flatMap((row) => aliasOf(row, seal) ?? [])]
    const sealedPlaces = names.filter((name) => inside.has(name))
    const isSigned = vouched.has(did) || (did === viewer && !!offer?.valid)

    const decisions = decisionsAmong(atDesk, !!seal)
    if (proof) decisions.push(decisionOfProof(proof.value, by))
    else if (isSigned || sealedPlaces.length || decisionIn(answer) === 'confirmed')
      decisions.push({ outcome: 'confirmed', by, at: 0 })
    if (decisionIn(answer) === 'declined' || names.some(isMarkedDeclined))
      decisions.push({ outcome: 'declined', by, at: 0 })
    if (voided.has(did)) decisions.push({ outcome: 'cancelled', by, at: 0, basis: 'ticket' })

    const replied = atDesk.find(isIn(REPLY))
    const reply = readReply(replied?.value)
    return {
      did,
      answer,
      withdrew: !answer && own.some(({ deleted }) => deleted),
      proof,
      sealedPlaces,
      decisions,
      reply: reply && { ...reply, delivery: replied?.delivery },
      delivery: proof?.delivery ?? atDesk.filter(isIn(DECISION)).find(({ delivery }) => delivery)?.delivery,
    }
  })
}

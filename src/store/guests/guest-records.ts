import { can } from '../../domain/event/permissions.ts'
import { PROOF } from '../../domain/records/nsids.ts'
import { isRsvpForm } from '../../domain/records/registry.ts'
import { addressOf, canonicalEventUri } from '../../domain/records/uris.ts'
import { readRsvp } from '../../domain/rsvp/rsvp.ts'
import { aliasOf } from '../../domain/sealed/hidden-guests.ts'
import { sealedConfirmations, sealOf } from '../../domain/sealed/seal.ts'
import { textOf } from '../../lib/json.ts'
import type { Store } from '../engine/database.ts'
import type { RecordRow } from '../engine/rows.ts'
import type { EventFacts } from '../event/event-facts.ts'
import { answersBy } from '../event/event-rows.ts'
import { intentsOf, recordIntents } from '../outbox/outbox.ts'
import { invitedRows, prevailingRows, type RsvpRow } from '../outbox/overlay.ts'
import { overlayRecords, type ShownRecord } from '../outbox/shown-records.ts'
import { decisionIn, isDiscreet } from '../rsvp/discreet.ts'

/** What the records say of one person at one event. */
export interface GuestRecords {
  did: string
  /** The one that counts. */
  answer?: RsvpRow
  /** They had one, and have deleted it. */
  withdrew: boolean
  /** What a sealed event calls them, if its readers are not to know who they are. */
  aliases: string[]
  /** The host's own. */
  proof?: ShownRecord
  /** On a host-only answer, sent or not. */
  decision: unknown
  /** The name or aliases under which a sealed event confirms them. */
  sealedPlaces: string[]
}

const NO_ROWS: RecordRow[] = []

/** The names that a sealed event confirms. In a public record the field means nothing. */
export const placesInside = ({ terms }: Pick<EventFacts, 'terms'>): string[] =>
  sealOf(terms) ? sealedConfirmations(terms) : []

const isHostsProof = ({ did, collection, eventUri = '' }: RecordRow): boolean =>
  collection === PROOF && did === addressOf(eventUri).repo

/** Reading one guest's rows by themselves costs about as much as reading this many among the rest. */
export const LOOK_UP_COST = 8

async function proofsFor(store: Store, eventUri: string, dids: string[]): Promise<RecordRow[]> {
  if (!dids.length) return []
  const most = dids.length * LOOK_UP_COST
  const hosts = await store.records
    .where('[eventUri+did]')
    .equals([eventUri, addressOf(eventUri).repo])
    .limit(most)
    .toArray()
  const lookUp = async () =>
    (await Promise.all(dids.map((recipient) => store.records.where({ recipient }).toArray()))).flat()
  const wanted = new Set(dids)
  return (hosts.length < most ? hosts : await lookUp()).filter(
    (row) => row.eventUri === eventUri && isHostsProof(row) && wanted.has(row.recipient ?? ''),
  )
}

/** Some people's answers to an event, and its host's proofs for them. */
export async function rowsOfGuests(store: Store, eventUri: string, dids: string[]): Promise<RecordRow[]> {
  const found = [...dids.map((did) => answersBy(store, eventUri, did)), proofsFor(store, eventUri, dids)]
  return (await Promise.all(found)).flat()
}

async function proofsByGuest(store: Store, { uri, viewer }: EventFacts, rows: RecordRow[]) {
  const manages = can(viewer, 'manageGuests', { uri })
  const unsent = manages ? await recordIntents(store, viewer, `at://${addressOf(uri).repo}/${PROOF}/`) : []
  return new Map(
    overlayRecords(rows.filter(isHostsProof), unsent)
      .filter(({ value }) => canonicalEventUri(readRsvp(value.record)?.subjectUri ?? '') === uri)
      .map((proof) => [textOf(proof.value.recipient) ?? '', proof]),
  )
}

async function unsentDecisions(store: Store, { viewer }: EventFacts, rows: RecordRow[]) {
  const intents = rows.some(isDiscreet) ? await intentsOf(store, viewer) : []
  return new Map(intents.filter((intent) => intent.kind === 'record').map(({ uri, value }) => [uri, value]))
}

/** From the rows that the viewer may see. `who` picks the people, given those whom the rows and proofs name. */
export async function guestRecordsFrom(
  store: Store,
  facts: EventFacts,
  rows: RecordRow[],
  who: (found: string[]) => string[],
): Promise<GuestRecords[]> {
  const [proofs, decided] = await Promise.all([proofsByGuest(store, facts, rows), unsentDecisions(store, facts, rows)])
  const seal = sealOf(facts.terms)
  const inside = new Set(placesInside(facts))
  const answers = rows.filter(({ collection }) => isRsvpForm(collection))
  const byGuest = Map.groupBy(answers, ({ did }) => did)
  const invited = Map.groupBy(invitedRows(answers, addressOf(facts.uri).repo, seal), ({ did }) => did)
  return [...new Set(who([...byGuest.keys(), ...proofs.keys()]))].map((did) => {
    const own = invited.get(did) ?? NO_ROWS
    const [answer] = prevailingRows(own)
    const aliases = (byGuest.get(did) ?? NO_ROWS).flatMap((row) => aliasOf(row, seal) ?? [])
    return {
      did,
      answer,
      withdrew: !answer && own.some(({ deleted }) => deleted),
      aliases,
      proof: proofs.get(did),
      decision: answer && decisionIn({ ...answer, value: decided.get(answer.uri) ?? answer.value }),
      sealedPlaces: [did, ...aliases].filter((name) => inside.has(name)),
    }
  })
}

/** Confirmed with nothing public: inside a sealed event, or at the Worker. */
export const hasUnsignedPlace = ({ decision, sealedPlaces }: GuestRecords): boolean =>
  decision === 'confirmed' || sealedPlaces.length > 0

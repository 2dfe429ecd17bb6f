import { type Admission, type GuestList, planGuestList, readAdmission } from '../../domain/admission/admission.ts'
import { isDeclined } from '../../domain/admission/declines.ts'
import { can } from '../../domain/event/permissions.ts'
import { DISCREET_RSVP, PROOF } from '../../domain/records/nsids.ts'
import { isRsvpForm } from '../../domain/records/registry.ts'
import { addressOf, canonicalEventUri } from '../../domain/records/uris.ts'
import { discretionOf } from '../../domain/rsvp/discreet.ts'
import { readRsvp } from '../../domain/rsvp/rsvp.ts'
import { isAlias, withGuestsNamed } from '../../domain/sealed/hidden-guests.ts'
import { sealedConfirmations, sealOf } from '../../domain/sealed/seal.ts'
import { textOf } from '../../lib/json.ts'
import type { Store } from '../engine/database.ts'
import type { DoorRow } from '../engine/rows.ts'
import { eventFacts, type EventFacts, type ShownEvent } from '../event/shown-event.ts'
import { isEdit, recordIntents } from '../outbox/outbox.ts'
import { eventRow, invitedRows, overlayEvent, prevailingRows, type RsvpRow } from '../outbox/overlay.ts'
import { overlayRecords, type ShownRecord } from '../outbox/shown-records.ts'
import { countUnseen, decisionIn, isDiscreet } from '../rsvp/discreet.ts'

/** Who has asked to come to an event, and whom its host has confirmed. */
export interface GuestBook extends GuestList {
  admission?: Admission
  answers: Map<string, RsvpRow>
  /** The host's own proofs, by guest. */
  proofs: Map<string, ShownRecord>
  /** Guests who are confirmed with nothing public: inside a sealed event, or at the Worker. */
  unsigned: Set<string>
  /** Guests who have deleted their RSVP. */
  withdrew: Set<string>
  /** Every answer is on the device. */
  complete: boolean
  door: DoorRow
}

export async function doorOf(store: Store, account: string, eventUri: string): Promise<DoorRow> {
  return (
    (await store.doors.get([account, eventUri])) ?? {
      account,
      eventUri,
      checkIns: [],
      vouched: [],
      voided: [],
    }
  )
}

const isAnonymous = (row: RsvpRow): boolean =>
  row.collection === DISCREET_RSVP && discretionOf(row.value) === 'anonymous'

/** Only the host's own has their door and their unsent decisions. */
export async function guestBookFrom(store: Store, facts: EventFacts): Promise<GuestBook> {
  const { uri: eventUri, viewer, allRows, rows: seen, list, intents } = facts
  const host = addressOf(eventUri).repo
  const [door, unsentProofs, ...decisions] = await Promise.all([
    doorOf(store, viewer, eventUri),
    recordIntents(store, viewer, `at://${host}/${PROOF}/`),
    ...seen.filter(isDiscreet).map(({ uri }) => recordIntents(store, viewer, uri)),
  ])
  const signed = seen.filter(({ did, collection }) => did === host && collection === PROOF)
  const edits = intents.filter(isEdit)
  const value = withGuestsNamed(overlayEvent(eventRow(seen)?.value, edits) ?? {}, eventUri, seen)
  const seal = sealOf(value)
  const rows = invitedRows(seen, host, seal)
  const answers = new Map(
    prevailingRows(rows).flatMap((row) =>
      can(row.did, 'host', facts) || isAnonymous(row) ? [] : [[row.did, row] as const],
    ),
  )
  const decided = new Map(decisions.flat().map(({ uri, value: decision }) => [uri, decision]))
  const standing = (wanted: string) =>
    [...answers.values()].flatMap((row) =>
      decisionIn({ ...row, value: decided.get(row.uri) ?? row.value }) === wanted ? row.did : [],
    )
  const confirmedInside = seal ? sealedConfirmations(value) : []
  const named = confirmedInside.filter((name) => !isAlias(name))
  const unsigned = new Set([...named, ...standing('confirmed')])
  const proofs = new Map(
    overlayRecords(signed, unsentProofs)
      .filter((proof) => canonicalEventUri(readRsvp(proof.value.record)?.subjectUri ?? '') === eventUri)
      .map((proof) => [textOf(proof.value.recipient) ?? '', proof]),
  )
  const admission = readAdmission(value)
  const plan = planGuestList(admission, {
    confirmedUnseen: countUnseen(list, allRows, seen).confirmed + confirmedInside.length - named.length,
    eventUri,
    answers: [...answers.values()].map(({ did, status, seenAt, storedAt }) => ({
      did,
      status,
      seenAt: seenAt ?? storedAt,
    })),
    confirmed: new Set([...proofs.keys(), ...door.vouched, ...unsigned]),
    declined: new Set([
      ...[...answers.keys()].filter((did) => isDeclined(value, eventUri, did)),
      ...standing('declined'),
      ...door.voided,
    ]),
  })
  const withdrew = new Set(
    rows.filter((row) => isRsvpForm(row.collection) && row.deleted && !answers.has(row.did)).map(({ did }) => did),
  )
  return { ...plan, admission, answers, proofs, unsigned, withdrew, complete: !!list?.complete, door }
}

export const guestBookOf = (store: Store, { uri, viewer }: Pick<ShownEvent, 'uri' | 'viewer'>): Promise<GuestBook> =>
  store.read(['records'], async () => guestBookFrom(store, await eventFacts(store, uri, viewer)))

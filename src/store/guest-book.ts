import { PASS_KEY, PROOF } from '../core/attest/collections.ts'
import { type Admission, type GuestList, planGuestList, readAdmission } from '../core/door/admission.ts'
import { isDeclined } from '../core/door/declines.ts'
import { textOf } from '../core/json.ts'
import { DISCREET_RSVP, isAnswerCopy } from '../core/records/collections.ts'
import { discretionOf } from '../core/records/discreet.ts'
import { readRsvp } from '../core/records/rsvp.ts'
import { canonicalEventUri } from '../core/records/uris.ts'
import { isAlias, withGuestsNamed } from '../core/sealed/hidden-guests.ts'
import { sealedConfirmations, sealOf } from '../core/sealed/seal.ts'
import { rowsSeenBy } from './access.ts'
import type { Store } from './database.ts'
import { standingIn } from './discreet.ts'
import { intentsOf, isEdit } from './outbox.ts'
import { eventRow, invitedRows, overlayEvent, prevailingRows, type RsvpRow } from './overlay.ts'
import type { ShownRecord } from './own-records.ts'
import { recordsShownTo } from './records-shown-to.ts'
import { keep } from './room.ts'
import type { DoorRow } from './rows.ts'
import type { ShownEvent } from './shown-event.ts'
import { countUnseen } from './withheld.ts'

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

export function changeDoor(
  store: Store,
  account: string,
  eventUri: string,
  change: (door: DoorRow) => Partial<DoorRow>,
) {
  return keep(store, async () => {
    const door = await doorOf(store, account, eventUri)
    await store.doors.put({ ...door, ...change(door) })
  })
}

const isAnonymous = (row: RsvpRow): boolean =>
  row.collection === DISCREET_RSVP && discretionOf(row.value) === 'anonymous'

/** Only the host's own view has their door and their unsent decisions. */
export function guestBookOf(
  store: Store,
  { uri: eventUri, host, viewer }: Pick<ShownEvent, 'uri' | 'host' | 'viewer'>,
): Promise<GuestBook> {
  return store.read(async () => {
    const [stored, allProofs, door, list, intents] = await Promise.all([
      store.records.where({ eventUri }).toArray(),
      recordsShownTo(store, viewer, host, PROOF),
      doorOf(store, viewer, eventUri),
      store.guestLists.get(eventUri),
      intentsOf(store, viewer),
    ])
    const allRows = await rowsSeenBy(store, viewer, stored)
    // Read with the proofs, so that a withdrawal is never seen without its decline.
    const edits = intents.filter(isEdit).filter((intent) => intent.eventUri === eventUri)
    const value = withGuestsNamed(overlayEvent(eventRow(allRows)?.value, edits) ?? {}, eventUri, allRows)
    const seal = sealOf(value)
    const rows = invitedRows(allRows, host, seal)
    const answers = new Map(
      prevailingRows(rows).flatMap((row) => (row.did === host || isAnonymous(row) ? [] : [[row.did, row] as const])),
    )
    const decided = new Map(
      intents.flatMap((intent) => (intent.kind === 'record' ? [[intent.uri, intent.value] as const] : [])),
    )
    const standing = (wanted: string) =>
      [...answers.values()].flatMap((row) =>
        standingIn({ ...row, value: decided.get(row.uri) ?? row.value }) === wanted ? row.did : [],
      )
    const confirmedInside = seal ? sealedConfirmations(value) : []
    const named = confirmedInside.filter((name) => !isAlias(name))
    const unsigned = new Set([...named, ...standing('confirmed')])
    const proofs = new Map(
      allProofs
        .filter((proof) => canonicalEventUri(readRsvp(proof.value.record)?.subjectUri ?? '') === eventUri)
        .map((proof) => [textOf(proof.value.recipient) ?? '', proof]),
    )
    const admission = readAdmission(value)
    const plan = planGuestList(admission, {
      confirmedUnseen: countUnseen(list, stored, allRows).confirmed + confirmedInside.length - named.length,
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
      rows.filter((row) => isAnswerCopy(row.collection) && row.deleted && !answers.has(row.did)).map(({ did }) => did),
    )
    return { ...plan, admission, answers, proofs, unsigned, withdrew, complete: !!list?.complete, door }
  })
}

export const passKeyRecordsOf = (store: Store, dids: string[]) =>
  store.records
    .where('[did+collection]')
    .anyOf(dids.map((did) => [did, PASS_KEY]))
    .filter(({ deleted }) => !deleted)
    .toArray()

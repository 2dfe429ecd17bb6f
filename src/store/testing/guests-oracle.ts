// An event's guests and its host's list, worked out plainly from all its rows at once.
import { planGuestList, readAdmission } from '../../domain/admission/admission.ts'
import { isDeclined } from '../../domain/admission/declines.ts'
import { PROOF } from '../../domain/records/nsids.ts'
import { addressOf, canonicalEventUri } from '../../domain/records/uris.ts'
import { readRsvp } from '../../domain/rsvp/rsvp.ts'
import { isAlias, withGuestsNamed } from '../../domain/sealed/hidden-guests.ts'
import { sealedConfirmations, sealOf } from '../../domain/sealed/seal.ts'
import { doorOf } from '../admission/door-row.ts'
import { eventFacts } from '../event/event-facts.ts'
import { eventFrom } from '../event/shown-event.ts'
import { guestLinesFrom } from '../guests/guest-line.ts'
import { tallyOf } from '../guests/guest-tally.ts'
import { intentsOf } from '../outbox/outbox.ts'
import { invitedRows, prevailingRows } from '../outbox/overlay.ts'
import { overlayRecords } from '../outbox/shown-records.ts'
import { socialGraphOf } from '../people/social-graph.ts'
import { countUnseen, decisionIn, isDiscreet } from '../rsvp/discreet.ts'

async function planOf(store, { uri, viewer, terms, list, allRows, rows }, counted) {
  const host = addressOf(uri).repo
  const door = await doorOf(store, viewer, uri)
  const unsent = (await intentsOf(store, viewer)).filter(({ kind }) => kind === 'record')
  const value = withGuestsNamed(terms, uri, rows)
  const answers = counted.filter(
    (row) => row.did !== host && !(isDiscreet(row) && row.value.visibility === 'anonymous'),
  )
  const decided = (wanted) =>
    answers
      .filter(
        (row) =>
          decisionIn({ ...row, value: unsent.findLast((i) => i.uri === row.uri)?.value ?? row.value }) === wanted,
      )
      .map(({ did }) => did)
  const isProof = (record) => record.uri.startsWith(`at://${host}/${PROOF}/`)
  const proven = overlayRecords(rows.filter(isProof), unsent.filter(isProof))
    .filter((proof) => canonicalEventUri(readRsvp(proof.value.record)?.subjectUri ?? '') === uri)
    .map((proof) => proof.value.recipient)
  const inside = sealOf(value) ? sealedConfirmations(value) : []
  const confirmed = [...proven, ...door.vouched, ...inside.filter((name) => !isAlias(name)), ...decided('confirmed')]
  const marked = answers.map(({ did }) => did).filter((did) => isDeclined(value, uri, did))
  return planGuestList(readAdmission(value), {
    eventUri: uri,
    answers,
    confirmed: new Set(confirmed.map(String).toSorted()),
    confirmedUnseen: countUnseen(list, allRows, rows).confirmed + inside.filter(isAlias).length,
    declined: new Set([...marked, ...decided('declined'), ...door.voided]),
  })
}

/** It reads no view. */
export async function eventByRecords(store, uri, viewer) {
  const facts = await eventFacts(store, uri, viewer, 'all')
  const lines = await guestLinesFrom(store, facts, await socialGraphOf(store, viewer), facts.rows)
  const shown = eventFrom(facts, tallyOf(lines, facts))
  if (!shown) return {}
  const counted = prevailingRows(invitedRows(facts.rows, shown.host, sealOf(facts.terms))).toSorted(
    (a, b) => (a.createdAt ?? 0) - (b.createdAt ?? 0) || (a.did < b.did ? -1 : 1),
  )
  const guests = [
    ...(shown.given ? [{ did: viewer, status: shown.given }] : []),
    ...counted.filter(({ did }) => did !== viewer).map(({ did, status }) => ({ did, status })),
  ]
  return { shown: { ...shown, guests }, facts, plan: await planOf(store, facts, counted) }
}

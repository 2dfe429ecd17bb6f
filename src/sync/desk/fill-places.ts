// What a host's app does unasked: the server's work where the server is not doing it, and the owner's receipts.
import { decisionsDue, turnsDue } from '../../domain/admission/decide.ts'
import { isOpenToAll } from '../../domain/admission/terms.ts'
import { readIssuers } from '../../domain/attest/authority.ts'
import { recordDecisions, updateReceipts } from '../../store/admission/confirm-guests.ts'
import type { ShownEvent } from '../../store/event/shown-event.ts'
import { guestBookOf } from '../../store/guests/stored-guests.ts'
import type { Network } from '../network.ts'

/** Frees the places of those who left, and on a free event fills them in order. */
export async function fillPlaces({ store, now }: Network, shown: ShownEvent): Promise<void> {
  const [{ event, candidates }, list] = await Promise.all([guestBookOf(store, shown), store.guestLists.get(shown.uri)])
  // Someone who arrived later may have come by the stream, ahead of guests whom the device lacks.
  const knownUntil = list?.complete
    ? Infinity
    : list?.following && !list.overflow?.lacksDiscreet && list.overflow?.heldUntil
  if (!knownUntil) return
  const known = candidates.filter(({ seenAt = 0, ruling }) => seenAt < knownUntil || ruling)
  // With no capacity and no door staff, nobody needs it written down who is in.
  const isNeedless = isOpenToAll(event.terms) && !shown.hosts.length
  const due = decisionsDue(event, known, { by: shown.viewer, now: now() }).filter(
    ({ outcome }) => !isNeedless || outcome !== 'confirmed',
  )
  if (due.length) await recordDecisions(store, shown, due, now())
  if (!shown.event.sealed) return
  const after = due.length ? await guestBookOf(store, shown) : { event, candidates }
  const turns = turnsDue(after.event, after.candidates, { by: shown.viewer, now: now() })
  if (turns.length) await recordDecisions(store, shown, turns, now())
}

/** An issuer's confirmations need no receipt for as long as the event names it. */
export async function keepReceipts({ store, now }: Network, shown: ShownEvent): Promise<void> {
  const { event, candidates, guests } = await guestBookOf(store, shown)
  const issuers = readIssuers(shown.value)
  const lapsed = candidates.filter(({ hasReceipt, ruling }) => hasReceipt && ruling?.outcome !== 'confirmed')
  const lacking = guests.filter(
    ({ standing, status, hasReceipt, ruling }) =>
      standing === 'confirmed' && status === 'going' && !hasReceipt && ruling?.at && !issuers.includes(ruling.by),
  )
  const due = [...lapsed, ...(isOpenToAll(event.terms) ? [] : lacking)]
  if (due.length)
    await updateReceipts(
      store,
      shown,
      due.map(({ did }) => did),
      now(),
    )
}

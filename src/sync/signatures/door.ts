import pLimit from 'p-limit'
import type { TicketHolder } from '../../atproto/api/issuer-api.ts'
import { readIssuers } from '../../domain/attest/authority.ts'
import type { Evidence } from '../../domain/attest/evidence.ts'
import { verifyRecord } from '../../domain/attest/verify.ts'
import { logged } from '../../lib/error-log.ts'
import { sameJson } from '../../lib/json.ts'
import { confirmGuests, withdrawConfirmations } from '../../store/admission/confirm-guests.ts'
import { changeDoor } from '../../store/admission/door.ts'
import { doorOf } from '../../store/admission/door-row.ts'
import { type GuestBook, isApplication } from '../../store/admission/guest-book.ts'
import { isLive } from '../../store/engine/records.ts'
import type { ShownEvent } from '../../store/event/shown-event.ts'
import { storedLines } from '../../store/guests/guest-packs.ts'
import { guestBookOf } from '../../store/guests/stored-guests.ts'
import type { Network } from '../network.ts'
import { evidenceOnlyOf } from './evidence.ts'

const limit = pLimit(4)

/** None unless the event names this server's issuer. */
async function ticketHolders(network: Network, { host, uri, value }: ShownEvent): Promise<TicketHolder[]> {
  const named = readIssuers(value)
  if (!named.length) return []
  const { issuerClient, refreshIssuer } = await import('../session/issuer.ts')
  const issuer = await refreshIssuer(network)
  return issuer && named.includes(issuer.did) ? issuerClient(network, issuer, host).ticketHolders(uri) : []
}

/** Notes who is confirmed by the host's key or issuer, and whose ticket has stopped counting since it was signed. */
export async function checkSignedAnswers(network: Network, shown: ShownEvent, evidence: Evidence): Promise<void> {
  const { store } = network
  const [lines, door] = await Promise.all([storedLines(store, shown), doorOf(store, shown.viewer, shown.uri)])
  const bearers = lines.filter(
    (line) => isApplication(line, shown) && line.status === 'going' && line.place !== 'proof',
  )
  const signed = (await store.records.bulkGet(bearers.flatMap((line) => line.signed?.uri ?? []))).filter(isLive)
  // A guest chooses whom their signatures name, and nobody else's could count.
  const ofAuthorities = evidenceOnlyOf([shown.host, ...readIssuers(shown.value)], evidence, network.now())
  const verdicts = await limit.map(signed, async ({ did, collection, value }) => {
    const { kind, proofUri } = await verifyRecord({ repo: did, collection, record: value }, ofAuthorities)
    // The host's own proofs are counted from their repository, where a withdrawal shows even before it is sent.
    const holds = kind === 'host' && !proofUri?.startsWith(`at://${shown.host}/`)
    return holds || (kind === 'unavailable' && door.vouched.includes(did)) ? [did] : []
  })
  const holders = await ticketHolders(network, shown).catch(logged('fetch the ticket holders'))
  const voided = holders?.filter(({ status }) => status !== 'valid').map(({ did }) => did) ?? door.voided
  const ticketed = holders?.filter(({ status }) => status === 'valid').map(({ did }) => did) ?? door.vouched
  const vouched = [...new Set([...verdicts.flat(), ...ticketed])].filter((did) => !voided.includes(did))
  if (!sameJson([vouched, voided], [door.vouched, door.voided]))
    await changeDoor(store, shown.host, shown.uri, () => ({ vouched, voided }))
}

/** Only on their word: a guest who is merely missing from a list may be one whom the index has yet to find again. */
const noLongerComing = ({ guests, lines }: GuestBook): string[] =>
  guests
    .filter(
      ({ did, standing, status }) =>
        standing === 'confirmed' && (status ? status !== 'going' : lines.get(did)?.withdrew),
    )
    .map(({ did }) => did)

/** For an event with a capacity and no approval: frees the places of those who left, and fills them in order. */
export async function fillPlaces({ store, now }: Network, shown: ShownEvent): Promise<void> {
  const [before, list] = await Promise.all([guestBookOf(store, shown), store.guestLists.get(shown.uri)])
  // Someone who arrived later may have come by the stream, ahead of guests whom the device lacks.
  const knownUntil = list?.complete
    ? Infinity
    : list?.following && !list.overflow?.lacksDiscreet && list.overflow?.heldUntil
  if (!before.admission || before.admission.approval || !knownUntil) return
  const leaving = noLongerComing(before)
  if (leaving.length) await withdrawConfirmations(store, shown, leaving, now())
  const { toConfirm, lines } = leaving.length ? await guestBookOf(store, shown) : before
  const next = toConfirm.filter((did) => (lines.get(did)?.seenAt ?? 0) < knownUntil)
  if (next.length) await confirmGuests(store, shown, next, now())
}

import { getEventRsvps, type IndexedEvent, type RsvpView } from '../../atproto/api/index-api.ts'
import type { DiscreetCounts } from '../../atproto/api/vault-api.ts'
import { MAX_ANSWERS } from '../../domain/admission/limits.ts'
import { can } from '../../domain/event/permissions.ts'
import { PROOF } from '../../domain/records/nsids.ts'
import { canonicalEventUri } from '../../domain/records/uris.ts'
import { countAnswers, totalOf } from '../../domain/rsvp/rsvp.ts'
import { countFailures } from '../../lib/error-log.ts'
import { MINUTE } from '../../lib/time/instants.ts'
import { ingest } from '../../store/engine/ingest.ts'
import type { GuestListRow } from '../../store/engine/rows.ts'
import { hostedEvent } from '../../store/event/event-rows.ts'
import { doubt } from '../../store/rsvp/doubts.ts'
import { applyGuestList, INDEX_LAG } from '../../store/rsvp/guest-lists.ts'
import { agreeOnPublic, heldAmong, unseenOf } from '../../store/rsvp/held-answers.ts'
import type { Network } from '../network.ts'
import { type ListOptions, refreshLongList } from './long-guest-list.ts'
import { lookUpRecord, mirror, reconcile } from './reconcile.ts'
import { fetchVisibleDiscreet } from './visible-discreet.ts'

const MAX_DISPUTES = 10

/** A list of one page, which is read whole each time. */
interface ShortList {
  rsvps: RsvpView[]
  discreet?: DiscreetCounts
}

type Refresh = Omit<GuestListRow, 'complete'>

/** Where the device has long held a later version of an answer than the index, the guest's PDS says who is right. */
async function settleDisputes(network: Network, rsvps: RsvpView[], askedAt: number): Promise<void> {
  const { store } = network
  const held = await store.records.bulkGet(rsvps.map(({ uri }) => uri))
  const disputed = rsvps.filter(({ rev, cid }, i) => {
    const row = held[i]
    return row && row.rev > rev && (row.deleted || row.cid !== cid) && row.storedAt < askedAt - INDEX_LAG
  })
  // One that cannot be reached stays as it is until the next refresh.
  const asking = disputed
    .slice(0, MAX_DISPUTES)
    .map(async ({ uri }) => ingest(store, [await lookUpRecord(network, uri)], 'pds', network.now()))
  await countFailures('check a disputed answer', asking)
}

/** Unless it `isFinal`, a list that differs from what the stream has brought is put in doubt. */
export async function storeGuests(
  network: Network,
  list: Refresh,
  guests: ShortList,
  { isFinal = false } = {},
): Promise<void> {
  const { store } = network
  const { eventUri } = list
  await settleDisputes(network, guests.rsvps, list.refreshedAt)
  const fetched = await fetchVisibleDiscreet(network, eventUri, !!guests.discreet)
  const hosts = can(await store.setting('account'), 'manageGuests', await hostedEvent(store, eventUri))
  const complete = fetched || !hosts
  await store.write(['records', 'guestLists', 'people'], async () => {
    // One that arose while the list was on its way is not answered by it.
    const doubts = isFinal ? undefined : (await store.guestLists.get(eventUri))?.doubts
    await applyGuestList(store, { ...list, complete, doubts }, guests.rsvps)
    const held = heldAmong(await store.records.where({ eventUri }).toArray())
    if (guests.discreet) await store.guestLists.update(eventUri, { unseen: unseenOf(guests.discreet, held) })
    const agree = agreeOnPublic(held, { rsvpCounts: countAnswers(guests.rsvps) })
    if (complete && !isFinal && !agree) await doubt(store, eventUri)
  })
}

/** Brings an event's guests up to date from the index, however many they are. */
export async function refreshGuests(network: Network, list: Refresh, options: ListOptions = {}): Promise<void> {
  const { eventUri, reported } = list
  const { following, overflow, progress } = (await network.store.guestLists.get(eventUri)) ?? {}
  const isLong = !!(following ?? overflow ?? progress) || (!!reported && totalOf(reported) > MAX_ANSWERS)
  const page = isLong ? undefined : await getEventRsvps(network.index, eventUri)
  await (page && !page.cursor ? storeGuests(network, list, page, options) : refreshLongList(network, eventUri, options))
}

/** A host's confirmations decide how many places are left. */
export async function refreshConfirmations(
  network: Network,
  { uri, creator, rsvpCounts }: IndexedEvent,
): Promise<void> {
  const { store, now } = network
  const { did: host } = creator
  const [account, list] = await Promise.all([store.accounts.get(host), store.guestLists.get(canonicalEventUri(uri))])
  if (totalOf(rsvpCounts) <= MAX_ANSWERS && !(account && list?.following)) return mirror(network, host, [PROOF])
  // A guest's device asks the index. A host's has them from the stream, and reads what has changed after a pause.
  if (account && now() - (list?.refreshedAt ?? 0) > MINUTE) await reconcile(network, host)
}

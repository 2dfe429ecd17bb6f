import { getEventRsvps, type RsvpView } from '../../atproto/api/index-api.ts'
import type { DiscreetCounts } from '../../atproto/api/vault-api.ts'
import { can } from '../../domain/event/permissions.ts'
import { countAnswers } from '../../domain/rsvp/rsvp.ts'
import { countFailures } from '../../lib/error-log.ts'
import { ingest } from '../../store/engine/ingest.ts'
import type { GuestListRow } from '../../store/engine/rows.ts'
import { rsvpRows } from '../../store/outbox/overlay.ts'
import { isDiscreet, unseenOf } from '../../store/rsvp/discreet.ts'
import { agreeOnPublic, doubt } from '../../store/rsvp/doubts.ts'
import { applyGuestList, INDEX_LAG } from '../../store/rsvp/guest-lists.ts'
import type { Network } from '../network.ts'
import { lookUpRecord } from './reconcile.ts'

/** Past this many pages of a hundred, the counts come from the index. */
const MAX_GUEST_PAGES = 10
const MAX_DISPUTES = 10

interface Guests {
  rsvps: RsvpView[]
  discreet?: DiscreetCounts
  complete: boolean
}

export async function fetchGuests({ index }: Network, eventUri: string): Promise<Guests> {
  const guests: Guests = { rsvps: [], complete: false }
  let cursor: string | undefined
  for (let pages = 0; pages < MAX_GUEST_PAGES && !guests.complete; pages++) {
    const page: Omit<Guests, 'complete'> & { cursor?: string } = await getEventRsvps(index, eventUri, cursor)
    guests.rsvps.push(...page.rsvps)
    guests.discreet ??= page.discreet
    cursor = page.cursor
    guests.complete = !cursor
  }
  return guests
}

/** Fetches the discreet answers that the current account may see. False if it should have seen some and could not. */
export async function fetchVisibleDiscreet(network: Network, eventUri: string, reported: boolean): Promise<boolean> {
  const { store } = network
  const account = await store.setting('account')
  if (!account) return true
  const rows = await store.records.where({ eventUri }).toArray()
  const held = rows.filter((row) => isDiscreet(row) && !row.deleted)
  const own = rows.filter(({ did }) => did === account)
  // A public answer of theirs that has gone may have been made discreet on another device.
  const mayHaveOwn = held.some(({ did }) => did === account) || (reported && own.length > 0 && !rsvpRows(own).length)
  const mayHaveGuests = can(account, 'manageGuests', { uri: eventUri }) && (reported || held.length > 0)
  if (!mayHaveOwn && !mayHaveGuests) return true
  const { fetchDiscreet } = await import('../session/vault.ts')
  const failures = await countFailures('fetch the discreet answers', [
    mayHaveOwn && fetchDiscreet(network, account),
    mayHaveGuests && fetchDiscreet(network, account, eventUri),
  ])
  return !failures
}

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
  list: Omit<GuestListRow, 'complete'>,
  guests: Guests,
  { isFinal = false } = {},
): Promise<void> {
  const { store } = network
  const { eventUri } = list
  await settleDisputes(network, guests.rsvps, list.refreshedAt)
  const fetched = await fetchVisibleDiscreet(network, eventUri, !!guests.discreet)
  const hosts = can(await store.setting('account'), 'manageGuests', { uri: eventUri })
  const complete = guests.complete && (fetched || !hosts)
  await store.write(['records', 'guestLists', 'people'], async () => {
    // One that arose while the list was on its way is not answered by it.
    const doubts = isFinal ? undefined : (await store.guestLists.get(eventUri))?.doubts
    await applyGuestList(store, { ...list, complete, doubts }, guests.rsvps)
    const rows = await store.records.where({ eventUri }).toArray()
    if (guests.discreet) await store.guestLists.update(eventUri, { unseen: unseenOf(guests.discreet, rows) })
    if (complete && !isFinal && !agreeOnPublic(rows, countAnswers(guests.rsvps))) await doubt(store, eventUri)
  })
}

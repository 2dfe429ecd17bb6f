import { getEventRsvps, type RsvpView } from '../atproto/index-api.ts'
import type { DiscreetCounts } from '../atproto/vault-api.ts'
import { DISCREET_RSVP } from '../core/records/collections.ts'
import { addressOf } from '../core/records/uris.ts'
import { unseenOf } from '../store/discreet.ts'
import { applyGuestList } from '../store/guest-lists.ts'
import type { GuestListRow } from '../store/rows.ts'
import type { Network } from './network.ts'

/** Past this many pages of a hundred, the counts come from the index. */
const MAX_GUEST_PAGES = 10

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

/** Fetches the discreet answers that the current account may see. False if it should have seen them and could not. */
async function fetchVisibleDiscreet(network: Network, eventUri: string, reported: boolean): Promise<boolean> {
  const { store } = network
  const account = await store.setting('account')
  const hosts = account === addressOf(eventUri).repo
  const held = await store.records
    .where({ eventUri })
    .filter(({ collection, deleted }) => collection === DISCREET_RSVP && !deleted)
    .count()
  if (!account || !(held || (hosts && reported))) return true
  const { fetchDiscreet } = await import('./vault.ts')
  return fetchDiscreet(network, account, hosts ? eventUri : undefined).then(
    () => true,
    () => !hosts,
  )
}

export async function storeGuests(
  network: Network,
  list: Omit<GuestListRow, 'complete'>,
  guests: Guests,
): Promise<void> {
  const { store } = network
  const { eventUri } = list
  const complete = (await fetchVisibleDiscreet(network, eventUri, !!guests.discreet)) && guests.complete
  await store.write(async () => {
    await applyGuestList(store, { ...list, complete }, guests.rsvps)
    const rows = await store.records.where({ eventUri }).toArray()
    if (guests.discreet) await store.guestLists.update(eventUri, { unseen: unseenOf(guests.discreet, rows) })
  })
}

// How screens read an event's guests.
import type { Admission } from '../../domain/admission/guest-list.ts'
import { can } from '../../domain/event/permissions.ts'
import { guestBookFrom } from '../admission/guest-book.ts'
import type { Store } from '../engine/database.ts'
import type { EventView } from '../event/event-view.ts'
import { viewEvent } from '../event/views.ts'
import type { GuestLine } from './guest-line.ts'
import { storedLines } from './guest-packs.ts'
import { inShownOrder, type ListedStatus, namedAmong } from './guest-tally.ts'

/** The first guests who gave one answer: those whom the viewer follows first, and hidden ones not at all. */
export async function viewGuests(store: Store, view: EventView, status: ListedStatus, limit: number) {
  const { viewer, given } = view
  const named = namedAmong(await storedLines(store, view), viewer, status)
  return inShownOrder(named, given === status ? viewer : undefined).slice(0, limit)
}

/** A line of the host's list. Someone who is not going, and has no place, has no `standing`. */
export type HostedGuest = GuestLine & Partial<Admission>

/** Everyone who has answered or is confirmed, the guest list first and in its order. A host searches and exports it. */
export function viewHostedGuests(store: Store, uri: string, viewer: string): Promise<HostedGuest[]> {
  return store.read(['views', 'cardPacks'], async () => {
    const view = await viewEvent(store, uri, viewer)
    if (!view || !can(viewer, 'checkIn', view)) return []
    const { guests, candidates } = guestBookFrom(view, await storedLines(store, view))
    const listed = new Set(guests.map(({ did }) => did))
    const others = candidates.filter(({ did, status }) => status && !listed.has(did) && !can(did, 'host', view))
    return [...guests, ...others.toSorted((a, b) => (a.seenAt ?? 0) - (b.seenAt ?? 0))]
  })
}

/** How the list on the device falls short of the whole, if it does. */
export async function shortfallOfList(store: Store, uri: string) {
  const { progress, overflow } = (await store.guestLists.get(uri)) ?? {}
  return { progress, isCut: !!overflow }
}

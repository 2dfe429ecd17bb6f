import { isOver } from '../../domain/event/event.ts'
import type { GuestInvitation } from '../../domain/invitation/invitation.ts'
import { restrictionOn } from '../../domain/moderation/restrictions.ts'
import { RSVP_FORMS } from '../../domain/records/registry.ts'
import { repoOf } from '../../domain/records/uris.ts'
import { Store } from '../engine/database.ts'
import { recordsOf } from '../engine/records.ts'
import type { EventView } from '../event/event-view.ts'
import { viewEvent, viewEvents } from '../event/views.ts'
import { prevailingRows } from '../outbox/overlay.ts'
import { hides, socialGraphOf } from '../people/social-graph.ts'
import { invitationsFor } from './invitations.ts'

export interface OpenInvitation extends GuestInvitation {
  shown: EventView
  /** From someone whom the account follows, or whose event it has been to. Any other waits, silent, under Requests. */
  isTrusted: boolean
}

/** The hosts of the events that the account was going to and that have begun. */
async function hostsVisited(store: Store, account: string, among: string[], now: number): Promise<Set<string>> {
  const answered = (await recordsOf(store, account, RSVP_FORMS)).filter(({ eventUri = '' }) =>
    among.includes(repoOf(eventUri)),
  )
  const visited = new Set<string>()
  for (const [uri, rows] of Map.groupBy(answered, ({ eventUri = '' }) => eventUri)) {
    if (prevailingRows(rows)[0]?.status !== 'going') continue
    // Of a past event the device may know only the times.
    const { startsAt = Infinity } =
      (await viewEvent(store, uri, account))?.event ?? (await store.guestLists.get(uri))?.ended ?? {}
    if (startsAt < now) visited.add(repoOf(uri))
  }
  return visited
}

/** The invitations that have yet to be answered, one for each event, soonest first. */
export async function unansweredInvitations(store: Store, account: string, now: number): Promise<OpenInvitation[]> {
  const received = await invitationsFor(store, account)
  if (!received.length) return []
  const [graph, restrictions] = await Promise.all([socialGraphOf(store, account), store.setting('restrictions')])
  const isHidden = (subject: string) => restrictionOn(restrictions, subject, { viewer: account, now }).isHidden
  const welcome = received.filter(
    ({ inviter, eventUri }) =>
      !hides(graph, inviter) && !hides(graph, repoOf(eventUri)) && !isHidden(inviter) && !isHidden(eventUri),
  )
  const visited = await hostsVisited(
    store,
    account,
    welcome.map(({ inviter }) => inviter),
    now,
  )
  const isTrusted = ({ inviter }: GuestInvitation) => graph.follows.has(inviter) || visited.has(inviter)
  const byEvent = Map.groupBy(welcome, ({ eventUri }) => eventUri)
  return (await viewEvents(store, [...byEvent.keys()], account)).flatMap((shown) => {
    const all = byEvent.get(shown.uri) ?? []
    const invitation = all.find(isTrusted) ?? all[0]
    const isOpen =
      !shown.answer.status && !shown.removed && shown.event.status !== 'cancelled' && !isOver(shown.event, now)
    return invitation && isOpen ? { ...invitation, shown, isTrusted: isTrusted(invitation) } : []
  })
}

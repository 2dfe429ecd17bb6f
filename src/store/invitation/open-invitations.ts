import { isOver } from '../../domain/event/event.ts'
import type { GuestInvitation } from '../../domain/invitation/invitation.ts'
import { restrictionOn } from '../../domain/moderation/restrictions.ts'
import { RSVP_FORMS } from '../../domain/records/registry.ts'
import { repoOf } from '../../domain/records/uris.ts'
import { DAY, readInstant } from '../../lib/time/instants.ts'
import { Store } from '../engine/database.ts'
import { recordsOf } from '../engine/records.ts'
import type { EventView } from '../event/event-view.ts'
import { viewEvent, viewEvents } from '../event/views.ts'
import { prevailingRows } from '../outbox/overlay.ts'
import { hides, socialGraphOf } from '../people/social-graph.ts'
import { lockedEnvelope } from '../sealed/locked.ts'
import { invitationsFor } from './invitations.ts'

/** When a locked event ends is sealed with the rest of it. */
const LOCKED_SHOWN_FOR = 60 * DAY

export interface OpenInvitation extends GuestInvitation {
  /** Absent if the event is for followers and the account has no key to it. */
  shown?: EventView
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

const awaitsAnswer = ({ answer, removed, event }: EventView, now: number): boolean =>
  !answer.status && !removed && event.status !== 'cancelled' && !isOver(event, now)

/** The invitations that have yet to be answered, one for each event: soonest first, and then the locked ones. */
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
  const invitationTo = (eventUri: string, shown?: EventView): OpenInvitation | [] => {
    const all = byEvent.get(eventUri) ?? []
    const invitation = all.find(isTrusted) ?? all[0]
    return invitation ? { ...invitation, shown, isTrusted: isTrusted(invitation) } : []
  }
  const readable = await viewEvents(store, [...byEvent.keys()], account)
  const unreadable = [...byEvent.keys()].filter((uri) => !readable.some((shown) => shown.uri === uri))
  const envelopes = await Promise.all(unreadable.map((uri) => lockedEnvelope(store, uri, account)))
  return [
    ...readable.flatMap((shown) => (awaitsAnswer(shown, now) ? invitationTo(shown.uri, shown) : [])),
    ...unreadable
      .flatMap((uri, i) => (envelopes[i]?.audience === 'followers' ? invitationTo(uri) : []))
      .filter(({ createdAt }) => now - (readInstant(createdAt) ?? 0) < LOCKED_SHOWN_FOR),
  ]
}

import type { Known } from '../../domain/connection/plan.ts'
import { type StatusLabels, withStatus } from '../../domain/editing/status-label.ts'
import { isCalledOff } from '../../domain/event/event.ts'
import { can } from '../../domain/event/permissions.ts'
import type { Store } from '../engine/database.ts'
import { involvedEventUris } from '../event/calendar.ts'
import { copiesOfEvent } from '../event/event-rows.ts'
import type { EventView } from '../event/event-view.ts'
import { saveEvent } from '../event/save-event.ts'
import { calendarOf, viewAgenda, viewEvent, viewEvents } from '../event/views.ts'
import { eventRow } from '../outbox/overlay.ts'
import { writeWithEviction } from '../quota/quota.ts'
import { type ConnectionKey, findConnection } from './connections.ts'

/** Only what the network has confirmed goes out, since the person's other devices go by that. */
async function standingOf(store: Store, view: EventView): Promise<Known> {
  const { uri, event, answer, removed, viewer, value, admission } = view
  const isOwn = can(viewer, 'host', view)
  const isGoing = answer.status === 'going' && admission?.standing !== 'declined'
  const attends = isOwn ? !removed : isGoing || can(viewer, 'edit', view)
  if (view.delivery ?? answer.delivery ?? (view.locked || (attends && view.partial && !removed))) return 'unsettled'
  return {
    // A guest is told, rather than left to notice a gap.
    event: removed ? { ...event, status: 'cancelled' } : event,
    // A view has no revision, so that reading the same record again redraws nothing.
    rev: eventRow(await copiesOfEvent(store, uri))?.rev ?? '',
    attends,
    isDiscreet: !isOwn && !!answer.discretion,
    record: isOwn ? value : undefined,
  }
}

/** What the device knows of the coming events of an account's calendar, and of some others. */
export function standingsOf(store: Store, account: string, others: string[], now: number): Promise<Map<string, Known>> {
  return store.read(['records', 'cardPacks'], async () => {
    const coming = await calendarOf(store, account, { from: now })
    const known = new Map(
      await Promise.all(coming.map(async (view) => [view.uri, await standingOf(store, view)] as const)),
    )
    const rest = others.filter((uri) => !known.has(uri))
    const involved = new Set(rest.length ? await involvedEventUris(store, account) : [])
    for (const uri of rest) {
      const view = await viewEvent(store, uri, account)
      known.set(uri, view ? await standingOf(store, view) : involved.has(uri) ? 'unsettled' : 'unknown')
    }
    return known
  })
}

/** Changes whenever there may be something new to send. */
export async function agendaMarks(store: Store, account: string, from: number): Promise<unknown[]> {
  const { entries } = await viewAgenda(store, account, { from })
  return entries.map(({ uri, card, answer, delivery, removed, partial, admission }) => [
    uri,
    card.cid,
    answer.status,
    !!(delivery ?? answer.delivery),
    removed,
    partial,
    admission?.standing,
  ])
}

/** The person's own events whose copies they deleted at the provider, and which wait for their word. */
export async function deletedThere(store: Store, ...key: ConnectionKey): Promise<EventView[]> {
  const { sends, takesBack, missing = [] } = (await findConnection(store, ...key)) ?? {}
  const views = await viewEvents(store, sends && takesBack ? missing : [], key[0])
  return views.filter((view) => can(key[0], 'host', view) && !view.removed && !isCalledOff(view.event.status))
}

export function cancelEvent(
  store: Store,
  account: string,
  eventUri: string,
  labels: StatusLabels,
  now: number,
): Promise<void> {
  return writeWithEviction(store, ['outbox'], async () => {
    const base = (await viewEvent(store, eventUri, account))?.value
    if (base)
      await saveEvent(
        store,
        { account, value: withStatus(base, 'cancelled', labels), editing: { eventUri, base } },
        now,
      )
  })
}

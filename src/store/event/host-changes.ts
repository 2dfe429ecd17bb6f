import { inCurrentShape } from '../../domain/editing/current-shape.ts'
import { type StatusLabels, withStatus } from '../../domain/editing/status-label.ts'
import { writeTicketTypes } from '../../domain/editing/write-tickets.ts'
import type { Status } from '../../domain/event/event.ts'
import type { Audience } from '../../domain/sealed/seal.ts'
import type { Scope } from '../../domain/series/series.ts'
import { readTicketTypes, type TicketType } from '../../domain/tickets/ticket-types.ts'
import { compact, type JsonObject } from '../../lib/json.ts'
import type { Store } from '../engine/database.ts'
import { writeWithEviction } from '../quota/quota.ts'
import { nextSeal } from '../sealed/next-seal.ts'
import { saveWithSeries } from '../series/edit-series.ts'
import { showEvent } from './shown-event.ts'

export { deleteWithSeries } from '../series/delete-series.ts'

interface HostCommand {
  account: string
  eventUri: string
  labels: StatusLabels
  scope?: Scope
}

function change(
  store: Store,
  command: HostCommand,
  write: (base: JsonObject) => JsonObject | Promise<JsonObject>,
  now: number,
) {
  const { account, eventUri } = command
  return writeWithEviction(store, ['outbox', 'drafts'], async () => {
    const base = (await showEvent(store, eventUri, account))?.value
    if (!base) throw new RangeError(`${eventUri} is not on this device`)
    await saveWithSeries(store, { ...command, value: await write(base), editing: { eventUri, base } }, now)
  })
}

/** Cancels, postpones or reinstates the account's own event. */
export const setStatus = (store: Store, command: HostCommand & { status: Status }, now: number): Promise<void> =>
  change(store, command, (base) => withStatus(base, command.status, command.labels), now)

/** Makes entry to one date be by ticket, and changes what it sells. */
export const sellTickets = (
  store: Store,
  command: HostCommand & { issuer: string; buyUrl: string; revise: (types: TicketType[]) => TicketType[] },
  now: number,
): Promise<void> => {
  const { issuer: did, buyUrl, revise } = command
  const write = (base: JsonObject) =>
    writeTicketTypes(base, revise(readTicketTypes(base)), { issuer: { did, now }, buyUrl })
  return change(store, { ...command, scope: 'this' }, write, now)
}

/** Seals an event, and its series, with a new key. */
export const issueNewKey = (store: Store, command: HostCommand & { audience: Audience }, now: number): Promise<void> =>
  change(
    store,
    command,
    async (base) => ({
      ...inCurrentShape(base),
      $seal: await nextSeal(store, command.account, command.eventUri, command.audience),
    }),
    now,
  )

/** Has an event, or all the dates of its series, name the group that presents it, or none. */
export const setPresenter = (store: Store, command: HostCommand & { groupUri?: string }, now: number): Promise<void> =>
  change(
    store,
    command,
    (base) => compact({ ...inCurrentShape(base), calendarRef: command.groupUri && { uri: command.groupUri } }),
    now,
  )

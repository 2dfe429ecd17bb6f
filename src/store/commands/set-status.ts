import { type StatusLabels, withStatus } from '../../core/editing/status-label.ts'
import type { Status } from '../../core/records/event.ts'
import type { Store } from '../database.ts'
import { keep } from '../room.ts'
import { showEvent } from '../shown-event.ts'
import { saveEvent } from './save-event.ts'

export interface StatusCommand {
  account: string
  eventUri: string
  status: Status
  labels: StatusLabels
}

/** Cancels, postpones or reinstates the account's own event. */
export function setStatus(
  store: Store,
  { account, eventUri, status, labels }: StatusCommand,
  now: number,
): Promise<void> {
  return keep(store, async () => {
    const base = (await showEvent(store, eventUri, account))?.value
    if (!base) throw new RangeError(`${eventUri} is not on this device`)
    await saveEvent(store, { account, value: withStatus(base, status, labels), editing: { eventUri, base } }, now)
  })
}

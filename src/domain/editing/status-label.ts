import { compact, type JsonObject } from '../../lib/json.ts'
import { isCalledOff, type Status } from '../event/event.ts'
import { unlabelledName } from '../event/extensions.ts'
import { EVENT } from '../records/nsids.ts'
import { inCurrentShape } from './current-shape.ts'

/** "Cancelled: " and "Postponed: " in the host's language. */
export type StatusLabels = Record<'cancelled' | 'postponed', string>

/** atmo.rsvp ignores `status`, so an event that is called off says so in its name. Muster hides that part. */
export function statusFields(name: string, status: Status, labels: StatusLabels): JsonObject {
  const statusLabel = isCalledOff(status) ? labels[status] : undefined
  return { name: (statusLabel ?? '') + name, status: `${EVENT}#${status}`, statusLabel }
}

export function withStatus(record: JsonObject, status: Status, labels: StatusLabels): JsonObject {
  return compact({ ...inCurrentShape(record), ...statusFields(String(unlabelledName(record)), status, labels) })
}

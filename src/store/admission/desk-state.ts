import { isOpenToAll } from '../../domain/admission/terms.ts'
import { can } from '../../domain/event/permissions.ts'
import { SEALED_ANSWER } from '../../domain/records/nsids.ts'
import { sealOf } from '../../domain/sealed/seal.ts'
import type { JsonObject } from '../../lib/json.ts'
import type { Store } from '../engine/database.ts'
import type { RecordRow } from '../engine/rows.ts'
import type { EventView } from '../event/event-view.ts'

export const deskReadAt = async (store: Store, account: string, eventUri: string): Promise<number | undefined> =>
  (await store.desks.get([account, eventUri]))?.readAt

/**
 * A sealed event has a desk for each of its answer keys, so that a new key shuts nobody out of what was said to them.
 * This gives the key of the desk for one guest: that of their answer. Undefined is the open desk.
 */
export const deskKeyFor = (event: JsonObject | undefined, answer: RecordRow | undefined): string | undefined =>
  answer?.collection === SEALED_ANSWER ? answer.openedWith : sealOf(event)?.answerKeys[0]

/** Whether the desk can hold anything for the viewer. Nobody else tells the Worker who they are. */
export function hasDeskBusiness(view: EventView): boolean {
  const { viewer, terms, hosts, answer, answered, confirmation, event, removed, locked } = view
  if (!viewer || !view.value || removed || locked) return false
  if (can(viewer, 'checkIn', view)) return hosts.length > 0 || answered > 0 || (!!terms && !isOpenToAll(terms))
  if (answer.status !== 'going' || (answer.discretion === 'anonymous' && terms?.entry !== 'ticket')) return false
  return !!terms || hosts.length > 0 || !!confirmation || (answer.discretion === 'host' && !event.sealed)
}

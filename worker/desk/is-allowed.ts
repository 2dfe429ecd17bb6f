import { type Action, can, readCoHosts } from '../../src/domain/event/permissions.ts'
import type { Context } from '../context.ts'
import { askOwner, type EventRecord } from './ask-owner.ts'
import { readDeskEvents } from './desk-events.ts'

/** Nobody is refused on the index's word alone, since they may have been made a co-host a moment ago. */
export async function isAllowed(c: Context, caller: string, action: Action, uri: string): Promise<boolean> {
  const allows = (record: EventRecord) => can(caller, action, { uri, hosts: readCoHosts(record?.value) })
  if (allows(undefined)) return true
  const [known] = await readDeskEvents(c, [uri], caller)
  return allows(known?.record) || allows(await askOwner(c, uri))
}

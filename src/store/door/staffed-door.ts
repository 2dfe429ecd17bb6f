import { can } from '../../domain/event/permissions.ts'
import { addressOf } from '../../domain/records/uris.ts'
import type { Store } from '../engine/database.ts'
import { viewEvent } from '../event/views.ts'

/** One account's door at an event. */
export interface StaffedDoor {
  viewer: string
  uri: string
  /** Everyone who may run one. */
  staff: string[]
}

/** As the device knows the event now. Undefined if the account is not one of its staff. */
export async function staffedDoor(store: Store, viewer: string, uri: string): Promise<StaffedDoor | undefined> {
  const { value, hosts = [] } = (await viewEvent(store, uri, viewer)) ?? {}
  const named = new Set([addressOf(uri).repo, ...hosts.map(({ did }) => did)])
  const staff = [...named].filter((did) => can(did, 'checkIn', { uri, hosts }))
  return value && staff.includes(viewer) ? { viewer, uri, staff } : undefined
}

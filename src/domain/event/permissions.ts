import { addressOf } from '../records/uris.ts'

type Role = 'owner'

const ALLOWED = {
  /** Be shown and treated as the event's host, and so never as a guest. */
  host: ['owner'],
  edit: ['owner'],
  /** Confirm and decline guests, run the door, and see the answers that are for the host only. */
  manageGuests: ['owner'],
  /** Read the event without having been invited. */
  readSealed: ['owner'],
} satisfies Record<string, Role[]>

export type Action = keyof typeof ALLOWED

const roleOf = (actor: string | undefined, uri: string): Role | undefined =>
  actor === addressOf(uri).repo ? 'owner' : undefined

/** Whether an account may do something with an event. The device and the Worker both ask here. */
export function can(actor: string | undefined, action: Action, event: { uri: string }): boolean {
  const role = roleOf(actor, event.uri)
  return !!role && ALLOWED[action].includes(role)
}

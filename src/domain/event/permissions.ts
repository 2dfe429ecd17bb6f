import { arrayOf, objectOf } from '../../lib/json.ts'
import { addressOf } from '../records/uris.ts'

export const CO_HOST_ROLES = ['host', 'door'] as const
export const MAX_CO_HOSTS = 20

export interface CoHost {
  did: string
  role: (typeof CO_HOST_ROLES)[number]
}

export type Role = 'owner' | CoHost['role']

/** Without `hosts`, only the owner may do anything. */
export interface HostedEvent {
  uri: string
  hosts?: readonly CoHost[]
}

const ALLOWED = {
  /** Be treated as one of the event's people, and so never queue for a place. */
  host: ['owner', 'host', 'door'],
  /** Change the event, which is a record in the owner's repository. */
  edit: ['owner'],
  /** Confirm, decline and award guests, and see their replies and the answers that are for the hosts only. */
  manageGuests: ['owner', 'host'],
  /** See and change the event's tickets, codes, payments and what they earn. */
  manageTickets: ['owner', 'host'],
  /** Make announcements, hide notes, close the comments and invite people. */
  announce: ['owner', 'host'],
  checkIn: ['owner', 'host', 'door'],
  /** Read the event without having been invited. */
  readSealed: ['owner'],
} satisfies Record<string, Role[]>

export type Action = keyof typeof ALLOWED

/** The event's `hosts`. Other apps may write other roles, such as a speaker's, and those give no powers. */
export function readCoHosts(record: unknown): CoHost[] {
  return arrayOf(objectOf(record).hosts)
    .flatMap((entry) => {
      const { did, role: stated } = objectOf(entry)
      const role = CO_HOST_ROLES.find((known) => known === stated)
      return typeof did === 'string' && did.startsWith('did:') && role ? { did, role } : []
    })
    .slice(0, MAX_CO_HOSTS)
}

export const roleOf = (actor: string | undefined, { uri, hosts }: HostedEvent): Role | undefined =>
  actor === addressOf(uri).repo ? 'owner' : hosts?.find(({ did }) => did === actor)?.role

export const roleCan = (role: Role | undefined, action: Action): boolean =>
  ALLOWED[action].some((allowed) => allowed === role)

/** Whether an account may do something with an event. The device and the Worker both ask here. */
export const can = (actor: string | undefined, action: Action, event: HostedEvent): boolean =>
  roleCan(roleOf(actor, event), action)

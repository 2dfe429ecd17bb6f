// For lists of thousands of people.
import type { Store } from '../engine/database.ts'
import type { PersonRow } from '../engine/rows.ts'

/** By DID. For thousands, reading the table through is much quicker than asking for each. */
export const everyoneKnown = async (store: Store): Promise<Map<string, PersonRow>> =>
  new Map((await store.people.toArray()).map((person) => [person.did, person]))

/** They have a name or a handle, or their PDS has said that they have neither. */
export const isNamed = ({ displayName, handle, fetchedAt }: PersonRow): boolean =>
  !!(displayName ?? handle ?? fetchedAt)

/** A did:plc is a hash in base32, so these divide people evenly. */
const BOUNDS = ['', ...Array.from('34567abcdefghijklmnopqrstuvwxyz', (first) => `did:plc:${first}`), '\uffff']
export const PEOPLE_PARTS = BOUNDS.length - 1

export const peopleInPart = (store: Store, part: number): Promise<PersonRow[]> =>
  store.people
    .where('did')
    .between(BOUNDS[part], BOUNDS[part + 1])
    .toArray()

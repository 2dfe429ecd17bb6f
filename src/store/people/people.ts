import { sameJson } from '../../lib/json.ts'
import type { Store } from '../engine/database.ts'
import type { PersonRow } from '../engine/rows.ts'

/** Stores names and pictures. The index's view of someone adds to a profile read from their PDS, never blanks it. */
export function rememberPeople(store: Store, people: PersonRow[]): Promise<void> {
  return store.write(['people'], async () => {
    const known = await store.people.bulkGet(people.map(({ did }) => did))
    const changed = people
      .map((person, i) => (person.fetchedAt ? person : { ...known[i], ...person }))
      .filter((person, i) => !sameJson(person, known[i]))
    // A handle can pass to another account.
    const claims = changed.flatMap(({ handle }) => (handle ? store.people.where({ handle }).primaryKeys() : []))
    const dids = new Set(changed.map(({ did }) => did))
    const formerOwners = (await Promise.all(claims)).flat().filter((did) => !dids.has(did))
    if (formerOwners.length)
      await store.people.bulkUpdate(formerOwners.map((key) => ({ key, changes: { handle: undefined } })))
    if (changed.length) await store.people.bulkPut(changed)
  })
}

/** By handle or DID. */
export const findPerson = (store: Store, actor: string): Promise<PersonRow | undefined> =>
  actor.startsWith('did:') ? store.people.get(actor) : store.people.get({ handle: actor })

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

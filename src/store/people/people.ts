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
    const handles = changed.flatMap(({ handle }) => handle ?? [])
    if (handles.length) {
      await store.people.where('handle').anyOf(handles).modify({ handle: undefined })
    }
    if (changed.length) await store.people.bulkPut(changed)
  })
}

/** By handle or DID. */
export const findPerson = (store: Store, actor: string): Promise<PersonRow | undefined> =>
  actor.startsWith('did:') ? store.people.get(actor) : store.people.get({ handle: actor })

export const findPeople = (store: Store, dids: string[]) => store.people.bulkGet(dids)

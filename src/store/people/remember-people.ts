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

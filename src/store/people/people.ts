import type { Store } from '../engine/database.ts'
import type { PersonRow } from '../engine/rows.ts'

/** By handle or DID. */
export const findPerson = (store: Store, actor: string): Promise<PersonRow | undefined> =>
  actor.startsWith('did:') ? store.people.get(actor) : store.people.get({ handle: actor })

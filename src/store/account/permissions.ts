// Some OAuth scopes are asked for only when they are first needed, and a sign-in may be from before others existed.
import { FIRST_DECLARED_SCOPE } from '../../atproto/identity/first-scope.ts'
import { addressOf } from '../../domain/records/uris.ts'
import { Store } from '../engine/database.ts'
import { intentsOf } from '../outbox/outbox.ts'

function scopeFor({ model }: Store, collection: string): string | undefined {
  const { storage, scope } = model.registry.declarations.find(({ nsid }) => nsid === collection) ?? {}
  return storage === 'server' ? undefined : (scope ?? `repo:${collection}`)
}

/** A sign-in that did not note what it was granted had all that its client declared for records. */
export async function grantedTo(store: Store, account: string): Promise<string[]> {
  const row = await store.accounts.get(account)
  return row ? (row.grantedScope ?? row.declaredScope ?? FIRST_DECLARED_SCOPE).split(' ') : []
}

const unsentCollections = async (store: Store, account: string): Promise<string[]> =>
  (await intentsOf(store, account)).flatMap((intent) =>
    intent.kind === 'record' ? addressOf(intent.uri).collection : [],
  )

/** Whether the account's sign-in is short of what writing to a collection takes. */
export async function lacksScopeFor(store: Store, account: string, collection: string): Promise<boolean> {
  const scope = scopeFor(store, collection)
  return !!scope && !(await grantedTo(store, account)).includes(scope)
}

/** Those that a new sign-in asks for: what the last one had, and what the unsent changes and some more `collections` take. */
export async function laterScopesFor(store: Store, account: string, collections: string[]): Promise<string[]> {
  const needed = [...collections, ...(await unsentCollections(store, account))].map((each) => scopeFor(store, each))
  const wanted = [...(await grantedTo(store, account)), ...needed]
  return store.model.registry.laterScopes.filter((scope) => wanted.includes(scope))
}

// Once an account's rows equal its repository, only those stored since can differ from it. Noting them as they arrive
// spares each catch-up from reading the rest.
import type { Arrivals, Store } from './database.ts'
import type { AccountRow } from './rows.ts'

/** Beyond this, reading every row costs less than keeping the list. */
const MAX_NOTED = 500

/** The account's rows that may differ from its repository at `reconciledRev`. Undefined if any may. */
export function unreconciledOf({ model }: Store, account: AccountRow | undefined): string[] | undefined {
  const { reconciledRev, unreconciled } = account ?? {}
  return reconciledRev && unreconciled?.among === model.registry.inRepository.join() ? unreconciled.uris : undefined
}

export function unreconciledAs({ model }: Store, uris: string[]): AccountRow['unreconciled'] {
  const distinct = [...new Set(uris)]
  return distinct.length > MAX_NOTED ? undefined : { among: model.registry.inRepository.join(), uris: distinct }
}

export async function noteUnreconciled(store: Store, { stored }: Arrivals): Promise<void> {
  const rows = stored
    .map(({ after }) => after)
    .filter((row) => store.model.registry.inRepository.includes(row.collection))
  if (!rows.length) return
  for (const account of await store.accounts.toArray()) {
    const known = unreconciledOf(store, account)
    const added = rows.flatMap(({ did, uri }) => (did === account.did && known && !known.includes(uri) ? uri : []))
    if (known && added.length)
      await store.accounts.update(account.did, { unreconciled: unreconciledAs(store, [...known, ...added]) })
  }
}

import { SEALED_EVENT, SEALED_SERIES } from '../../domain/records/nsids.ts'
import { type Seal, sealOf } from '../../domain/sealed/seal.ts'
import { withHolders } from '../account/holders.ts'
import type { Store } from '../engine/database.ts'
import { recordsOf } from '../engine/records.ts'
import type { RecordRow, SealKeyRow } from '../engine/rows.ts'
import { retryRefused } from '../outbox/attempts.ts'

export const keysOfSeal = (host: string, { key, answerKeys }: Seal, holders = [host]): SealKeyRow[] => [
  { host, key, opens: 'events', holders },
  ...answerKeys.map((answerKey) => ({ host, key: answerKey, opens: 'answers' as const, holders })),
]

/** Gives the keys that are inside opened events to whoever holds the key that opened them. */
export async function learnKeys(store: Store, rows: RecordRow[]): Promise<void> {
  const openers = await store.sealKeys.bulkGet(rows.map(({ did, openedWith = '' }) => [did, openedWith]))
  const inside = rows.flatMap(({ did, value }, i) => {
    const seal = sealOf(value)
    return seal && openers[i] ? keysOfSeal(did, seal, openers[i].holders) : []
  })
  if (inside.length) await storeKeys(store, inside)
}

/** Stores keys for their holders, and has whatever a new one might open tried again. Call it inside a transaction. */
export async function storeKeys(store: Store, keys: SealKeyRow[]): Promise<void> {
  const known = await store.sealKeys.bulkGet(keys.map(({ host, key }) => [host, key]))
  const changed = new Map<string, SealKeyRow>()
  for (const [i, row] of keys.entries()) {
    const before = changed.get(row.host + row.key) ?? known[i]
    const after = withHolders(before ?? row, row)
    if (after.holders.length !== before?.holders.length) changed.set(row.host + row.key, after)
  }
  if (!changed.size) return
  await store.sealKeys.bulkPut([...changed.values()])
  const hosts = new Set([...changed.values()].map(({ host }) => host))
  await store.records
    .where('collection')
    .anyOf(store.model.registry.storedIn('encrypted'))
    .filter(
      ({ unopened, uri, did }) =>
        unopened === 'locked' && (store.model.registry.of(uri)?.opensWith === 'answers' || hosts.has(did)),
    )
    .modify({ unopened: 'retry' })
  await retryRefused(store, ['keyMissing', 'followerKeyMissing'])
  // Another account may have opened the event already.
  for (const host of hosts) await learnKeys(store, await recordsOf(store, host, [SEALED_EVENT, SEALED_SERIES]))
}

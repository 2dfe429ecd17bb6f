import { expect, test, vi } from 'vitest'
import { enterAccount } from '../account/accounts.ts'
import { Store } from '../engine/database.ts'
import { preventEmptyTransactions } from '../engine/empty-transactions.ts'
import { model } from '../model.ts'
import { holdingsOf } from './holdings.ts'
import { cachingPacks } from './pack-cache.ts'

test('the search worker’s reads are safe to end in Safari: one transaction at a time, and none empty', async () => {
  const name = crypto.randomUUID()
  await enterAccount(new Store(name, model), 'did:plc:guest')

  const begun = []
  // oxlint-disable-next-line typescript/unbound-method -- It is applied to its own object.
  const begin = IDBDatabase.prototype.transaction
  vi.spyOn(IDBDatabase.prototype, 'transaction').mockImplementation(function (...args) {
    const transaction = begin.apply(this, args)
    const noted = { overlaps: begun.filter(({ hasEnded }) => !hasEnded).length, hasAsked: false, hasEnded: false }
    transaction.addEventListener('success', () => (noted.hasAsked = true), { capture: true })
    transaction.addEventListener('complete', () => (noted.hasEnded = true))
    begun.push(noted)
    return transaction
  })
  preventEmptyTransactions()
  const store = new Store(name, model)
  await holdingsOf(store, cachingPacks(store))

  // Dexie does not wait for its own check of the schema.
  expect(begun.map(({ overlaps }) => overlaps)).toEqual([0, 1, 0, 0, 0])
  expect(begun.filter(({ hasAsked }) => !hasAsked)).toEqual([])
})

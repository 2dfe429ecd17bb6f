/**
 * For a worker, which can be ended at any moment. Safari starts to commit a transaction that has asked for nothing
 * before the store has granted it, and never releases one that is cut short there. Dexie makes one as it opens.
 */
export function preventEmptyTransactions(): void {
  // oxlint-disable-next-line typescript/unbound-method -- It is applied to its own object.
  const begin = IDBDatabase.prototype.transaction
  IDBDatabase.prototype.transaction = function (...args) {
    const transaction = begin.apply(this, args)
    const [table] = transaction.objectStoreNames
    if (table) transaction.objectStore(table).getKey('')
    return transaction
  }
}

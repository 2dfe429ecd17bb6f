// The events that a command works on. Making room for the command must not take those away.
import { Dexie } from 'dexie'

const inHand = new WeakMap<IDBTransaction, Set<string>>()

/** Has the present transaction, and those within it, add their events to `uris`. */
export function trackInHand(uris: Set<string>): void {
  inHand.set(Dexie.currentTransaction.idbtrans, uris)
}

/** Call it inside a transaction. */
export function noteInHand(eventUri: string): void {
  inHand.get(Dexie.currentTransaction?.idbtrans)?.add(eventUri)
}

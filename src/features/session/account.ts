import { liveQuery } from 'dexie'
import { device } from '../../store/device.ts'
import { Signal, useSignal } from '../../ui/signal.ts'

const account = new Signal<string | undefined>(undefined)

/** The DID of whoever is signed in. It comes from the device alone, so it holds offline and with an expired token. */
export const useAccount = (): string | undefined => useSignal(account)

/** Reads the current account now, for code that cannot wait for the live query. */
export async function loadAccount(): Promise<void> {
  account.set(await device.setting('account'))
}

/** Follows sign-ins and sign-outs in other tabs. */
export function followAccount(): void {
  liveQuery(() => device.setting('account')).subscribe((did) => account.set(did))
}

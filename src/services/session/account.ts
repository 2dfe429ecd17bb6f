import { liveQuery } from 'dexie'
import { OAUTH_CALLBACK_PATH } from '../../atproto/identity/oauth-paths.ts'
import { device } from '../../store/device.ts'
import { inSession } from '../../ui/browser/session-storage.ts'
import { Signal, useSignal } from '../../ui/state/signal.ts'

const account = new Signal<string | undefined>(undefined)

/** The DID of whoever is signed in. It comes from the device alone, so it holds offline and with an expired token. */
export const useAccount = (): string | undefined => useSignal(account)

/** Whose screens this tab is drawing. During a sign-out, that is no longer the device's account. */
export const shownAccount = account.get

let leaving = false

/** A tab keeps look-ups, toasts and half-made choices, so it starts afresh when its account gives way to another. */
function changeAccount(did: string | undefined): void {
  if (leaving) return
  if (account.get() && account.get() !== did) {
    inSession((storage) => storage.clear())
    // The page that finishes a sign-in is fresh already, and has yet to do what the person began.
    const isFresh = location.pathname === OAUTH_CALLBACK_PATH
    if (!isFresh && (navigator.onLine || navigator.serviceWorker?.controller)) return location.reload()
  }
  account.set(did)
}

/** Reads the current account now, for code that cannot wait for the live query. */
export async function loadAccount(): Promise<void> {
  changeAccount(await device.setting('account'))
}

/** Follows switches of account, and sign-ins and sign-outs in other tabs. */
export function followAccount(): void {
  liveQuery(() => device.setting('account')).subscribe(changeAccount)
}

/** Lets a sign-out finish before the tab starts afresh. */
export async function leavePage(signOut: () => Promise<unknown>): Promise<void> {
  leaving = true
  try {
    await signOut()
  } catch (error) {
    leaving = false
    await loadAccount()
    throw error
  }
  inSession((storage) => storage.clear())
  location.replace('/')
}

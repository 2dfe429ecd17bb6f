import { lacksScopeFor } from '../../store/account/permissions.ts'
import { device } from '../../store/device.ts'
import { useAccount } from './account.ts'
import { useSignIn } from './use-sign-in.ts'

/**
 * For after a change to a collection has been queued. If the sign-in does not allow it, this goes straight to the PDS
 * to ask, and comes back here. With no signal the change waits among the unsent ones, which offer the same.
 */
export function useAskPermission(): (collection: string) => Promise<void> {
  const account = useAccount()
  const signIn = useSignIn()
  return async (collection) => {
    if (account && navigator.onLine && (await lacksScopeFor(device, account, collection)))
      signIn({}, { actor: account, renews: true, asksPermission: true })
  }
}

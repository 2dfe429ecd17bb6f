import { type Renewal, renewalOf } from '../../store/account/renewal.ts'
import type { Store } from '../../store/engine/database.ts'
import { useNow } from '../../ui/browser/environment.ts'
import { useStored } from '../stored/index.ts'
import { useAccount } from './account.ts'
import { useSignIn } from './use-sign-in.ts'

const accountRow = (store: Store, did: string) => store.accounts.get(did)

/** Whether the current account's sign-in needs renewing. */
export function useRenewal(): Renewal | undefined {
  const account = useStored(accountRow, useAccount() ?? '')
  const now = useNow()
  return account ? renewalOf(account, now) : undefined
}

/** Goes straight to the current account's PDS, and comes back here. */
export function useRenew(): () => void {
  const account = useAccount()
  const signIn = useSignIn()
  return () => signIn({}, { actor: account, renews: true })
}

import type { Discretion } from '../../domain/rsvp/discreet.ts'
import { Store } from '../engine/database.ts'

/** Who sees an account's answers on this device unless it chooses otherwise. Undefined is everyone. */
export const usualDiscretionOf = async (store: Store, account: string): Promise<Discretion | undefined> =>
  (await store.accounts.get(account))?.usualDiscretion

export async function setUsualDiscretion(
  store: Store,
  account: string,
  usualDiscretion: Discretion | undefined,
): Promise<void> {
  await store.write(['accounts'], () => store.accounts.update(account, { usualDiscretion }))
}

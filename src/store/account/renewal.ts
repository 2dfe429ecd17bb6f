import { DAY } from '../../lib/time/instants.ts'
import type { Store } from '../engine/database.ts'
import type { AccountRow } from '../engine/rows.ts'

/** The protocol's limit for an app that has no server-side secret, however often it is used. */
const SIGN_IN_LASTS = 14 * DAY
const OFFERED_FOR = 3 * DAY

/** `due` while a sign-in still works but soon will not, and `overdue` once it has ended. */
export type Renewal = 'due' | 'overdue'

/** A sign-in from before its time was stored may end at any moment. */
export function renewalOf({ signedInAt, signInEnded }: AccountRow, now: number): Renewal | undefined {
  const left = signedInAt === undefined ? OFFERED_FOR : signedInAt + SIGN_IN_LASTS - now
  if (signInEnded || left <= 0) return 'overdue'
  return left <= OFFERED_FOR ? 'due' : undefined
}

export async function renewalAt(store: Store, did: string, now: number): Promise<Renewal | undefined> {
  const account = await store.accounts.get(did)
  return account && renewalOf(account, now)
}

export async function noteSignInEnded(store: Store, did: string): Promise<void> {
  await store.write(['accounts'], () => store.accounts.update(did, { signInEnded: true }))
}

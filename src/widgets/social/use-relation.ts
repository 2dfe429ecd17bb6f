import { FOLLOW } from '../../domain/records/nsids.ts'
import type { Relation } from '../../domain/social/declarations.ts'
import { useAccount, useAskPermission, useSignIn } from '../../services/session/index.ts'
import { device } from '../../store/device.ts'
import { setRelation } from '../../store/people/relations.ts'
import { reportFailure } from '../../ui/layout/toast.ts'
import { usePerson } from '../people/index.ts'

/** Follows or blocks someone as the current account, or ends that. Someone who is signed out signs in first. */
export function useRelation(relation: Relation, other: string): (on: boolean) => void {
  const account = useAccount()
  const signIn = useSignIn()
  const askPermission = useAskPermission()
  const { name: title } = usePerson(other)
  return (on) => {
    if (!account) return signIn(relation === FOLLOW ? { follow: other } : {})
    setRelation(device, { account, relation, other, on, title }, Date.now())
      .then(() => askPermission(relation))
      .catch(reportFailure)
  }
}

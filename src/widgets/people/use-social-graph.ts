import { useAccount } from '../../services/session/index.ts'
import { useStored } from '../../services/stored/index.ts'
import { type SocialGraph, socialGraphOf } from '../../store/people/social-graph.ts'

/** Whom the current account follows and blocks, and who is muted on this device. */
export function useSocialGraph(): SocialGraph | undefined {
  const account = useAccount()
  return useStored(socialGraphOf, account)
}

import { useAccount } from '../../services/session/index.ts'
import { device } from '../../store/device.ts'
import { type SocialGraph, socialGraphOf } from '../../store/people/social-graph.ts'
import { useLive } from '../../ui/state/use-live.ts'

/** Whom the current account follows and blocks, and who is muted on this device. */
export function useSocialGraph(): SocialGraph | undefined {
  const account = useAccount()
  return useLive(['graph', account], () => socialGraphOf(device, account))
}

import { type Circle, circleOf } from '../../store/circle.ts'
import { device } from '../../store/device.ts'
import { useLive } from '../../ui/use-live.ts'
import { useAccount } from '../session/index.ts'

/** Whom the current account follows and blocks, and who is muted on this device. */
export function useCircle(): Circle | undefined {
  const account = useAccount()
  return useLive(['circle', account], () => circleOf(device, account))
}

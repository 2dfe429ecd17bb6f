import { useAccount } from '../../../services/session/index.ts'
import { collectionsBy, type ShownCollection } from '../../../store/collection/collections.ts'
import { device } from '../../../store/device.ts'
import { useLive } from '../../../ui/state/use-live.ts'

export function useCollectionsBy(curator: string): ShownCollection[] | undefined {
  const viewer = useAccount() ?? ''
  return useLive(['collections', curator, viewer], () => collectionsBy(device, curator, viewer))
}

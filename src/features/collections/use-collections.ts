import { collectionsBy, type ShownCollection } from '../../store/collections.ts'
import { device } from '../../store/device.ts'
import { useLive } from '../../ui/use-live.ts'
import { useAccount } from '../session/index.ts'

export function useCollectionsBy(curator: string): ShownCollection[] | undefined {
  const viewer = useAccount() ?? ''
  return useLive(['collections', curator, viewer], () => collectionsBy(device, curator, viewer))
}

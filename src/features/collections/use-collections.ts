import { collectionsBy, type ShownCollection } from '../../store/collections.ts'
import { device } from '../../store/device.ts'
import { useLive } from '../../ui/use-live.ts'

export const useCollectionsBy = (curator: string): ShownCollection[] | undefined =>
  useLive(['collections', curator], () => collectionsBy(device, curator))

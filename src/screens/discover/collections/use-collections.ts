import { useAccount } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import { collectionsBy, type ShownCollection } from '../../../store/collection/collections.ts'

export function useCollectionsBy(curator: string): ShownCollection[] | undefined {
  const viewer = useAccount() ?? ''
  return useStored(collectionsBy, curator, viewer)
}

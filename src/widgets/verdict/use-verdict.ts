import { useQuery } from '@tanstack/react-query'
import { type HeldRecord, type Verdict, verifyRecord } from '../../domain/attest/verify.ts'
import { SECOND } from '../../lib/time/instants.ts'
import { device } from '../../store/device.ts'
import { network } from '../../sync/device-network.ts'
import { refreshedEvidence, storedEvidence } from '../../sync/signatures/evidence.ts'

/** Long enough for a shelf of badges from one host to ask about that host once. */
const REUSE_FOR = 5 * SECOND

/** Verifies a record on this device: at once from stored evidence, then from fresh. Undefined while neither has answered. */
export function useVerdict(held: HeldRecord): Verdict | undefined {
  const { data: stored } = useQuery({
    queryKey: ['stored verdict', held],
    queryFn: () => verifyRecord(held, storedEvidence(device)),
    networkMode: 'always',
    staleTime: 0,
  })
  const fresh = useQuery({
    queryKey: ['verdict', held],
    queryFn: () => verifyRecord(held, refreshedEvidence(network, REUSE_FOR)),
  })
  return fresh.data ?? (stored?.kind === 'unavailable' && fresh.isFetching ? undefined : stored)
}

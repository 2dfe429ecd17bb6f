import type { IssuerClient } from '../../../atproto/api/issuer-api.ts'
import { readDefinition } from '../../../domain/attest/badges.ts'
import { verifyOffer } from '../../../domain/attest/offers.ts'
import { network } from '../../../sync/device-network.ts'
import { refreshedEvidence } from '../../../sync/signatures/evidence.ts'
import type { CheckedOffer } from './Earned.tsx'

/** The issuer's word is not taken for its signatures. With no `proof`, it gives what the account's tickets earn. */
export async function collect(client: IssuerClient, account: string, proof: string | undefined) {
  const { offers, withheld } = await client.claim(account, proof)
  const evidence = refreshedEvidence(network, 0)
  const items = offers.map(async (offer): Promise<CheckedOffer> => {
    const [verdict, subject] = await Promise.all([
      verifyOffer(offer, evidence),
      evidence({ kind: 'record', id: offer.subject.uri }),
    ])
    return { offer, verdict, title: readDefinition(subject.status === 'found' && subject.value)?.name ?? '' }
  })
  return { items: await Promise.all(items), withheld }
}

import pLimit from 'p-limit'
import { ownDid } from '../../atproto/api/worker-identity.ts'
import { readPossibleSigners } from '../../domain/attest/authority.ts'
import type { Evidence } from '../../domain/attest/evidence.ts'
import { verifyRecord } from '../../domain/attest/verify.ts'
import { sameJson } from '../../lib/json.ts'
import { changeDoor } from '../../store/admission/door.ts'
import { doorOf } from '../../store/admission/door-row.ts'
import { isLive } from '../../store/engine/records.ts'
import type { ShownEvent } from '../../store/event/shown-event.ts'
import { storedLines } from '../../store/guests/guest-packs.ts'
import type { Network } from '../network.ts'
import { evidenceOnlyOf } from './evidence.ts'

const limit = pLimit(4)

/** Notes who holds an RSVP that the owner's key or an issuer has signed, and on whom there is no other decision. */
export async function checkSignedAnswers(network: Network, shown: ShownEvent, evidence: Evidence): Promise<void> {
  const { store } = network
  const [lines, door, desk] = await Promise.all([
    storedLines(store, shown),
    doorOf(store, shown.viewer, shown.uri),
    store.desks.get([shown.viewer, shown.uri]),
  ])
  const before = new Set(door.vouched)
  const bearers = lines.filter(({ did, status, ruling }) => status === 'going' && (!ruling || before.has(did)))
  const signed = (await store.records.bulkGet(bearers.flatMap((line) => line.signed?.uri ?? []))).filter(isLive)
  // A guest chooses whom their signatures name, and nobody else's could count.
  const ofAuthorities = evidenceOnlyOf([shown.host, ...readPossibleSigners(shown.value)], evidence, network.now())
  // This server's signatures outlive a cancelled ticket, so only its desk speaks for it.
  const atDesk = ownDid(network.index.origin)
  const verdicts = await limit.map(signed, async ({ did, collection, value }) => {
    const { kind, proofUri, signer } = await verifyRecord({ repo: did, collection, record: value }, ofAuthorities)
    // The owner's proofs are counted from their repository, where a withdrawal shows even before it is sent.
    const holds = kind === 'host' && signer !== atDesk && !proofUri?.startsWith(`at://${shown.host}/`)
    return holds || (kind === 'unavailable' && before.has(did)) ? [did] : []
  })
  // The first release also noted ticket holders here. They stay until the desk has been read.
  const vouched = [...new Set([...(desk?.readAt ? [] : before), ...verdicts.flat()])]
  if (!sameJson(vouched, door.vouched)) await changeDoor(store, shown.viewer, shown.uri, () => ({ vouched }))
}

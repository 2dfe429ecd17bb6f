import { putDiscreetRsvp, setDiscreetStanding } from '../../atproto/api/vault-api.ts'
import { addressOf, canonicalEventUri } from '../../domain/records/uris.ts'
import { discretionOf } from '../../domain/rsvp/discreet.ts'
import { readRsvp } from '../../domain/rsvp/rsvp.ts'
import { textOf } from '../../lib/json.ts'
import type { RecordUpdate } from '../../store/engine/next-row.ts'
import { updateOfDiscreet } from '../../store/rsvp/apply-discreet.ts'
import type { Network } from '../network.ts'
import { vaultAs } from '../session/vault.ts'
import type { Write } from './write.ts'

/** Sends to the Worker an answer that it is to hold or forget, or the host's decision on one. */
export async function commitDiscreet(network: Network, { uri, value, replaces, byHost }: Write): Promise<RecordUpdate> {
  const did = addressOf(uri).repo
  const answer = readRsvp(value)
  const eventUri = canonicalEventUri(answer?.subjectUri ?? replaces?.eventUri ?? '')
  const { rev, rsvp } = await (byHost
    ? setDiscreetStanding(vaultAs(network, addressOf(eventUri).repo), { eventUri, did, standing: value?.standing })
    : putDiscreetRsvp(vaultAs(network, did), {
        eventUri,
        status: answer?.status,
        eventCid: answer?.subjectCid,
        visibility: discretionOf(value ?? {}),
        createdAt: textOf(value?.createdAt),
      }))
  return rsvp ? updateOfDiscreet(rsvp, rev) : { uri, rev }
}

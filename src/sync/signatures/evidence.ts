import { networkEvidence } from '../../atproto/identity/evidence.ts'
import { type EvidenceReply, type Evidence, evidenceKey, type Question } from '../../domain/attest/evidence.ts'
import { addressOf } from '../../domain/records/uris.ts'
import { logged } from '../../lib/error-log.ts'
import type { Store } from '../../store/engine/database.ts'
import type { EvidenceRow } from '../../store/engine/signature-rows.ts'
import type { Network } from '../network.ts'

function answerOf(row: EvidenceRow | undefined): EvidenceReply {
  if (!row) return { status: 'unavailable' }
  return row.found ? { status: 'found', value: row.value, asOf: row.asOf } : { status: 'absent', asOf: row.asOf }
}

/** Only what the device has been told before, each answer with its date. */
export const storedEvidence =
  (store: Store): Evidence =>
  async (question) =>
    answerOf(await store.evidence.get(evidenceKey(question)))

/** Asks the network for whatever is older than `maxAge`, and falls back on the last answer if it does not reply. */
export function refreshedEvidence(network: Network, maxAge: number): Evidence {
  const { store, now } = network
  const asking = new Map<string, Promise<EvidenceReply>>()
  const refresh = async (question: Question, key: string): Promise<EvidenceReply> => {
    const [known, streamed] = await Promise.all([store.evidence.get(key), store.records.get(question.id)])
    // "No such record" is the one answer that goes out of date within moments, when a proof is on its way.
    if (known?.found && known.asOf > Math.max(now() - maxAge, streamed?.storedAt ?? 0)) return answerOf(known)
    const directory = await network.directory().catch(logged('read the network’s settings'))
    const answer = directory && (await networkEvidence(directory, now)(question))
    if (!answer || answer.status === 'unavailable') return answerOf(known)
    const found = answer.status === 'found'
    await store.evidence
      .put({ key, asOf: now(), found, value: found ? answer.value : known?.value })
      .catch(logged('store some evidence'))
    return answer
  }
  return (question) => {
    const key = evidenceKey(question)
    const answer = asking.get(key) ?? refresh(question, key)
    asking.set(key, answer)
    return answer
  }
}

/** Asks only about these accounts and their records. Of anyone else there is taken to be nothing. */
export const evidenceOnlyOf =
  (dids: string[], evidence: Evidence, now: number): Evidence =>
  async (question) => {
    const did = question.kind === 'record' ? addressOf(question.id).repo : question.id
    return dids.includes(did) ? evidence(question) : { status: 'absent', asOf: now }
  }

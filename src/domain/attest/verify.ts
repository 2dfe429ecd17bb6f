import { arrayOf, compact, type JsonObject, objectOf } from '../../lib/json.ts'
import { readInstant } from '../../lib/time/instants.ts'
import { BADGE_AWARD } from '../records/nsids.ts'
import { readFormerIssuers, readIssuers, type Subject, subjectOf } from './authority.ts'
import { checkSignature, type Flaw, type SignatureCheck } from './check-signature.ts'
import { recordCid } from './crypto/dag-cbor.ts'
import type { Evidence, EvidenceReply, Exhibit } from './evidence.ts'
import { recording } from './exhibits.ts'

/** Best first: a record gets the best that any of its signatures earns. docs/signatures.md explains each. */
const VERDICT_KINDS = [
  'host',
  'unavailable',
  'retired-key',
  'other',
  'self',
  'withdrawn',
  'altered',
  'unverifiable',
  'unsigned',
] as const
export type VerdictKind = (typeof VERDICT_KINDS)[number]

export type Reason = Flaw | 'unsigned' | 'signer-not-authority' | 'self-awarded' | 'recipient-mismatch'

export interface Finding extends Omit<SignatureCheck, 'flaw' | 'signer'> {
  kind: VerdictKind
  /** Absent only for `host`. */
  reason?: Reason
  /** Who is shown to have signed. */
  signer?: string
  /** Who the entry names, when nothing shows that they signed. */
  claimedSigner?: string
}

export interface Verdict extends Finding {
  subject?: Subject
  /** Worth a notice, but a signature outlives changes to the event or definition. */
  subjectChange?: 'edited' | 'deleted'
  /** One for each signature, in the record's order. */
  findings: Finding[]
  evidence: Exhibit[]
  /** The date of the oldest evidence. */
  asOf?: number
}

/** `repo` and `collection` are where the record was fetched from, never what it says of itself. */
export interface HeldRecord {
  repo: string
  collection: string
  record: JsonObject
}

/** Each can cost several requests, and the holder chooses how many there are. */
const MAX_SIGNATURES = 16

const FLAW_KINDS: Record<Flaw, VerdictKind> = {
  'bad-signature': 'altered',
  'proof-mismatch': 'altered',
  'proof-missing': 'withdrawn',
  'high-s': 'unverifiable',
  'key-not-found': 'unverifiable',
  'unsupported-key': 'unverifiable',
  malformed: 'unverifiable',
  unavailable: 'unavailable',
}

interface Trust {
  /** The host, the issuers they name, and those that the caller trusts. */
  authorities: (string | undefined)[]
  /** False when the host's list of issuers could not be read. */
  isComplete: boolean
  trusted: readonly string[]
  host: string | undefined
}

/** Those whom the event or definition names, and for an RSVP also those that it named when the RSVP was signed. */
function issuersFor(record: JsonObject, source: unknown): string[] {
  const signedAt = (record.$type === BADGE_AWARD ? undefined : readInstant(record.createdAt)) ?? Infinity
  return [
    ...readIssuers(source),
    ...readFormerIssuers(source).flatMap(({ did, until }) => (signedAt <= until ? did : [])),
  ]
}

/** What it means that this signer really did sign. */
function authorityOf(signer: string, { repo, record }: HeldRecord, trust: Trust): Pick<Finding, 'kind' | 'reason'> {
  const isAward = record.$type === BADGE_AWARD
  if (isAward && record.did != null && record.did !== repo) return { kind: 'altered', reason: 'recipient-mismatch' }
  if (!trust.authorities.includes(signer)) {
    if (!trust.isComplete && !(isAward && signer === repo)) return { kind: 'unavailable', reason: 'unavailable' }
    return { kind: signer === repo ? 'self' : 'other', reason: 'signer-not-authority' }
  }
  // Anyone can define a badge and name an issuer, so holding one's own proves nothing.
  const isOwn = isAward && (signer === repo || trust.host === repo) && !trust.trusted.includes(signer)
  return isOwn ? { kind: 'self', reason: 'self-awarded' } : { kind: 'host' }
}

function kindOfFlaw(flaw: Flaw, { format, proofReplaced }: SignatureCheck): VerdictKind {
  if (proofReplaced) return 'withdrawn'
  // The legacy format is a reconstruction, so a failure may be ours.
  return format === 'legacy' && flaw !== 'unavailable' ? 'unverifiable' : FLAW_KINDS[flaw]
}

function judge({ flaw, signer, ...details }: SignatureCheck, held: HeldRecord, trust: Trust): Finding {
  if (signer && (!flaw || details.retiredAt !== undefined)) {
    const authority = authorityOf(signer, held, trust)
    // Whoever holds a retired key can backdate, so it is never plainly valid.
    const isRetired = flaw && authority.kind === 'host'
    return { ...details, signer, ...(isRetired ? { kind: 'retired-key', reason: flaw } : authority) }
  }
  const reason = flaw ?? 'malformed'
  return compact({ ...details, kind: kindOfFlaw(reason, details), reason, claimedSigner: signer })
}

async function changeOf({ cid }: Subject, answer: EvidenceReply): Promise<Verdict['subjectChange']> {
  if (answer.status !== 'found') return answer.status === 'absent' ? 'deleted' : undefined
  const current = await recordCid(answer.value).catch(() => cid)
  return cid && current !== cid ? 'edited' : undefined
}

/** Who vouches for an RSVP or award. `trusted` DIDs count as the host. Bad input gives a verdict, not an error. */
export async function verifyRecord(
  held: HeldRecord,
  evidence: Evidence,
  trusted: readonly string[] = [],
): Promise<Verdict> {
  const { repo, collection, record } = held
  const subject = subjectOf(record)
  const entries = arrayOf(record.signatures ?? record.sigs).slice(0, MAX_SIGNATURES)
  const nothing = compact({ subject, findings: [], evidence: [] })
  if (record.$type !== collection) return { kind: 'unverifiable', reason: 'malformed', ...nothing }
  if (entries.length === 0) return { kind: 'unsigned', reason: 'unsigned', ...nothing }

  const { ask, exhibits } = recording(evidence)
  const [checks, source] = await Promise.all([
    Promise.all(entries.map((entry) => checkSignature(record, objectOf(entry), repo, ask))),
    subject && ask({ kind: 'record', id: subject.uri }),
  ])
  const trust: Trust = {
    authorities: [subject?.host, ...issuersFor(record, source?.status === 'found' && source.value), ...trusted],
    isComplete: source?.status !== 'unavailable',
    trusted,
    host: subject?.host,
  }
  const findings = checks.map((check) => judge(check, held, trust))
  const best = findings.reduce((a, b) => (VERDICT_KINDS.indexOf(b.kind) < VERDICT_KINDS.indexOf(a.kind) ? b : a))
  const used = await exhibits()
  const dates = used.flatMap((exhibit) => (exhibit.status === 'unavailable' ? [] : (exhibit.asOf ?? [])))
  return compact({
    ...best,
    subject,
    subjectChange: subject && source && (await changeOf(subject, source)),
    findings,
    evidence: used,
    asOf: dates.length ? Math.min(...dates) : undefined,
  })
}

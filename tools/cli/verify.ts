import { isValidDid } from '@atproto/syntax'
import { checkEmbeddedJson } from '../../src/domain/attest/embedded-json.ts'
import type { Evidence } from '../../src/domain/attest/evidence.ts'
import { type Finding, type HeldRecord, type Reason, verifyRecord } from '../../src/domain/attest/verify.ts'
import { parseRecordUri } from '../../src/domain/records/uris.ts'
import { objectOf } from '../../src/lib/json.ts'
import { writeInstant } from '../../src/lib/time/instants.ts'
import { type EvidenceOptions, evidenceFrom } from './evidence.ts'
import { readRecordInput } from './input.ts'

export interface VerifyOptions extends EvidenceOptions {
  repo?: string
  collection?: string
  trust?: string[]
  format?: 'embedded-json'
  json?: boolean
}

const EXPLANATIONS: Record<Reason, string> = {
  unsigned: 'it has no signatures',
  malformed: 'the record or its signature is malformed, or its $type is not its collection',
  'high-s': 'the signature is high-S, which the protocol forbids',
  'bad-signature': 'the signature does not match this record in this repository',
  'key-not-found': 'no DID document lists the key',
  'unsupported-key': 'the key is neither P-256 nor K-256',
  'proof-missing': 'the proof does not exist',
  'proof-mismatch': 'the proof does not match this record in this repository',
  'signer-not-authority': 'the signer is neither the host nor an issuer that the host names',
  'self-awarded': 'the holder awarded it to themselves',
  'recipient-mismatch': 'the award names someone else',
  unavailable: 'a server that holds the evidence did not answer',
}

function describe({ kind, reason, signer, retiredAt, proofReplaced }: Finding): string {
  if (!reason) return `Valid: signed by ${signer}`
  if (kind === 'retired-key' && retiredAt !== undefined) {
    return `Not valid: signed with a key that ${signer} retired at ${writeInstant(retiredAt)}`
  }
  if (proofReplaced) return 'Not valid: the proof was withdrawn, and another has taken its place'
  const opening = kind === 'unavailable' || kind === 'unverifiable' ? 'Could not be verified' : 'Not valid'
  return `${opening}: ${EXPLANATIONS[reason]}${signer ? ` (signed by ${signer})` : ''}`
}

async function fetchHeld(uri: string, options: VerifyOptions, evidence: Evidence): Promise<HeldRecord> {
  if (options.repo || options.collection) throw new Error('An at:// URI already names its repository and collection')
  const address = parseRecordUri(uri)
  if (!address || !isValidDid(address.repo)) throw new Error(`Expected at://<DID>/<collection>/<key>, not "${uri}"`)
  const answer = await evidence({ kind: 'record', id: uri })
  if (answer.status === 'absent') throw new Error(`There is no record at ${uri}`)
  if (answer.status === 'unavailable') throw new Error(`Cannot fetch ${uri}: its directory or PDS did not give it`)
  return { ...address, record: objectOf(answer.value) }
}

async function readHeld(file: string, { repo, collection }: VerifyOptions): Promise<HeldRecord> {
  if (!repo || !collection) throw new Error('A file needs --repo and --collection: a signature holds in one place only')
  return { repo, collection, record: await readRecordInput(file) }
}

/** The format binds no repository, so the author at least must be the holder. */
async function verifyEmbedded({ repo, record }: HeldRecord, evidence: Evidence, trusted: string[]): Promise<Finding> {
  if (record.signature == null) return { kind: 'unsigned', reason: 'unsigned' }
  const { flaw, signer = '' } = await checkEmbeddedJson(record, evidence)
  if (flaw) return { kind: flaw === 'unavailable' ? flaw : 'unverifiable', reason: flaw }
  if ([repo, ...trusted].includes(signer)) return { kind: 'host', signer }
  return { kind: 'other', reason: 'signer-not-authority', signer }
}

/** `muster verify`. The verdict goes to standard output whether it is yes or no. */
export async function printVerdict(source: string, options: VerifyOptions): Promise<void> {
  const evidence = await evidenceFrom(options)
  const held = source.startsWith('at://') ? await fetchHeld(source, options, evidence) : await readHeld(source, options)
  const finding = await (options.format ? verifyEmbedded : verifyRecord)(held, evidence, options.trust ?? [])
  const { kind, reason, signer } = finding
  const valid = kind === 'host'
  console.log(options.json ? JSON.stringify({ valid, verdict: kind, reason, signer }) : describe(finding))
  if (!valid) process.exitCode = 1
}

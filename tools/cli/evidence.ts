import { networkEvidence } from '../../src/atproto/identity/evidence.ts'
import type { Evidence } from '../../src/domain/attest/evidence.ts'
import { fixedEvidence } from '../../src/domain/attest/exhibits.ts'
import { isObject, type JsonObject, objectOf } from '../../src/lib/json.ts'
import { readJsonInput } from './input.ts'

const PUBLIC_DIRECTORY = 'https://plc.directory'

export interface EvidenceOptions {
  evidence?: string
  plc?: string
}

async function readEvidenceFile(file: string): Promise<Evidence> {
  const content = objectOf(await readJsonInput(file))
  const section = (name: string): JsonObject => {
    const value = content[name] ?? {}
    if (!isObject(value)) throw new Error(`"${name}" in ${file} must be an object`)
    return value
  }
  if (!content.didDocuments && !content.proofRecords && !content.plcAuditLogs) {
    throw new Error(`${file} is not evidence: it has no "didDocuments", "proofRecords" or "plcAuditLogs"`)
  }
  return fixedEvidence({
    didDocument: section('didDocuments'),
    auditLog: section('plcAuditLogs'),
    record: { ...section('records'), ...section('proofRecords') },
  })
}

/** The evidence file if one is named, else the network. Only a directory on plain HTTP allows a PDS on it. */
export async function evidenceFrom({ evidence, plc = PUBLIC_DIRECTORY }: EvidenceOptions): Promise<Evidence> {
  if (evidence) return readEvidenceFile(evidence)
  return networkEvidence({ plcUrl: plc, fetch, allowHttp: plc.startsWith('http:') }, Date.now)
}

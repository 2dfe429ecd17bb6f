export interface Question {
  kind: 'didDocument' | 'auditLog' | 'record'
  /** A DID, or a record's AT URI. */
  id: string
}

/** `absent` means that the owner says there is none. `asOf` is when the network gave this answer. */
export type EvidenceReply =
  { status: 'found'; value: unknown; asOf?: number } | { status: 'absent'; asOf?: number } | { status: 'unavailable' }

/** All that verification knows of the world. Failure is the answer `unavailable`, never a rejection. */
export type Evidence = (question: Question) => Promise<EvidenceReply>

export type Exhibit = Question & EvidenceReply

export const evidenceKey = ({ kind, id }: Question): string => `${kind} ${id}`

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

/** Asks each question once, so that one verdict rests on one view of the world, and keeps the answers. */
export function recording(evidence: Evidence): { ask: Evidence; exhibits: () => Promise<Exhibit[]> } {
  const asked = new Map<string, Promise<Exhibit>>()
  return {
    ask(question) {
      const key = `${question.kind} ${question.id}`
      const exhibit = asked.get(key) ?? evidence(question).then((answer) => ({ ...question, ...answer }))
      asked.set(key, exhibit)
      return exhibit
    },
    exhibits: () => Promise.all(asked.values()),
  }
}

/** Evidence held in full, by kind and id. What it does not list does not exist. */
export function fixedEvidence(known: Partial<Record<Question['kind'], Record<string, unknown>>>): Evidence {
  return async ({ kind, id }) => {
    const value = Object.hasOwn(known[kind] ?? {}, id) ? known[kind]?.[id] : undefined
    return value == null ? { status: 'absent' } : { status: 'found', value }
  }
}

export const evidenceKey = ({ kind, id }: Question): string => `${kind} ${id}`

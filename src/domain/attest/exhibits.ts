import { type Evidence, evidenceKey, type Exhibit, type Question } from './evidence.ts'

/** Asks each question once, so that one verdict rests on one view of the world, and keeps the answers. */
export function recording(evidence: Evidence): { ask: Evidence; exhibits: () => Promise<Exhibit[]> } {
  const asked = new Map<string, Promise<Exhibit>>()
  return {
    ask(question) {
      const key = evidenceKey(question)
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

import type { Decision } from '../../src/domain/admission/decision.ts'
import { decisionsDue, releasesDue } from '../../src/domain/admission/decide.ts'
import { readTerms } from '../../src/domain/admission/terms.ts'
import { readIssuers } from '../../src/domain/attest/authority.ts'
import { isCalledOff, isOver, readEvent } from '../../src/domain/event/event.ts'
import { type EventHead, readEventHeads } from '../catalog/admissions.ts'
import { rowOfDecision } from './entries.ts'
import { type Databases, readLists } from './guest-lists.ts'
import { clearDue, type DueRound, readDue } from './rounds-due.ts'
import { openDesk, storeEntries } from './stored-desks.ts'

/** It sets terms and is still to happen, and the index has all of it. */
function takesDecisions({ record, isIncomplete }: EventHead, now: number): boolean {
  const event = readEvent(record?.value)
  if (!record || !event || isIncomplete || !readTerms(record.value)) return false
  return !isOver(event, now) && !isCalledOff(event.status)
}

/** Which of this server's DIDs the event lets give its places now. */
export const deciderOf = (head: EventHead, issuers: string[], now: number): string | undefined =>
  takesDecisions(head, now) ? readIssuers(head.record?.value).find((did) => issuers.includes(did)) : undefined

export interface Rounds {
  decisions: Decision[]
  /** How many events were due. */
  due: number
}

/** Stores the decisions due at up to `limit` events from each database. A round that is cut short is run again. */
export async function runRounds(databases: Databases, issuers: string[], limit: number): Promise<Rounds> {
  const { db, ledger } = databases
  const [inIndex, inLedger] = await Promise.all([readDue(db, limit), readDue(ledger, limit)])
  const heads = await readEventHeads(
    db,
    [...inIndex, ...inLedger].map(({ eventUri }) => eventUri),
  )
  const now = Date.now()
  const ours = heads.flatMap((head) => {
    const named = deciderOf(head, issuers, now)
    const by = named ?? issuers[0]
    // Giving a place takes the host's consent. Writing down that a guest has given one up does not.
    return by && takesDecisions(head, now) ? { ...head, by, decide: named ? decisionsDue : releasesDue } : []
  })
  const lists = await readLists(databases, ours, { checksSettled: true })
  // Half of a batch of answers would not be the first to arrive.
  const waiting = ours.filter(({ uri }) => !lists.get(uri)?.isSettled).map(({ uri }) => uri)
  const rounds = ours.flatMap(({ uri, by, decide }) => {
    const list = lists.get(uri)
    const decisions = list?.isSettled ? decide(list.event, list.candidates, { by, now }) : []
    return decisions.length ? { uri, by, decisions } : []
  })
  const clear = (due: DueRound[]) => {
    const done = due.filter(({ eventUri }) => !waiting.includes(eventUri))
    return done.length ? [clearDue(done)] : []
  }
  await ledger.batch([
    ...rounds.flatMap(({ uri, by, decisions }) => [
      openDesk(uri),
      ...storeEntries(
        uri,
        decisions.map((decision) => rowOfDecision(decision, by)),
        Date.now(),
      ),
    ]),
    ...clear(inLedger),
  ])
  await db.batch(clear(inIndex))
  return { decisions: rounds.flatMap(({ decisions }) => decisions), due: heads.length }
}

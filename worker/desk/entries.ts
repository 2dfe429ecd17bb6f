// An entry as the API has it, and as a row.
import type { DeskEntry } from '../../src/atproto/api/desk-api.ts'
import { type Decision, readDecision, writeDecision } from '../../src/domain/admission/decision.ts'
import { type Reply, writeReply } from '../../src/domain/admission/reply.ts'
import type { JsonObject } from '../../src/lib/json.ts'
import { writeInstant } from '../../src/lib/time/instants.ts'

export interface NewRow {
  guest: string
  kind: DeskEntry['kind']
  slot: string
  at: number
  body: string
}

export interface EntryRow extends NewRow {
  desk: string
  heardAt: number
}

export const SEALED_PREFIX = 'sealed:'

export const isSealedDesk = (desk: string): boolean => desk.startsWith(SEALED_PREFIX)

/** Of the decisions that the database makes from tickets. It does not know the issuer's DID, so they have no `by`. */
export const TICKET_SLOT = 'ticket'

const bodyOf = ({ event: _event, guest: _guest, at: _at, ...rest }: JsonObject): string => JSON.stringify(rest)

export function rowOfDecision(decision: Decision, issuer: string): NewRow {
  const { guest, by, basis, at } = decision
  const slot = by === issuer && basis === 'ticket' ? TICKET_SLOT : `${by} ${basis ?? ''}`
  return { guest, kind: 'decision', slot, at, body: bodyOf(writeDecision(decision)) }
}

export const rowOfReply = (reply: Reply): NewRow => ({
  guest: reply.guest,
  kind: 'reply',
  slot: '',
  at: reply.at,
  body: bodyOf(writeReply(reply)),
})

const valueOf = ({ desk, guest, kind, at, body }: EntryRow, issuer: string): JsonObject => ({
  event: desk,
  guest,
  ...(kind === 'decision' && { by: issuer }),
  ...(JSON.parse(body) as JsonObject),
  at: writeInstant(at),
})

export function entryOf(row: EntryRow, issuer: string): DeskEntry {
  const { desk, kind, guest, slot, at, body } = row
  const heardAt = writeInstant(row.heardAt)
  return isSealedDesk(desk)
    ? { kind, guest, ciphertext: body, slot: slot || undefined, at: writeInstant(at), heardAt }
    : { kind, guest, value: valueOf(row, issuer), heardAt }
}

export function decisionOf(row: EntryRow, issuer: string): Decision | undefined {
  const decision = readDecision(valueOf(row, issuer))
  return decision && { ...decision, heardAt: row.heardAt }
}

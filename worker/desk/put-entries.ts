import { isValidDid } from '@atproto/syntax'
import type { DeskEntry } from '../../src/atproto/api/desk-api.ts'
import { readDecision } from '../../src/domain/admission/decision.ts'
import { readReply } from '../../src/domain/admission/reply.ts'
import { utf8 } from '../../src/domain/attest/crypto/encoding.ts'
import { type Action, roleCan } from '../../src/domain/event/permissions.ts'
import { calendar } from '../../src/domain/generated/community.ts'
import { canonicalEventUri, parseRecordUri, repoOf } from '../../src/domain/records/uris.ts'
import { readInstant } from '../../src/lib/time/instants.ts'
import { requireCaller } from '../access/caller.ts'
import { ApiError, badParameter } from '../api/errors.ts'
import { signedInMethod } from '../api/method.ts'
import type { Context } from '../context.ts'
import { issuerDidOf } from '../issuer/dids.ts'
import { alertNotifier } from '../push/alert.ts'
import { sealedRoleOf, type Visit, visitTo } from './address.ts'
import { isErasedName } from './candidates.ts'
import { type EntryRow, entryOf, type NewRow, rowOfDecision, rowOfReply } from './entries.ts'
import { isAllowed } from './is-allowed.ts'
import { markDue } from './rounds-due.ts'
import {
  countOtherReplies,
  entriesInSlotsOf,
  openDesk,
  readDeskHeads,
  storeEntries,
  storeStaff,
} from './stored-desks.ts'
import { wakeUsher } from './wake.ts'

/** Room for 100 of the longest ciphertexts. */
export const MAX_ENTRIES_BYTES = 2_500_000
const MAX_REPLY_BYTES = 18_000
const MAX_REPLIES = 1000

/** `needs` is what it takes to leave the entry, if more than being a guest. Only the owner may `edit`. */
type Checked = NewRow & { needs?: Extract<Action, 'manageGuests' | 'edit'> }

type Complain = (problem: string) => ApiError

function checkOpen(entry: DeskEntry, { desk, name }: Visit, issuer: string, bad: Complain): Checked {
  const { kind, guest, value } = entry
  const read = kind === 'decision' ? readDecision(value) : readReply(value)
  if (!read)
    throw bad(`is not a ${kind} with "event", "guest"${kind === 'decision' ? ', "outcome", "by"' : ''} and "at"`)
  if (!parseRecordUri(read.event) || canonicalEventUri(read.event) !== desk) throw bad('is about another event')
  if (read.guest !== guest) throw bad('names two different guests')
  if (!isValidDid(guest) && !isErasedName(guest)) throw bad('has a "guest" that is not a DID')
  if ('outcome' in read) {
    if (!isValidDid(read.by)) throw bad('has a "by" that is not a DID')
    return {
      ...rowOfDecision(read, issuer),
      needs: read.by === name && read.basis !== 'ticket' ? 'manageGuests' : 'edit',
    }
  }
  const row = rowOfReply(read)
  if (utf8(row.body).length > MAX_REPLY_BYTES) throw bad(`is over ${MAX_REPLY_BYTES} bytes`)
  return { ...row, needs: guest === name ? undefined : 'edit' }
}

function checkSealed(entry: DeskEntry, { name }: Visit, bad: Complain): Checked {
  const { kind, guest, slot = '', ciphertext: body, value } = entry
  const at = readInstant(entry.at)
  if (!body || at === undefined) throw bad('needs "ciphertext" and "at" at a sealed desk')
  if (value || guest.startsWith('did:')) throw bad('must have no "value" and no DID at a sealed desk')
  if (kind === 'decision') return { guest, kind, slot, at, body, needs: 'manageGuests' }
  // One slot, so that a guest cannot fill the desk.
  return { guest, kind, slot: '', at, body, needs: guest === name ? undefined : 'edit' }
}

async function mayDo(c: Context, visit: Visit, action: NonNullable<Checked['needs']>): Promise<boolean> {
  const { desk, name, sealed } = visit
  if (sealed) return roleCan(sealedRoleOf(visit, (await readDeskHeads(c.var.ledger, [desk]))(desk)), action)
  return action === 'edit' ? name === repoOf(desk) : isAllowed(c, name, action, desk)
}

const REFUSALS = {
  edit: "Only the event's owner may leave another person's entry, a ticket's decision or the staff",
  manageGuests: "Only the event's hosts may leave a decision",
}

export const putDeskEntries = signedInMethod(
  calendar.putDeskEntries.main,
  requireCaller,
  async (c, { entries, staff, ...address }, caller) => {
    const { ledger } = c.var
    const [visit, issuer] = await Promise.all([visitTo(c, address, caller), issuerDidOf(c)])
    const { desk, sealed } = visit
    if (staff && !sealed) throw badParameter('staff', 'is only for a sealed desk. An open event has "hosts"')
    const rows = entries.map((entry, i) => {
      const bad: Complain = (problem) => badParameter(`entries[${i}]`, problem)
      return sealed ? checkSealed(entry, visit, bad) : checkOpen(entry, visit, issuer, bad)
    })
    const needed = new Set([staff && 'edit', ...rows.map(({ needs }) => needs)])
    for (const action of ['edit', 'manageGuests'] as const) {
      if (needed.has(action) && !(await mayDo(c, visit, action)))
        throw new ApiError(403, 'NotTheHost', REFUSALS[action])
    }
    const hasOwnReply = !sealed && rows.some(({ needs }) => !needs)
    if (hasOwnReply && (await countOtherReplies(ledger, caller, desk)) >= MAX_REPLIES) {
      throw new ApiError(400, 'TooManyEntries', `An account can have replies at ${MAX_REPLIES} desks`)
    }
    if (!rows.length && !staff) return { entries: [] }

    const results = await ledger.batch<EntryRow[]>([
      openDesk(desk),
      ...(staff ? [storeStaff(desk, staff)] : []),
      ...storeEntries(desk, rows, Date.now()),
      ...(sealed ? [] : [markDue([desk])]),
      entriesInSlotsOf(desk, rows),
    ])
    if (!sealed) {
      const accounts = rows.filter(({ kind }) => kind === 'decision').map(({ guest }) => guest)
      await Promise.all([wakeUsher(c.env), alertNotifier(c.env, { accounts, eventUris: [] })])
    }
    return { entries: (results.at(-1) ?? []).map((row) => entryOf(row, issuer)) }
  },
)

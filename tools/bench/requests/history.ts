import { TID } from '@atproto/common-web'
import { EVENT, RSVP } from '../../../src/domain/records/nsids.ts'
import { DAY, writeInstant } from '../../../src/lib/time/instants.ts'
import type { SandboxAccount } from '../../sandbox/index.ts'

export const HISTORY = { past: 540, coming: 20 }
/** How many index requests it may take to sync that. */
export const MAX_FIRST_SYNC = 30

/** Has a guest go to one of a host's events each day. "Day -1" is the latest of the past, and "Day 1" the next. */
export async function writeHistory(host: SandboxAccount, guest: SandboxAccount, { past, coming } = HISTORY) {
  const now = Date.now()
  const days = Array.from({ length: past + coming }, (_, i) => (i < past ? i - past : i - past + 1))
  const createdAt = writeInstant(now)
  const events = await host.createMany(
    days.map((day) => ({
      collection: EVENT,
      rkey: TID.nextStr(),
      // A day further off, so that none is under way or only just over.
      record: { name: `Day ${day}`, startsAt: writeInstant(now + (day + Math.sign(day)) * DAY), createdAt },
    })),
  )
  await guest.createMany(
    events.map((subject) => ({
      collection: RSVP,
      rkey: TID.nextStr(),
      record: { subject, status: `${RSVP}#going`, createdAt },
    })),
  )
  return events.map(({ uri }) => uri)
}

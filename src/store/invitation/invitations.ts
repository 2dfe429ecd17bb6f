import { can } from '../../domain/event/permissions.ts'
import { invitationsTo } from '../../domain/invitation/declarations.ts'
import { type GuestInvitation, invitationUri, readInvitation } from '../../domain/invitation/invitation.ts'
import { INVITATION } from '../../domain/records/nsids.ts'
import { addressOf } from '../../domain/records/uris.ts'
import { writeInstant } from '../../lib/time/instants.ts'
import { Store } from '../engine/database.ts'
import { ingest } from '../engine/ingest.ts'
import type { Intent, RecordIntent } from '../engine/intents.ts'
import type { RecordUpdate } from '../engine/next-row.ts'
import { isLive } from '../engine/records.ts'
import type { RecordRow } from '../engine/rows.ts'
import type { ShownEvent } from '../event/shown-event.ts'
import { inBatches } from '../outbox/batches.ts'
import { intentsOf } from '../outbox/outbox.ts'
import { queueRecords } from '../outbox/queue-records.ts'
import { overlayRecords } from '../outbox/shown-records.ts'
import { writeWithEviction } from '../quota/quota.ts'

const isInvitationChange = (intent: Intent): intent is RecordIntent =>
  intent.kind === 'record' && addressOf(intent.uri).collection === INVITATION

async function overlaid(store: Store, account: string, rows: RecordRow[]) {
  const intents = (await intentsOf(store, account)).filter(isInvitationChange)
  return overlayRecords(rows, intents).map(({ uri, value, delivery }) => ({ ...readInvitation(uri, value), delivery }))
}

const receivedRows = (store: Store, account: string): Promise<RecordRow[]> =>
  store.records
    .where({ collection: INVITATION })
    .filter(({ recipient }) => recipient === account)
    .toArray()

const sentRows = (store: Store, account: string, eventUri: string): Promise<RecordRow[]> =>
  store.records
    .where('[eventUri+did]')
    .equals([invitationsTo(eventUri), account])
    .toArray()

export const hasInvitations = async (store: Store, account: string): Promise<boolean> =>
  (await receivedRows(store, account)).some(isLive)

export const invitationsFor = async (store: Store, account: string): Promise<GuestInvitation[]> =>
  (await overlaid(store, account, await receivedRows(store, account))).filter(({ invitee }) => invitee === account)

/** Those that the account has sent for an event, or is to. */
export const invitationsBy = async (store: Store, account: string, eventUri: string) =>
  (await overlaid(store, account, await sentRows(store, account, eventUri))).filter(
    (each) => each.inviter === account && each.eventUri === eventUri,
  )

export const updateOfInvitation = (invitation: GuestInvitation, rev: string): RecordUpdate => ({
  uri: invitationUri(invitation),
  rev,
  // Nothing pins an invitation, so its time can stand for its CID.
  record: { cid: invitation.createdAt, value: { ...invitation } },
})

/** Applies all that an account has received or, with `eventUri`, all that it has sent for that event. */
export function applyInvitations(
  store: Store,
  { account, eventUri }: { account: string; eventUri?: string },
  { rev, invitations }: { rev: string; invitations: GuestInvitation[] },
  now: number,
): Promise<void> {
  return store.write(['records'], async () => {
    if (!(await store.accounts.get(account))) return
    const listed = new Set(invitations.map(invitationUri))
    const held = await (eventUri ? sentRows(store, account, eventUri) : receivedRows(store, account))
    await store.records.bulkDelete(held.flatMap((row) => (listed.has(row.uri) || row.rev > rev ? [] : row.uri)))
    await ingest(
      store,
      invitations.map((each) => updateOfInvitation(each, rev)),
      'pds',
      now,
    )
  })
}

/** The Worker would learn who is asked to a private event, and could not give them its key. So that has only its link. */
export const takesInvitations = (shown: ShownEvent): boolean => shown.event.sealed !== 'link'

/** Queues invitations for those who have none yet, and gives their number. */
export function invite(store: Store, shown: ShownEvent, dids: string[], now: number): Promise<number> {
  const { viewer: inviter, uri: eventUri, event } = shown
  if (!can(inviter, 'announce', shown) || !takesInvitations(shown))
    throw new RangeError('Nobody can be invited to this event')
  return writeWithEviction(store, ['outbox'], () =>
    inBatches(store, async () => {
      const invited = new Set((await invitationsBy(store, inviter, eventUri)).map(({ invitee }) => invitee))
      const changes = [...new Set(dids)]
        .filter((did) => !invited.has(did) && !can(did, 'host', shown))
        .map((invitee) => ({ eventUri, inviter, invitee, createdAt: writeInstant(now) }))
        .map((value) => ({ uri: invitationUri(value), value, eventUri, title: event.name }))
      await queueRecords(store, inviter, changes, now)
      return changes.length
    }),
  )
}

/** An inviter takes it back, and an invitee dismisses it. */
export function dropInvitation(
  store: Store,
  account: string,
  invitation: GuestInvitation,
  title: string,
  now: number,
): Promise<void> {
  const change = {
    uri: invitationUri(invitation),
    base: { ...invitation },
    value: null,
    eventUri: invitation.eventUri,
    title,
  }
  return queueRecords(store, account, [change], now)
}

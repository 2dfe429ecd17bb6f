// What is not one record at one address in the repository has a courier. Repeating a delivery changes nothing, but
// for a report, which may then arrive twice.
import { deleteInvitations, putInvitations } from '../../atproto/api/invitations-api.ts'
import { getLatestCommit, listRecords } from '../../atproto/repo/repo.ts'
import { applyWrites } from '../../atproto/repo/writes.ts'
import { createReport } from '../../atproto/social/labeler.ts'
import { readInvitation } from '../../domain/invitation/invitation.ts'
import { newRecordKey } from '../../domain/records/keys.ts'
import { BLOCK, DECISION, FOLLOW, INVITATION, REPLY, REPORT } from '../../domain/records/nsids.ts'
import { addressOf } from '../../domain/records/uris.ts'
import { sealOf } from '../../domain/sealed/seal.ts'
import { rowsAbout } from '../../store/account/access.ts'
import type { Intent, RecordIntent } from '../../store/engine/intents.ts'
import type { RecordUpdate } from '../../store/engine/next-row.ts'
import { updateOfInvitation } from '../../store/invitation/invitations.ts'
import { eventRow } from '../../store/outbox/overlay.ts'
import { confirmRelation } from '../../store/people/relations.ts'
import { vaultAs } from '../session/vault.ts'
import { commitToDesks } from './commit-desk.ts'
import { refusal, StuckError } from './failures.ts'
import type { Sending } from './write.ts'

type Courier = (sending: Sending, account: string, intents: RecordIntent[]) => Promise<RecordUpdate[]>

const toDesks: Courier = ({ network }, account, intents) => commitToDesks(network, account, intents)

const toInvitees: Courier = async ({ network }, account, intents) => {
  const updates: RecordUpdate[] = []
  for (const [eventUri, group] of Map.groupBy(intents, (intent) => intent.eventUri ?? '')) {
    const put = group.flatMap(({ uri, value }) => (value ? readInvitation(uri, value) : []))
    const dropped = group.filter(({ value }) => !value)
    if (put.length) {
      // It may have been made private while this waited.
      if (sealOf(eventRow(await rowsAbout(network.store, eventUri, account))?.value)?.audience === 'link')
        throw refusal('audienceChanged', eventUri)
      const { rev } = await putInvitations(vaultAs(network, account), {
        eventUri,
        invitees: put.map(({ invitee }) => invitee),
      })
      updates.push(...put.map((invitation) => updateOfInvitation(invitation, rev)))
    }
    if (dropped.length) {
      const invitees = dropped.map(({ seen }) => String(seen?.[0]?.invitee))
      const { rev } = await deleteInvitations(vaultAs(network, account), { eventUri, invitees })
      updates.push(...dropped.map(({ uri }) => ({ uri, rev })))
    }
  }
  return updates
}

/** Leaves the repository saying it once, or not at all, whichever app wrote the records that are there. */
const toSocialGraph: Courier = async ({ network, pds }, repo, intents) => {
  for (const { uri, value } of intents) {
    const { collection, rkey: other } = addressOf(uri)
    const head = await getLatestCommit(pds, repo)
    const held = (await listRecords(pds, repo, collection)).filter((record) => record.value.subject === other)
    const additions = value && !held.length ? [{ repo, collection, rkey: newRecordKey(), value, exists: false }] : []
    const operations = value ? additions : held.map((record) => ({ ...addressOf(record.uri), value, exists: true }))
    const { rev = head.rev } = operations.length ? await applyWrites(pds, repo, operations, head.cid) : {}
    await confirmRelation(network.store, uri, !!value, rev)
  }
  return []
}

const toModerators: Courier = async ({ network, pds }, _account, intents) => {
  const { reportService } = await network.config()
  for (const { value } of intents) if (value) await createReport(pds, value, reportService)
  return []
}

const COURIERS: Partial<Record<string, Courier>> = {
  [DECISION]: toDesks,
  [REPLY]: toDesks,
  [INVITATION]: toInvitees,
  [FOLLOW]: toSocialGraph,
  [BLOCK]: toSocialGraph,
  [REPORT]: toModerators,
}

/** Gives what is now held, or undefined if the intents are not for one courier. */
export async function sendByCourier(
  sending: Sending,
  account: string,
  attempted: Intent[],
): Promise<RecordUpdate[] | undefined> {
  const intents = attempted.filter((intent) => intent.kind === 'record')
  const [courier, ...others] = new Set(intents.map(({ uri }) => COURIERS[addressOf(uri).collection]))
  if (!courier || others.length || intents.length < attempted.length) return undefined
  // A desk keeps the later of two versions. Anywhere else, what comes from an export could undo a later choice.
  if (courier !== toDesks && intents.some(({ maybeSent }) => maybeSent?.restored))
    throw new StuckError({ kind: 'maybeUndone', restored: true })
  return courier(sending, account, intents)
}

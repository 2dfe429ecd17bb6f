import { mergeEvent } from '../../domain/editing/merge.ts'
import { parentOf } from '../../domain/event/event.ts'
import { newRecordKey } from '../../domain/records/keys.ts'
import { addressOf } from '../../domain/records/uris.ts'
import { type JsonObject, sameJson } from '../../lib/json.ts'
import type { Store } from '../engine/database.ts'
import type { DeleteIntent, Intent } from '../engine/intents.ts'
import { exists } from '../engine/records.ts'
import { inBatches } from '../outbox/batches.ts'
import { intentsFor, isCreate, isEdit } from '../outbox/outbox.ts'
import { eventRow, overlayEvent } from '../outbox/overlay.ts'
import { writeWithEviction } from '../quota/quota.ts'
import { copiesOfEvent } from './event-rows.ts'
import { ownEvents } from './own-events.ts'
import { showEvent } from './shown-event.ts'

/** The event as it was confirmed, and as each unsent edit left it, since any of those may have landed. */
function versionsSeen(confirmed: JsonObject | undefined, edits: Intent[]): JsonObject[] {
  const saves = edits.filter((edit) => edit.kind === 'save')
  const overlaid = [confirmed, ...edits.map((_, i) => overlayEvent(confirmed, edits.slice(0, i + 1)))]
  // Where an unsent edit clashes with another device's, the page shows only this device's.
  const hidesTheirs = saves.some(
    ({ base, value }, i) => base && overlaid[i] && mergeEvent(base, value, overlaid[i]).conflicts.length,
  )
  const own = saves.flatMap(({ base, firstSent, value }) => [base, firstSent, value])
  const versions = [...(hidesTheirs ? [] : overlaid), ...own].filter((version) => version !== undefined)
  return versions.filter((version, i) => versions.findIndex((other) => sameJson(other, version)) === i)
}

/** One that was never sent just goes. Gives the event as it was shown. */
async function queueDeletion(
  store: Store,
  account: string,
  eventUri: string,
  now: number,
  part?: DeleteIntent['part'],
) {
  const shown = await showEvent(store, eventUri, account)
  const intents = await intentsFor(store, account, eventUri)
  const row = eventRow(await copiesOfEvent(store, eventUri))
  await store.outbox.bulkDelete(intents.map(({ id }) => id))
  await store.drafts.delete([account, eventUri])
  if (!shown || intents.some((intent) => isCreate(intent) && !intent.attempts && !exists(row))) return shown

  const queued = { account, eventUri, title: shown.event.name, queuedAt: now, attempts: 0 }
  const seen = shown.locked ? undefined : versionsSeen(row?.value, intents.filter(isEdit))
  await store.outbox.add({ ...queued, kind: 'delete', displaced: intents, seen, part })
  // It has nothing to go by, since it is sent only once the event has gone.
  if (shown.answer.status || shown.answer.delivery)
    await store.outbox.add({ ...queued, kind: 'answer', status: null, rkey: newRecordKey() })
  return shown
}

/** Queues the deletion of the account's own event, of its own answer, and of a conference's talks. */
export function deleteEvent(
  store: Store,
  account: string,
  eventUri: string,
  now: number,
  part?: DeleteIntent['part'],
): Promise<void> {
  return writeWithEviction(store, ['outbox', 'drafts'], async () => {
    if (!(await queueDeletion(store, account, eventUri, now, part))?.event.conference) return
    await inBatches(store, async () => {
      for (const talk of await ownEvents(store, account))
        if (parentOf(talk.base) === eventUri) await queueDeletion(store, account, talk.eventUri, now)
    })
  })
}

/** For an event whose key is lost. `title` names it among the unsent changes, since its name cannot be read. */
export function deleteLockedEvent(store: Store, eventUri: string, title: string, now: number): Promise<void> {
  const account = addressOf(eventUri).repo
  return writeWithEviction(store, ['outbox'], async () => {
    await store.outbox.add({ account, eventUri, title, queuedAt: now, attempts: 0, kind: 'delete', displaced: [] })
  })
}

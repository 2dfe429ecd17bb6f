import type { TFunction } from 'i18next'
import { resolveHandle } from '../../atproto/identity.ts'
import type { DraftProblem } from '../../core/editing/draft.ts'
import { blankEvent, writeEvent } from '../../core/editing/write-event.ts'
import { type JsonObject, sameJson } from '../../core/json.ts'
import { SECOND } from '../../core/time/instants.ts'
import { saveEvent } from '../../store/commands/save-event.ts'
import { device } from '../../store/device.ts'
import { ownEvents } from '../../store/own-events.ts'
import { findPerson } from '../../store/people.ts'
import { keep } from '../../store/room.ts'
import type { DraftRow } from '../../store/rows.ts'
import { statusLabels } from '../event/index.ts'

/** Saving does not wait long for a mention: unresolved, it is still readable text. */
const MENTION_TIMEOUT = 2 * SECOND

function write(draft: DraftRow, t: TFunction, facets: JsonObject[] = []) {
  return writeEvent(draft.base ?? blankEvent(Date.now(), location.origin), draft, { labels: statusLabels(t), facets })
}

export const problemsOf = (draft: DraftRow, t: TFunction): DraftProblem[] => write(draft, t).problems

async function didOf(handle: string): Promise<string | undefined> {
  const briefly = (url: string) => fetch(url, { signal: AbortSignal.timeout(MENTION_TIMEOUT) })
  const known = await findPerson(device, handle.toLowerCase())
  return known?.did ?? resolveHandle({ origin: location.origin, fetch: briefly }, handle).catch(() => undefined)
}

async function facetsOf({ before, after, base }: DraftRow): Promise<JsonObject[]> {
  // Spares the large library when the text cannot hold a mention, tag or link.
  if (after.description === before.description || !/[@#]|\w\.\w/.test(after.description)) return []
  const { detectFacets } = await import('../../core/editing/facets.ts')
  return detectFacets(after.description, base ?? {}, didOf)
}

/** A draft that is open in two tabs can be published from both. */
async function publishedAlready(account: string, record: JsonObject): Promise<string | undefined> {
  const events = await ownEvents(device, account)
  return events.find(({ base }) => sameJson({ ...base, createdAt: record.createdAt }, record))?.eventUri
}

/** Turns a draft with no problems into an intent, in one step, and gives the event's URI. */
export async function publish(draft: DraftRow, t: TFunction): Promise<string> {
  const { account, key, base } = draft
  const { record } = write(draft, t, await facetsOf(draft))
  return keep(device, async () => {
    await device.drafts.delete([account, key])
    const twin = key === 'new' ? await publishedAlready(account, record) : undefined
    return twin ?? saveEvent(device, { account, value: record, editing: base && { eventUri: key, base } }, Date.now())
  })
}

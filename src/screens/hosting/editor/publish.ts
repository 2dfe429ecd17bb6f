import type { TFunction } from 'i18next'
import { ownDid } from '../../../atproto/api/worker-identity.ts'
import type { DraftProblem } from '../../../domain/editing/draft.ts'
import { blankEvent, writeEvent, type WritingContext } from '../../../domain/editing/write-event.ts'
import { sealOf } from '../../../domain/sealed/seal.ts'
import type { Scope } from '../../../domain/series/series.ts'
import { type JsonObject, sameJson } from '../../../lib/json.ts'
import { device } from '../../../store/device.ts'
import type { DraftRow } from '../../../store/engine/rows.ts'
import { deleteDraft } from '../../../store/event/drafts.ts'
import { ownEvents } from '../../../store/event/own-events.ts'
import { writeWithEviction } from '../../../store/quota/quota.ts'
import { nextSeal } from '../../../store/sealed/next-seal.ts'
import { openSealed } from '../../../store/sealed/open-sealed.ts'
import { saveWithSeries } from '../../../store/series/edit-series.ts'
import { mentionFacets } from '../../../widgets/social/index.ts'
import { statusLabels } from '../../event/page/index.ts'

function write(draft: DraftRow, t: TFunction, more: Partial<WritingContext> = {}) {
  return writeEvent(draft.base ?? blankEvent(Date.now(), location.origin), draft, {
    labels: statusLabels(t),
    facets: [],
    ...more,
  })
}

export const problemsOf = (draft: DraftRow, t: TFunction): DraftProblem[] => write(draft, t).problems

/** A draft that is open in two tabs can be published from both. */
async function publishedAlready(account: string, record: JsonObject): Promise<string | undefined> {
  const events = await ownEvents(device, account)
  const typed = (event: JsonObject) => ({ ...event, createdAt: null, series: null, $seal: sealOf(event)?.audience })
  return events.find(({ base }) => sameJson(typed(base), typed(record)))?.eventUri
}

/** Turns a draft with no problems into intents, in one step, and gives the event's URI. */
export async function publish(draft: DraftRow, scope: Scope, t: TFunction): Promise<string> {
  const { account, key, base, before, after } = draft
  const facets =
    after.description === before.description ? [] : await mentionFacets(after.description, base, !!after.sealed)
  // With no signal, the issuer is taken to go by this address.
  const issuer = { did: (await device.setting('issuer'))?.did ?? ownDid(location.origin), now: Date.now() }
  const editing = base && { eventUri: key, base }
  const repeat = sameJson(before.repeat, after.repeat) ? undefined : (after.repeat ?? null)
  // A new seal needs the aliases of its guests.
  if (before.sealed) await openSealed(device)
  return writeWithEviction(device, ['outbox', 'drafts'], async () => {
    await deleteDraft(device, draft)
    const seal = after.sealed && (await nextSeal(device, account, editing?.eventUri, after.sealed))
    const { record: value } = write(draft, t, { facets, seal, issuer })
    const twin = key === 'new' ? await publishedAlready(account, value) : undefined
    return (
      twin ?? saveWithSeries(device, { account, value, editing, scope, repeat, labels: statusLabels(t) }, Date.now())
    )
  })
}

import { blankDraft, draftOf, entryOf, type EventDraft } from '../../../domain/editing/draft.ts'
import { regionOf } from '../../../domain/place/countries.ts'
import { repeatFrom } from '../../../domain/series/dates.ts'
import type { Series } from '../../../domain/series/series.ts'
import { moveStart, suggestedWallTimes } from '../../../lib/time/wall-times.ts'
import type { DraftRow } from '../../../store/engine/rows.ts'
import { convertedDescription } from '../../../domain/event/shown-description.ts'
import { stillRepeats, type WholeEvent } from '../../event/page/index.ts'
import { COPY_PREFIX, NEW_KEY } from './draft-keys.ts'

function fieldsOf({ value, event }: WholeEvent, zone: string): EventDraft {
  const draft = draftOf(value, event, zone)
  return { ...draft, description: convertedDescription(value, draft.description) ?? draft.description }
}

const withEntry = (draft: EventDraft): EventDraft => ({
  ...draft,
  admission: { ...draft.admission, entry: entryOf(draft) },
})

export function newEvent(account: string, zone: string, now: number): DraftRow {
  const before = blankDraft(zone)
  const country = regionOf(navigator.language)
  const after = withEntry({ ...before, when: suggestedWallTimes(now, zone), place: { ...before.place, country } })
  return { key: NEW_KEY, account, before, after }
}

export function editOf(shown: WholeEvent, zone: string, series?: Series): DraftRow {
  const index = shown.event.series?.index ?? 0
  const repeats = series && (index < series.first || stillRepeats(series))
  const fields = { ...fieldsOf(shown, zone), repeat: repeats ? repeatFrom(series, shown.value, index) : undefined }
  return { key: shown.uri, account: shown.host, base: shown.value, before: fields, after: fields }
}

/** A new event with the same details. One that is past moves to the coming day, at the same time. */
export function copyOf(shown: WholeEvent, zone: string, now: number): DraftRow {
  const fields = fieldsOf(shown, zone)
  const suggested = suggestedWallTimes(now, fields.when.timezone)
  const { startDate } = suggested
  let { when } = fields
  if (!when.startDate) when = suggested
  else if (when.startDate < startDate) when = moveStart(when, { startDate })
  return {
    key: COPY_PREFIX + shown.uri,
    account: shown.host,
    before: blankDraft(zone),
    after: withEntry({ ...fields, when, status: 'scheduled' }),
  }
}

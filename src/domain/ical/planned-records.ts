// The records that a plan comes to.
import { type JsonObject } from '../../lib/json.ts'
import { inCurrentShape } from '../editing/current-shape.ts'
import { withFields } from '../editing/merge.ts'
import { onDay } from '../series/dates.ts'
import { dayOfEvent, type Series, templateOf } from '../series/series.ts'
import { originalDay } from './identity.ts'
import type { PlannedDate, PlannedEvent } from './import-plan.ts'
import { asTemplate, type ImportContext, importedRecord } from './to-record.ts'

export interface ImportChoices extends ImportContext {
  /** What a new event is written onto. It has the audience that was chosen. */
  blank: JsonObject
}

/** The record of one date. A new one has the audience of its siblings, and all that its host has added to its series. */
export function recordOf(
  { entry, earlier }: PlannedDate,
  { sibling }: PlannedEvent,
  series: Series | undefined,
  choices: ImportChoices,
): JsonObject {
  if (earlier) return inCurrentShape(importedRecord(entry, inCurrentShape(earlier.base), choices, earlier.plannedDay))
  const day = originalDay(entry)
  const model = series?.template ?? sibling?.base
  const blank = model ? withFields(choices.blank, model, ['audience']) : choices.blank
  return inCurrentShape(
    importedRecord(entry, series?.template.imported ? onDay(series.template, day) : blank, choices, day),
  )
}

/** The template of an entry's series, on the day that the series starts. */
export function templateFor(
  planned: PlannedEvent,
  series: Series | undefined,
  choices: ImportChoices,
): JsonObject | undefined {
  const regular = planned.dates.find(({ entry }) => entry.rule)
  const start = planned.layout?.start ?? (series && dayOfEvent(series.template))
  if (!regular || !start) return undefined
  // A series that the host made in the editor is theirs.
  if (series && !series.template.imported) return onDay(series.template, start)
  const record = recordOf(series ? { ...regular, earlier: undefined } : regular, planned, series, choices)
  return templateOf(onDay(asTemplate(regular.entry, record), start))
}

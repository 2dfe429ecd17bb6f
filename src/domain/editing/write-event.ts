import { arrayOf, compact, type JsonObject, objectOf, sameJson, textOf } from '../../lib/json.ts'
import { writeInstant } from '../../lib/time/instants.ts'
import { EVENT_LIMITS, readTags } from '../event/event.ts'
import { isImageEntry } from '../event/links.ts'
import { EVENT } from '../records/nsids.ts'
import { coverEntry } from '../records/pictures.ts'
import type { Seal } from '../sealed/seal.ts'
import { flawIn, ruleStart } from '../series/repeat.ts'
import { inCurrentShape, MEDIA_TYPE } from './current-shape.ts'
import type { DraftProblem, Edit, Patch } from './draft.ts'
import { type StatusLabels, statusFields } from './status-label.ts'
import { writeJoinLink, writeLinks } from './write-links.ts'
import { writePlace } from './write-place.ts'
import { type IssuerContext, writeHosts, writeIssuers, writeTerms } from './write-terms.ts'
import { writeTimes } from './write-times.ts'

export interface WritingContext extends IssuerContext {
  labels: StatusLabels
  /** The facets of the new description; old ones point into the old text. */
  facets: JsonObject[]
  /** For an event that is being sealed, or sealed for a new audience. */
  seal?: Seal
}

/** The record that a new event's draft is written onto. */
export const blankEvent = (now: number, createdWith: string): JsonObject => ({
  $type: EVENT,
  createdAt: writeInstant(now),
  createdWith,
  preferences: { showInDiscovery: true },
  rsvpExpected: true,
})

function writeName(_: JsonObject, { before, after }: Edit, { labels }: WritingContext): Patch {
  const name = after.name.trim()
  if (!name) return { problems: [{ field: 'name', reason: 'required' }] }
  if (name.length > EVENT_LIMITS.name) return { problems: [{ field: 'name', reason: 'tooLong' }] }
  return name === before.name && after.status === before.status
    ? {}
    : { fields: statusFields(name, after.status, labels) }
}

function writeDescription(_: JsonObject, { before, after }: Edit, { facets }: WritingContext): Patch {
  const { description } = after
  if (description === before.description) return {}
  if (description.length > EVENT_LIMITS.description) return { problems: [{ field: 'description', reason: 'tooLong' }] }
  return { fields: { description: description.trim(), facets: facets.length ? facets : undefined } }
}

function writeTags(record: JsonObject, { before, after }: Edit): Patch {
  if (after.tags === before.tags) return {}
  const typed = after.tags.split(/[,，、]|\s#/).flatMap((tag) => textOf(tag) ?? [])
  if (new Set(typed).size > EVENT_LIMITS.tags) return { problems: [{ field: 'tags', reason: 'tooMany' }] }
  if (typed.some((tag) => tag.length > EVENT_LIMITS.tag)) return { problems: [{ field: 'tags', reason: 'tooLong' }] }
  const tags = readTags(typed)
  const data = compact({ ...objectOf(record.additionalData), tags: tags.length ? tags : undefined })
  return { fields: { additionalData: Object.keys(data).length ? data : undefined } }
}

function writeCover(record: JsonObject, { before, after: { cover } }: Edit): Patch {
  if (sameJson(before.cover, cover)) return {}
  const previous = coverEntry(record)
  const others = arrayOf(record.media).filter((entry) => entry !== previous)
  if (!cover) {
    // A second picture would take the cover's place, and a cleared field has to stay cleared.
    const media = others.filter((entry) => !coverEntry({ media: [entry] }))
    return { fields: { media, uris: arrayOf(record.uris).filter((entry) => !isImageEntry(entry)) } }
  }
  const entry = compact({
    ...(sameJson(previous?.content, cover.content) && previous),
    $type: MEDIA_TYPE,
    role: 'thumbnail',
    content: cover.content,
    alt: textOf(cover.alt),
    aspect_ratio: cover.aspectRatio,
  })
  return { fields: { media: [entry, ...others] } }
}

function writeChoices(record: JsonObject, { before, after }: Edit): Patch {
  const { mode, listed, rsvpExpected } = after
  return {
    fields: {
      ...(mode !== before.mode && { mode: `${EVENT}#${mode}` }),
      ...((listed !== before.listed || after.sealed !== before.sealed) && {
        preferences: { ...objectOf(record.preferences), showInDiscovery: listed },
      }),
      ...(rsvpExpected !== before.rsvpExpected && { rsvpExpected }),
    },
  }
}

function writeSeal(_: JsonObject, { before, after }: Edit, { seal }: WritingContext): Patch {
  if (before.sealed === after.sealed) return {}
  return { fields: after.sealed ? { $seal: seal } : { $seal: undefined, confirmedGuests: undefined } }
}

/** The rule itself goes in the series record. */
function checkRepeat(_: JsonObject, { before, after: { repeat, when } }: Edit): Patch {
  if (!repeat || sameJson(before.repeat, repeat)) return {}
  if (!when.startDate) return { problems: [{ field: 'start', reason: 'required' }] }
  const field = flawIn(repeat, ruleStart(repeat, when.startDate))
  return field ? { problems: [{ field, reason: field === 'until' ? 'beforeFirst' : 'outOfRange' }] } : {}
}

const WRITERS = [
  writeName,
  writeTimes,
  writePlace,
  writeJoinLink,
  writeDescription,
  writeLinks,
  writeTags,
  writeCover,
  writeChoices,
  writeSeal,
  checkRepeat,
  writeTerms,
  writeIssuers,
  writeHosts,
]

/** Applies an edit to a record and touches nothing else. The record is usable only if there are no problems. */
export function writeEvent(
  base: JsonObject,
  edit: Edit,
  context: WritingContext,
): { record: JsonObject; problems: DraftProblem[] } {
  let record = inCurrentShape(base)
  const problems: DraftProblem[] = []
  for (const write of WRITERS) {
    const patch = write(record, edit, context)
    record = { ...record, ...patch.fields }
    problems.push(...(patch.problems ?? []))
  }
  return { record: inCurrentShape(record), problems }
}

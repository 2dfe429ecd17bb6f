import domino from '@mixmark-io/domino'
import { createElement } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import ReactMarkdown from 'react-markdown'
import english from '../../locales/en.json' with { type: 'json' }
import { blankDraft } from '../../src/domain/editing/draft.ts'
import { blankEvent, writeEvent } from '../../src/domain/editing/write-event.ts'
import { readEvent } from '../../src/domain/event/event.ts'
import { shownDescription } from '../../src/domain/event/shown-description.ts'
import { exportedEvent } from '../../src/domain/ical/from-event.ts'
import { MAX_CALENDAR_BYTES, readCalendar } from '../../src/domain/ical/read.ts'
import { importedRecord } from '../../src/domain/ical/to-record.ts'
import { countryCode } from '../../src/domain/place/countries.ts'
import { locate } from '../../src/domain/place/locate.ts'
import { eventUriOf } from '../../src/domain/records/uris.ts'
import { fieldsOf, located, readPage } from '../../src/domain/schema-org/page.ts'
import { settledZone } from '../../src/domain/schema-org/times.ts'
import { type JsonObject, objectOf } from '../../src/lib/json.ts'
import { isAffordableMarkdown } from '../../src/lib/text/markdown-cost.ts'
import { markdownOptions } from '../../src/lib/text/markdown-options.ts'
import { DAY } from '../../src/lib/time/instants.ts'
import { wallTimesOf } from '../../src/lib/time/wall-times.ts'
import { NegativeAnswer } from './exit-status.ts'
import { parseJsonInput, readInput } from './input.ts'

export interface DraftOptions {
  zone: string
  country?: string
  from?: number
  to?: number
}

/** An export links to the event's page, and a draft has none yet. */
const ORIGIN = 'https://muster.example'
const URI = eventUriOf('did:example:host', 'draft')
/** An address cannot be written without a country. The editor would wait for one. */
const UNKNOWN_COUNTRY = 'ZZ'
const labels = english.status.label
const MARKDOWN = markdownOptions((href, children) => createElement('a', { href }, children))

function fromCalendar(
  bytes: Uint8Array,
  { zone: viewerZone, country = '', from = Date.now(), to = from + 365 * DAY }: DraftOptions,
) {
  const { occurrences, skipped } = readCalendar(bytes, { from, to, viewerZone })
  for (const { line, reason } of skipped) console.error(`muster: The event at line ${line} is left out: ${reason}`)
  const context = { labels, unnamed: english.outbox.unnamed, viewerZone, country, locate }
  return occurrences.map((entry) => importedRecord(entry, blankEvent(Date.now(), ORIGIN), context))
}

/** Where the editor would ask for a zone or a country, this takes the one that it would suggest. */
function fromPage(bytes: Uint8Array, { zone: editor, country = '' }: DraftOptions): JsonObject[] {
  const events = readPage(bytes, (html) => domino.createDocument(html, true).documentElement)
  if (!events.length) throw new NegativeAnswer('The page describes no event in schema.org terms')
  return events.map((read) => {
    const event = located(read, locate)
    const zone = settledZone(event, { place: event.placeZone, editor }) ?? event.placeZone ?? editor
    const before = blankDraft(editor)
    const fields = fieldsOf(event, zone)
    const place = {
      ...fields.place,
      country: fields.place.country || country || UNKNOWN_COUNTRY,
    }
    const after = { ...before, ...fields, place }
    return writeEvent(blankEvent(Date.now(), ORIGIN), { before, after }, { labels, facets: [] }).record
  })
}

function drawn(markdown: string): string {
  const affordable = isAffordableMarkdown(markdown)
  return renderToStaticMarkup(
    affordable ? createElement(ReactMarkdown, MARKDOWN, markdown) : createElement('p', {}, markdown),
  )
}

function summarise(record: JsonObject, zone: string) {
  const event = readEvent(record)
  if (!event) throw new NegativeAnswer('This record is not an event: it has no name')
  const { name, mode, status, joinLink, place, description } = event
  const when = wallTimesOf(event, zone)
  const exported = exportedEvent(URI, event, ORIGIN, Date.now())
  return {
    name,
    mode,
    status,
    joinLink,
    place: place && { ...place, country: countryCode(place.country) },
    ...when,
    ...(when.allDay && { startTime: undefined, endTime: undefined }),
    description,
    shown: description && drawn(shownDescription(record, description)),
    exportedLocation: exported?.location,
    exportedDescription: exported?.description,
  }
}

/** What the app would make of a file. Its kind is told by how it begins. */
export function draftsOf(bytes: Uint8Array, file: string, options: DraftOptions) {
  const country = countryCode(options.country)
  if (options.country && !country)
    throw new Error(`--country must be a country's code, such as CA, not "${options.country}"`)
  const first = new TextDecoder().decode(bytes.subarray(0, 1024)).trimStart().charAt(0)
  const isPage = first === '<' || /\.html?$/i.test(file)
  const records =
    first === '{'
      ? [objectOf(parseJsonInput(bytes, file))]
      : (isPage ? fromPage : fromCalendar)(bytes, { ...options, country })
  return records.map((record) => summarise(record, options.zone))
}

/** `muster draft` */
export async function printDrafts(file: string, options: DraftOptions): Promise<void> {
  const events = draftsOf(await readInput(file, MAX_CALENDAR_BYTES), file, options)
  console.log(JSON.stringify({ events }, null, 2))
}

// pretalx's two kinds of JSON as tables: its public schedule.json, which is frab's format, and its export of sessions.
import { arrayOf, isObject, type JsonObject, objectOf, objectsOf, textOf } from '../../../lib/json.ts'
import type { Table } from '../../tickets/csv/table.ts'
import { ProgrammeError } from '../errors.ts'

/** A name that is translated comes by language. */
function cellOf(value: unknown): string {
  if (Array.isArray(value)) return value.map((each) => `${cellOf(each)};`).join('')
  if (isObject(value)) return cellOf(value.en ?? Object.values(value).find((each) => typeof each === 'string'))
  return typeof value === 'number' ? String(value) : (textOf(value, Infinity) ?? '')
}

function tableOf(entries: JsonObject[]): Table {
  const headers = Object.keys(entries[0] ?? {})
  return {
    headers,
    rows: entries.map((entry, i) => ({ number: i + 1, cells: headers.map((key) => cellOf(entry[key])) })),
  }
}

const entryOf = (room: string, talk: JsonObject): JsonObject => ({
  // `code` is also the ID in its export of sessions, but older versions lack it.
  id: talk.code ?? talk.id ?? talk.guid,
  title: talk.title,
  start: talk.date,
  duration: talk.duration,
  room: talk.room ?? room,
  type: talk.type,
  speakers: objectsOf(talk.persons).map((person) => person.public_name ?? person.name),
  description: [...new Set([talk.abstract, talk.description].map(cellOf))].filter(Boolean).join('\n\n'),
})

export function readPretalx(json: unknown): Table {
  if (Array.isArray(json)) return tableOf(objectsOf(json))
  const { days } = objectOf(objectOf(objectOf(json).schedule).conference)
  const entries = arrayOf(days).flatMap((day) =>
    Object.entries(objectOf(objectOf(day).rooms)).flatMap(([room, talks]) =>
      objectsOf(talks).map((talk) => entryOf(room, talk)),
    ),
  )
  if (entries.length) return tableOf(entries)
  throw new ProgrammeError('not-a-schedule', 'This JSON is not a pretalx schedule with talks in it')
}

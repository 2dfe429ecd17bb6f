import { arrayOf, compact, objectOf, textOf } from '../../lib/json.ts'
import { fold } from '../../lib/text/fold.ts'
import { EVENT_LIMITS, MAX_NAMES } from '../event/event.ts'
import { readActor } from '../records/read-links.ts'

export interface Speaker {
  name: string
  /** A DID, or a handle that has yet to be looked up or that another app wrote. */
  id?: string
}

export function readSpeakers(record: unknown): Speaker[] {
  const speakers = arrayOf(objectOf(objectOf(record).additionalData).speakers).flatMap((entry) => {
    const name = textOf(objectOf(entry).name ?? entry, EVENT_LIMITS.name)
    return name ? compact({ name, id: readActor(textOf(objectOf(entry).id) ?? '') }) : []
  })
  return speakers.slice(0, MAX_NAMES)
}

/** "Ada", "@ada.example" or "Ada (@ada.example)". */
export function speakerIn(text: string): Speaker | undefined {
  const [mention = '', handle = ''] = /(?:^|[\s(<]+)@([^\s)>]+)[)>]?/.exec(text) ?? []
  const id = readActor(handle)
  const name = textOf(id ? text.replace(mention, '') : text, EVENT_LIMITS.name) ?? id
  return name ? compact({ name, id }) : undefined
}

/** Where a cell has semicolons or lines, its commas are part of the names. */
export const speakersIn = (cell: string): Speaker[] =>
  cell
    .split(/[;\n]/.test(cell) ? /[;\n]/ : /,(?!\s*(?:jr|sr|ph\.?d)\b)|\s(?:&|and|et|und|\/)\s/i)
    .flatMap((text) => speakerIn(text) ?? [])
    .slice(0, MAX_NAMES)

/** Two accounts are two people, whatever their names. */
export const isSameSpeaker = (a: Speaker, b: Speaker): boolean =>
  a.id && b.id ? a.id === b.id : fold(a.name) === fold(b.name)

// What the cells of a programme say, as people and spreadsheets write them.
import { fold } from '../../../lib/text/fold.ts'
import { MINUTE } from '../../../lib/time/instants.ts'
import type { TalkType } from '../talk.ts'

export const MINUTES_IN_DAY = 24 * 60

const CLOCK = /^(\d{1,2})(?: ?[:h.] ?(\d\d)?(?::\d\d(?:\.\d+)?)?|(\d\d))? ?(?:([ap])\.? ?m?\.?|h|uhr)?$/i

/** Minutes after midnight. A spreadsheet's own value for a time is a fraction of a day. */
export function readClock(cell: string): number | undefined {
  if (/^0[.,](\d|\d{3,})$/.test(cell)) return Math.round(Number(cell.replace(',', '.')) * MINUTES_IN_DAY)
  const [found, hours, stated, joined, half] = CLOCK.exec(cell) ?? []
  const [hour, minute] = [Number(hours), Number(stated ?? joined ?? 0)]
  if (!found || minute > 59 || hour > (half ? 12 : 24)) return undefined
  return (half ? (hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : hour) * 60 + minute
}

/** "9:00–9:45". In "1:30–2:15 pm" both are after noon, and in "11:30–12:15 pm" only the end is. */
export function readClockRange(cell: string): [start: number, end: number] | undefined {
  const [from = '', to = '', ...more] = cell.split(/\s*\p{Pd}\s*|\s(?:to|à|bis|a)\s/u)
  const [start, end] = [readClock(from), readClock(to)]
  if (start === undefined || end === undefined || more.length) return undefined
  const afternoon = /p/i.test(to) && !/[ap]/i.test(from) ? readClock(`${from} pm`) : undefined
  return [afternoon !== undefined && afternoon < end ? afternoon : start, end]
}

/** In milliseconds: "45", "45 min", "0:45", "1h30" or "1.5 hours". */
export function readDuration(cell: string): number | undefined {
  const text = cell.toLowerCase().replace(',', '.')
  const [, hours = 0, minutes = 0] =
    /^(\d+):(\d\d)(?::00)?$/.exec(text) ??
    /^(?:(\d+(?:\.\d+)?) ?(?:h[a-z]*|std)\.? ?)?(?:(\d+)(?:\.0+)? ?(?:m[a-z]*\.?|')?)?$/.exec(text) ??
    []
  return Math.round(Number(hours) * 60 + Number(minutes)) * MINUTE || undefined
}

const LANGUAGES = ['en', 'fr', 'de', 'es']
const NAMINGS: Intl.DateTimeFormatOptions[] = [
  { weekday: 'long' },
  { weekday: 'short' },
  ...(['long', 'short'] as const).flatMap((month) =>
    [undefined, 'long' as const, 'short' as const].flatMap((weekday) =>
      [undefined, 'numeric' as const].map((year) => ({ weekday, day: 'numeric' as const, month, year })),
    ),
  ),
]

const wordsOf = (text: string): string =>
  (fold(text).match(/\p{L}+|[1-9]\d*/gu) ?? [])
    .filter((word) => !/^(de|st|nd|rd|th|er)$/.test(word))
    .toSorted()
    .join()

/** Finds the days of a conference that a cell could name: "Day 2", "Saturday", "samedi 13 mars" or "13/3". */
export function dayFinder(days: string[]): (cell: string) => string[] {
  const formats = LANGUAGES.flatMap((language) =>
    NAMINGS.map((naming) => new Intl.DateTimeFormat(language, { ...naming, timeZone: 'UTC' })),
  )
  const named = days.map((day, i) => {
    const numbers = ['', 'day', 'jour', 'j', 'tag', 'dia'].map((word) => `${word} ${i + 1}`)
    const names = [...formats.map((format) => format.format(Date.parse(day))), day.slice(5), ...numbers]
    return { day, names: new Set(names.map(wordsOf)) }
  })
  return (cell) => named.filter(({ names }) => names.has(wordsOf(cell))).map(({ day }) => day)
}

const TYPE_WORDS: [TalkType, RegExp][] = [
  ['lightning-talk', /lightning|eclair|blitz|relampago/],
  ['workshop', /workshop|tutorial|atelier|taller/],
  ['panel', /panel|table ronde|podium|mesa redonda/],
  ['presentation', /presenta|prasenta/],
]

export const readTalkType = (cell: string): TalkType =>
  TYPE_WORDS.find(([, words]) => words.test(fold(cell)))?.[0] ?? 'talk'

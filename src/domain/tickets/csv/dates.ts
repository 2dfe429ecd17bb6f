import { Temporal } from 'temporal-polyfill'
import { DAY, readInstant, SECOND, writeInstant } from '../../../lib/time/instants.ts'

export type DateOrder = 'day-first' | 'month-first'

/** A date as a file writes it: what it means in each order in which it can be read, as if in UTC. */
export interface WrittenDate {
  readings: Partial<Record<DateOrder, number>>
  /** It states its offset, which the readings include. */
  isExact: boolean
}

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ')
const TIME =
  /(?:T|,? +(?:at )?)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?(?:([ap])\.?m\.?)? ?(z|utc|gmt|[a-z]{3,4})? ?([+-]\d\d(?::?\d\d)?)?$/i
/** Spreadsheets count days from here. */
const SERIAL_EPOCH = Date.UTC(1899, 11, 30)

const pad = (value: number | string): string => String(value).padStart(2, '0')

type Day = [year: string, month: string | number, day: string]

/** The day read with its day first, then with its month first. */
function daysOf(text: string): [Day, Day] | undefined {
  const words = text.toLowerCase().replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=\d)(st|nd|rd|th)/g, '')
  const [a = '', b = '', c = '', ...more] = words.split(/[\s,./年月日-]+/).filter(Boolean)
  if (!c || more.length) return undefined
  const named = (word: string) => MONTHS.indexOf(word.slice(0, 3)) + 1
  const both = (day: Day): [Day, Day] => [day, day]
  if (/^\d{4}$/.test(a)) return both([a, named(b) || b, c])
  const year = c.length === 2 ? `20${c}` : c
  if (named(a)) return both([year, named(a), b])
  if (named(b)) return both([year, named(b), a])
  return [
    [year, b, a],
    [year, a, b],
  ]
}

function asIso(text: string): string {
  if (/^\d{10}$/.test(text)) return writeInstant(Number(text) * SECOND)
  if (!/^[3-6]\d{4}([.,]\d+)?$/.test(text)) return text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')
  const instant = SERIAL_EPOCH + Number(text.replace(',', '.')) * DAY
  return writeInstant(Math.round(instant / SECOND) * SECOND).replace('Z', '')
}

/** Undefined if it is no date. An abbreviation such as "CST" names several zones, so it is not taken as one. */
export function readWrittenDate(cell: string): WrittenDate | undefined {
  const text = asIso(cell.replace(/\s+/g, ' '))
  const [time = '', hours = '0', minutes = '00', seconds = '00', half, zone = '', stated] = TIME.exec(text) ?? []
  const days = daysOf(text.slice(0, text.length - time.length))
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : hours
  const offset = stated ?? (/^(z|utc|gmt)$/i.test(zone) ? 'Z' : '')
  const [dayFirst, monthFirst] = (days ?? []).map(([year, month, day]) =>
    readInstant(`${year}-${pad(month)}-${pad(day)}T${pad(hour)}:${minutes}:${seconds}${offset}`),
  )
  if (dayFirst === undefined && monthFirst === undefined) return undefined
  return { readings: { 'day-first': dayFirst, 'month-first': monthFirst }, isExact: offset !== '' }
}

export const isAmbiguous = ({ readings }: WrittenDate): boolean => readings['day-first'] !== readings['month-first']

/** The order that alone can read every date of a file, if there is one. */
export function impliedOrder(dates: WrittenDate[]): DateOrder | undefined {
  const orders = (['day-first', 'month-first'] as const).filter((order) =>
    dates.every(({ readings }) => readings[order] !== undefined),
  )
  return orders.length === 1 ? orders[0] : undefined
}

export function instantOf({ readings, isExact }: WrittenDate, order: DateOrder, zone: string): number | undefined {
  const reading = readings[order]
  if (reading === undefined || isExact) return reading
  return Temporal.PlainDateTime.from(writeInstant(reading).replace('Z', '')).toZonedDateTime(zone).epochMilliseconds
}

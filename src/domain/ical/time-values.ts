import { DAY, HOUR, MINUTE, readInstant, SECOND } from '../../lib/time/instants.ts'

/** What a clock shows, as the epoch milliseconds at which a clock in UTC shows the same. */
export type Wall = number

/** A DATE or DATE-TIME as written. */
export interface TimeValue {
  wall: Wall
  isDate: boolean
  /** Set if the value itself says how far it is from UTC. */
  offset?: number
}

/** Days follow the wall clock, and the rest is exact (RFC 5545 3.3.6). Both are in milliseconds. */
export interface Length {
  nominal: number
  exact: number
}

const TIME = /^(\d{4})-?(\d\d)-?(\d\d)(?:T?(\d\d):?(\d\d)(?::?(\d\d)(?:\.\d+)?)?(Z|[+-][\d:]{2,5})?|Z|T)?$/i
const OFFSET = /^([+-])(\d\d?)(?::?([0-5]\d)(?::?([0-5]\d))?)?$/
const DURATION =
  /^([+-])?P(?=.*\d)T?(?:(\d{1,4})W)?(?:(\d{1,5})D)?T?(?:(\d{1,6}(?:\.\d\d?)?)H)?(?:(\d{1,8})M)?(?:(\d{1,9})S)?$/i

export const midnightOf = (wall: Wall): Wall => Math.floor(wall / DAY) * DAY

export function readOffset(text: string): number | undefined {
  const [, sign, hours, minutes = 0, seconds = 0] = OFFSET.exec(text) ?? []
  const size = Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND
  if (!(size < 16 * HOUR)) return undefined
  return sign === '-' ? -size : size
}

/** Also reads the ISO 8601 spellings that some sites write instead. */
export function readTimeValue(text: string): TimeValue | undefined {
  // A fold after trailing spaces leaves them inside the value, as a parameter may its closing quote.
  const match = TIME.exec(text.replace(/[\s"]/g, ''))
  if (!match) return undefined
  const [, year, month, day, hour, minute = '00', second = '00', suffix] = match
  const wall = readInstant(`${year}-${month}-${day}T${hour ?? '00'}:${minute}:${second === '60' ? '59' : second}`)
  if (wall === undefined) return undefined
  if (!suffix) return { wall, isDate: hour === undefined }
  const offset = suffix.toUpperCase() === 'Z' ? 0 : readOffset(suffix)
  return offset === undefined ? undefined : { wall, isDate: false, offset }
}

export function readDuration(written: string): Length | undefined {
  // ISO 8601's long form spells out that there are no years or months.
  const text = written.replace(/P0Y0M/i, 'P')
  const match = DURATION.exec(text)
  // Before "T", "M" would mean months.
  if (!match || /^[^TH]*M/i.test(text)) return undefined
  const [weeks = 0, days = 0, hours = 0, minutes = 0, seconds = 0] = match.slice(2).map((part) => Number(part ?? 0))
  const sign = match[1] === '-' ? -1 : 1
  return {
    nominal: sign * (weeks * 7 + days) * DAY,
    exact: sign * (Math.round(hours * HOUR) + minutes * MINUTE + seconds * SECOND),
  }
}

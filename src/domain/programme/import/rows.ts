import { compact, textOf } from '../../../lib/json.ts'
import { addDays } from '../../../lib/time/days.ts'
import { HOUR } from '../../../lib/time/instants.ts'
import { instantAt } from '../../../lib/time/wall-times.ts'
import { dayIn } from '../../../lib/time/zones.ts'
import { EVENT_LIMITS } from '../../event/event.ts'
import { type DateOrder, impliedOrder, instantOf, isAmbiguous, readWrittenDate } from '../../tickets/csv/dates.ts'
import { cellOf } from '../../tickets/csv/questions.ts'
import type { Row, Table } from '../../tickets/csv/table.ts'
import { ProgrammeError } from '../errors.ts'
import { speakersIn } from '../speakers.ts'
import type { Talk } from '../talk.ts'
import { dayFinder, MINUTES_IN_DAY, readClock, readClockRange, readDuration, readTalkType } from './cells.ts'
import { type Columns, columnsOf, type Field } from './columns.ts'

export interface Conference {
  days: string[]
  zone: string
}

export interface TalkProblem {
  row: number
  reason: 'too-many-cells' | 'no-title' | 'no-day' | 'bad-day' | 'no-start' | 'bad-time' | 'bad-duration' | 'ends-first'
  value?: string
}

export type ProgrammeRows =
  { talks: Talk[]; problems: TalkProblem[] } | { question: { kind: 'dateOrder'; example: string } }

type Flaw = Omit<TalkProblem, 'row'>

/** An end before its start is the next morning only if the talk would then be no longer than this. */
const LONGEST_NIGHT = 8 * HOUR
/** A clock's time, a spreadsheet's count of days with a fraction, or Unix seconds. */
const WITH_TIME = /\d:\d\d|^\d{5}[.,]\d+$|^\d{10}$/
const ORDERS = ['day-first', 'month-first'] as const

const hasDate = (cell: string) => readClock(cell) === undefined && !readClockRange(cell)

/** Where the dates themselves do not tell, the order in which they fall on the conference's days. */
function orderOf(cells: string[], days: string[]): DateOrder | { example: string } {
  const dates = [...new Set(cells)].flatMap((example) => {
    const date = readWrittenDate(example)
    return date ? { ...date, example } : []
  })
  const doubtful = dates.filter(isAmbiguous)
  const [fitting, ...others] = ORDERS.filter((order) =>
    doubtful.every(({ readings }) => days.includes(dayIn(readings[order] ?? 0, 'UTC'))),
  )
  return impliedOrder(dates) ?? (others.length ? undefined : fitting) ?? doubtful[0] ?? 'day-first'
}

class TalkReader {
  readonly #columns: Columns
  readonly #zone: string
  readonly #order: DateOrder
  readonly #findDays: (cell: string) => string[]
  /** A day is often written once, above or beside the first of its talks. */
  #day: string | Flaw

  constructor(columns: Columns, { days, zone }: Conference, order: DateOrder) {
    this.#columns = columns
    this.#zone = zone
    this.#order = order
    this.#findDays = dayFinder(days)
    this.#day = (days.length === 1 && days[0]) || { reason: 'no-day' }
  }

  #dayOf(cell: string): string | undefined {
    const [named, ...others] = this.#findDays(cell)
    if (named) return others.length ? undefined : named
    const reading = readWrittenDate(cell)?.readings[this.#order]
    return reading === undefined ? undefined : dayIn(reading, 'UTC')
  }

  #at(day: string, minutes: number): number | undefined {
    const time = [Math.floor(minutes / 60) % 24, minutes % 60].map((part) => String(part).padStart(2, '0')).join(':')
    const instant = instantAt(addDays(day, Math.floor(minutes / MINUTES_IN_DAY)), time, this.#zone)
    return typeof instant === 'number' ? instant : undefined
  }

  #dated(cell: string): number | undefined {
    const date = WITH_TIME.test(cell) && readWrittenDate(cell)
    return date ? instantOf(date, this.#order, this.#zone) : undefined
  }

  #startOf(cell: string): number | Flaw {
    if (!cell) return { reason: 'no-start' }
    const minutes = readClock(cell) ?? readClockRange(cell)?.[0]
    if (minutes === undefined) return this.#dated(cell) ?? { reason: 'bad-time', value: cell }
    return typeof this.#day === 'string'
      ? (this.#at(this.#day, minutes) ?? { reason: 'bad-time', value: cell })
      : this.#day
  }

  #endOf(startsAt: number, start: string, end: string, duration: string): number | Flaw | undefined {
    const minutes = end ? readClock(end) : readClockRange(start)?.[1]
    if (!end && minutes === undefined) {
      const length = readDuration(duration)
      return length ? startsAt + length : duration ? { reason: 'bad-duration', value: duration } : undefined
    }
    const [day, value] = [dayIn(startsAt, this.#zone), end || start]
    const endsAt = minutes === undefined ? this.#dated(end) : this.#at(day, minutes)
    if (endsAt === undefined) return { reason: 'bad-time', value }
    if (endsAt > startsAt) return endsAt
    const morning = minutes === undefined ? undefined : this.#at(day, minutes + MINUTES_IN_DAY)
    return morning && morning - startsAt <= LONGEST_NIGHT ? morning : { reason: 'ends-first', value }
  }

  /** Undefined for a row that only names the day of those under it. */
  read(row: Row): Talk | Flaw | undefined {
    const cell = (field: Field) => cellOf(row, this.#columns[field])
    const stated = <Value>(field: Field, read: (text: string) => Value) =>
      this.#columns[field] === undefined ? undefined : read(cell(field))
    const [only = '', ...others] = row.cells.filter(Boolean)
    const heading = !others.length && this.#dayOf(only)
    if (heading) return void (this.#day = heading)
    if (cell('day')) this.#day = this.#dayOf(cell('day')) ?? { reason: 'bad-day', value: cell('day') }

    const name = textOf(cell('title').replace(/\s+/g, ' '), EVENT_LIMITS.name)
    if (!name) return { reason: 'no-title' }
    const start = cell('start') || (this.#dated(cell('day')) ? cell('day') : '')
    const startsAt = this.#startOf(start)
    if (typeof startsAt === 'object') return { value: name, ...startsAt }
    const endsAt = this.#endOf(startsAt, start, cell('end'), cell('duration'))
    if (typeof endsAt === 'object') return endsAt
    return compact<Talk>({
      name,
      startsAt,
      endsAt,
      room: stated('room', (text) => textOf(text, EVENT_LIMITS.name) ?? ''),
      type: stated('type', readTalkType),
      speakers: stated('speakers', speakersIn),
      description: stated('description', (text) => textOf(text, EVENT_LIMITS.description) ?? ''),
      sourceId: textOf(cell('id'), 200),
    })
  }
}

export function readRows(table: Table | undefined, conference: Conference, answered?: DateOrder): ProgrammeRows {
  const columns = columnsOf(table?.headers ?? [])
  if (!table || columns.title === undefined || (columns.start ?? columns.day) === undefined) {
    throw new ProgrammeError('no-header', 'No row has the headers of a programme, such as "Title" and "Start"')
  }
  const { headers, rows } = table
  const dated = [columns.day, columns.start, columns.end].flatMap((column) => rows.map((row) => cellOf(row, column)))
  const order = answered ?? orderOf(dated.filter(hasDate), conference.days)
  if (typeof order !== 'string') return { question: { kind: 'dateOrder', example: order.example } }

  const reader = new TalkReader(columns, conference, order)
  const [talks, problems]: [Talk[], TalkProblem[]] = [[], []]
  for (const row of rows) {
    const read = row.cells.slice(headers.length).some(Boolean)
      ? { reason: 'too-many-cells' as const }
      : reader.read(row)
    if (read && 'reason' in read) problems.push({ row: row.number, ...read })
    else if (read) talks.push(read)
  }
  return { talks, problems }
}

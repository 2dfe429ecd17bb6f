import { expose } from 'comlink'
import { CalendarError, type CalendarReason } from '../../../domain/ical/errors.ts'
import { type CalendarReading, MAX_CALENDAR_BYTES, type ReadOptions, readCalendar } from '../../../domain/ical/read.ts'
import { soonestOf } from '../../../domain/ical/soonest.ts'

/** It is returned, since a thrown error loses its reason on the way out of a worker. */
type Refusal = { refusal: CalendarReason }

async function readFile(file: Blob, options: ReadOptions): Promise<CalendarReading | Refusal> {
  try {
    // One byte over the limit is enough to refuse it.
    return readCalendar(new Uint8Array(await file.slice(0, MAX_CALENDAR_BYTES + 1).arrayBuffer()), options)
  } catch (error) {
    if (error instanceof CalendarError) return { refusal: error.reason }
    throw error
  }
}

const api = {
  /** Refuses a file with more than `most` occurrences. */
  async read(file: Blob, options: ReadOptions, most: number): Promise<CalendarReading | Refusal> {
    const reading = await readFile(file, options)
    return 'occurrences' in reading && reading.occurrences.length > most ? { refusal: 'too-many-occurrences' } : reading
  },

  /** Takes as many occurrences as a device keeps of a feed. */
  async readSoonest(file: Blob, options: ReadOptions, now: number) {
    const reading = await readFile(file, options)
    return 'refusal' in reading ? reading : { ...reading, ...soonestOf(reading.occurrences, now) }
  },
}

export type ReaderApi = typeof api

expose(api)

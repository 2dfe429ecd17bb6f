import { expose } from 'comlink'
import { CalendarError, type CalendarReason } from '../../core/ical/errors.ts'
import { type CalendarReading, MAX_CALENDAR_BYTES, type ReadOptions, readCalendar } from '../../core/ical/read.ts'

const api = {
  /** A refusal is returned, since a thrown error loses its reason on the way out of a worker. */
  async read(file: Blob, options: ReadOptions, most: number): Promise<CalendarReading | { refusal: CalendarReason }> {
    try {
      // One byte over the limit is enough to refuse it.
      const reading = readCalendar(new Uint8Array(await file.slice(0, MAX_CALENDAR_BYTES + 1).arrayBuffer()), options)
      return reading.occurrences.length > most ? { refusal: 'too-many-occurrences' } : reading
    } catch (error) {
      if (error instanceof CalendarError) return { refusal: error.reason }
      throw error
    }
  },
}

export type ReaderApi = typeof api

expose(api)

import { MAX_CALENDAR_BYTES, type Occurrence, readCalendar } from '../../src/domain/ical/read.ts'
import { writeInstant } from '../../src/lib/time/instants.ts'
import { readInput } from './input.ts'

export interface IcsReadOptions {
  from: number
  to: number
  zone: string
  tzid?: Map<string, string>
  encoding?: string
}

function summarise({ name, startsAt, endsAt, point, ...rest }: Occurrence) {
  const write = (instant: number) => writeInstant(instant).replace(rest.allDay ? /T.*/ : '.000', '')
  return { name, start: write(startsAt), end: endsAt === undefined ? undefined : write(endsAt), ...point, ...rest }
}

/** `muster ics read` */
export async function printCalendar(file: string, { from, to, zone, tzid, encoding }: IcsReadOptions): Promise<void> {
  const bytes = await readInput(file, MAX_CALENDAR_BYTES)
  const reading = readCalendar(bytes, { from, to, viewerZone: zone, zoneAnswers: tzid, encoding })
  const { occurrences, skipped, unknownZones, assumedEncoding } = reading
  const summary = { occurrences: occurrences.map(summarise), skipped: skipped.length, problems: skipped, unknownZones }
  console.log(JSON.stringify(summary, null, 2))
  for (const name of unknownZones) {
    console.error(`muster: The zone "${name}" is unknown. Say what it means with --tzid "${name}=Area/City"`)
  }
  if (assumedEncoding) {
    console.error(`muster: The file is not all UTF-8, so ${assumedEncoding} was assumed. Name another with --encoding`)
  }
}

import { DAY, writeInstant } from '../../../src/lib/time/instants.ts'
import { Random } from '../random.ts'

export const PERIOD = { from: Date.UTC(2027, 0), to: Date.UTC(2029, 0) }

const ZONES = ['America/Toronto', 'AUS Eastern Standard Time', 'Customized Time Zone', 'UTC+2']
const WORDS = ['choir', 'market', 'répétition', 'workshop', 'garden', 'library', 'Straße', 'evening', 'open', '読書会']

const DEFINITION = [
  'BEGIN:VTIMEZONE',
  'TZID:Customized Time Zone',
  ...[
    ['STANDARD', '+0200', '+0100', 10],
    ['DAYLIGHT', '+0100', '+0200', 3],
  ].flatMap(([kind, from, to, month]) => [
    `BEGIN:${kind}`,
    'DTSTART:16010101T020000',
    `TZOFFSETFROM:${from}`,
    `TZOFFSETTO:${to}`,
    `RRULE:FREQ=YEARLY;BYDAY=-1SU;BYMONTH=${month}`,
    `END:${kind}`,
  ]),
  'END:VTIMEZONE',
]

/** One event. One in ten is a series of twelve, with one date left out and one moved. */
function eventLines(random: Random, id: number): string[] {
  const words = (count: number) => Array.from({ length: count }, () => random.favour(WORDS)).join(' ')
  const zone = random.pick(ZONES)
  const day = PERIOD.from + random.below(640) * DAY
  const at = (name: string, laterDays: number) =>
    `${name};TZID=${zone}:${writeInstant(day + laterDays * DAY)
      .slice(0, 10)
      .replaceAll('-', '')}T190000`
  const entry = (...lines: string[]) => [
    'BEGIN:VEVENT',
    `UID:${id}@calendar.example`,
    `SUMMARY:${words(3)}`,
    `DESCRIPTION:${[words(7), words(8), words(8)].join('\\n\r\n ')}`,
    `LOCATION:${words(2)}`,
    `ATTENDEE;PARTSTAT=ACCEPTED:mailto:guest${id}@people.example`,
    'DURATION:PT2H',
    ...lines,
    'END:VEVENT',
  ]
  if (id % 10) return entry(at('DTSTART', 0))
  return [
    ...entry(at('DTSTART', 0), 'RRULE:FREQ=WEEKLY;COUNT=12', at('EXDATE', 7)),
    ...entry(at('RECURRENCE-ID', 14), at('DTSTART', 15)),
  ]
}

export function madeUpCalendar(events: number): Uint8Array {
  const random = new Random(1)
  const lines = Array.from({ length: events }, (_, id) => eventLines(random, id)).flat()
  return new TextEncoder().encode(['BEGIN:VCALENDAR', ...DEFINITION, ...lines, 'END:VCALENDAR'].join('\r\n'))
}

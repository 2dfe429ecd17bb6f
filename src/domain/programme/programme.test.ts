import { describe, expect, test } from 'vitest'
import { readEvent } from '../event/event.ts'
import { clashesOf } from './clashes.ts'
import { daysOf, withAnotherDay } from './days.ts'
import { readProgramme } from './import/read.ts'
import { revise } from './revise.ts'
import { speakersIn } from './speakers.ts'
import { blankTalk, readTalk, writeTalk } from './talk.ts'

const zone = 'Europe/Paris'
// A Friday and a Saturday.
const conference = { days: ['2027-03-12', '2027-03-13'], zone }
const at = (time, day = 12) => Date.parse(`2027-03-${day}T${time}+01:00`)
const read = (text, answers?) => readProgramme(text, conference, answers)
const sheet = (...rows) => rows.map((row) => row.join('\t')).join('\r\n')
const timesOf = (headers, cells) => {
  const { talks, problems } = read(sheet(['Title', ...headers], ['Knots', ...cells]))
  return problems[0]?.reason ?? [talks[0].startsAt, talks[0].endsAt]
}

describe('a spreadsheet', () => {
  test.each([
    '2027-03-13',
    '13/03/2027',
    '3/13/27',
    '13.03.2027',
    '13 March 2027',
    'Sat, Mar 13',
    'Saturday',
    'samedi 13 mars',
    'Samstag',
    '13 de marzo',
    'Day 2',
    'J2',
    '2',
    '13/3',
    '46459',
  ])('names a day as %s', (day) =>
    expect(timesOf(['Day', 'Start', 'End'], [day, '9:00', '9:45'])).toEqual([at('09:00', 13), at('09:45', 13)]),
  )

  test.each([
    [
      ['Start', 'End'],
      ['1:30 PM', '2:15pm'],
    ],
    [
      ['Début', 'Fin'],
      ['13 h 30', '14h15'],
    ],
    [
      ['Beginn', 'Ende'],
      ['13.30 Uhr', '14:15:00'],
    ],
    [
      ['Start', 'End'],
      ['0.5625', '0.59375'],
    ],
    [['Time'], ['13:30–14:15']],
    [['Time'], ['1:30 - 2:15 pm']],
    [
      ['Start', 'Duration'],
      ['1330', '45'],
    ],
    [
      ['Hora', 'Duración'],
      ['13:30', '0:45'],
    ],
    [
      ['Start', 'Length'],
      ['2027-03-12T12:30:00Z', '0.75 hours'],
    ],
    [
      ['Start', 'End'],
      ['12/03/2027 13:30', '12/03/2027 14:15'],
    ],
  ])('gives times under %j as %j', (headers, cells) => {
    expect(timesOf(['Day', ...headers], ['1', ...cells])).toEqual([at('13:30'), at('14:15')])
  })

  test.each([
    [
      ['1', '23:00', '1:00'],
      [at('23:00'), at('01:00', 13)],
    ],
    [['1', '11:30', '1:00'], 'ends-first'],
    [['1', 'TBA', ''], 'bad-time'],
    [['1', '', '10:00'], 'no-start'],
    [['Monday', '9:00', '10:00'], 'bad-day'],
    [['', '9:00', '10:00'], 'no-day'],
    [['2027-03-28', '2:30', '4:00'], 'bad-time'],
    [['1', '9:00', '10:00', 'more'], 'too-many-cells'],
  ])('reads %j as %j', (cells, expected) => expect(timesOf(['Day', 'Start', 'End'], cells)).toEqual(expected))

  test('carries a day down from a heading or a merged cell', () => {
    const { talks, problems } = read(
      sheet(
        ['Our programme'],
        ['Day', 'Time', 'Title'],
        ['Friday', '9:00', 'A'],
        ['', '10:00', 'B'],
        ['', '', 'Saturday'],
        ['', '9:00', 'C'],
      ),
    )
    expect([talks.map(({ startsAt }) => startsAt), problems]).toEqual([[at('09:00'), at('10:00'), at('09:00', 13)], []])
  })

  test("asks the order of day and month only when the conference's days do not tell", () => {
    const text = sheet(['Title', 'Date', 'Start'], ['A', '04/05/2027', '9:00'])
    expect(read(text)).toEqual({ question: { kind: 'dateOrder', example: '04/05/2027' } })
    expect(read(text, { dateOrder: 'month-first' }).talks[0].startsAt).toBe(Date.parse('2027-04-05T07:00Z'))
  })

  test.each([
    ['Ada, Bo and Cy', [{ name: 'Ada' }, { name: 'Bo' }, { name: 'Cy' }]],
    ['Lund, Ada; Bo', [{ name: 'Lund, Ada' }, { name: 'Bo' }]],
    ['Ada Lund, Jr.', [{ name: 'Ada Lund, Jr.' }]],
    [
      'Ada (@Ada.example), @bo.example',
      [
        { name: 'Ada', id: 'ada.example' },
        { name: 'bo.example', id: 'bo.example' },
      ],
    ],
  ])('has the speakers %s', (cell, speakers) => expect(speakersIn(cell)).toEqual(speakers))

  test.each([
    ['Knots\t9:00', 'no-header'],
    ['Room,Speakers\nA,B', 'no-header'],
    ['{"schedule": {', 'not-a-schedule'],
    ['<?xml version="1.0"?><schedule/>', 'xml'],
  ])('%j is refused', (text, reason) => expect(() => read(text)).toThrow(expect.objectContaining({ reason })))
})

describe('pretalx', () => {
  const knots = {
    name: 'Knots',
    startsAt: at('09:00'),
    endsAt: at('10:30'),
    room: 'Loft',
    type: 'workshop',
    speakers: [{ name: 'Lund, Ada' }],
    description: 'Bring rope.',
    sourceId: 'K7NOTS',
  }

  test('has a public schedule', () => {
    const talk = {
      code: 'K7NOTS',
      id: 4,
      title: 'Knots',
      date: '2027-03-12T09:00:00+01:00',
      start: '09:00',
      duration: '01:30',
      type: 'Long Workshop',
      abstract: 'Bring rope.',
      description: null,
      persons: [{ public_name: 'Lund, Ada' }],
    }
    const file = JSON.stringify({ schedule: { conference: { days: [{ rooms: { Loft: [talk] } }, { rooms: {} }] } } })
    expect(read(new TextEncoder().encode(file))).toEqual({ talks: [knots], problems: [] })
  })

  test('has an export of sessions, where some have no slot', () => {
    const session = {
      ID: 'K7NOTS',
      'Proposal title': 'Knots',
      'Session type': { en: 'Workshop' },
      Abstract: 'Bring rope.',
      Duration: 90,
      'Speaker names': ['Lund, Ada'],
      Room: { fr: 'Loft' },
      Start: '2027-03-12T08:00:00+00:00',
    }
    expect(read(JSON.stringify([session, { ...session, Start: null }]))).toEqual({
      talks: [knots],
      problems: [{ row: 2, reason: 'no-start', value: 'Knots' }],
    })
  })
})

const talk = (name, time, more = {}) => ({
  name,
  startsAt: at(time),
  endsAt: at(time) + 30 * 60_000,
  room: 'Loft',
  ...more,
})

test('a talk is written in atmo.rsvp’s shape, and an edit keeps what it does not know', () => {
  const conferenceUri = 'at://did:plc:a/community.lexicon.calendar.event/3k'
  const speakers = [{ name: 'Ada', id: 'did:plc:ada' }]
  const record = writeTalk(
    blankTalk({ conferenceUri, zone, createdWith: 'x', now: 0 }),
    talk('Knots', '09:00', { speakers }),
  )
  expect(record.additionalData).toEqual({ type: 'talk', parentEvent: { uri: conferenceUri }, room: 'Loft', speakers })

  const theirs = {
    ...record,
    name: 'Off: Knots',
    statusLabel: 'Off: ',
    additionalData: { ...record.additionalData, speakers: [{ ...speakers[0], bio: 'Sailor' }], vod: 'x' },
  }
  const moved = writeTalk(theirs, { name: 'Hitches', startsAt: at('11:00'), speakers })
  expect(moved.additionalData).toEqual(theirs.additionalData)
  expect([readEvent(moved).status, readTalk('', moved)]).toMatchObject(['cancelled', talk('Hitches', '11:00')])
})

test('clashes are of a room or a speaker, and not of talks that only touch', () => {
  const ada = (id?) => ({ speakers: [{ name: 'Adá', id }], room: 'Cellar' })
  const mine = talk('Mine', '09:00', { speakers: [{ name: 'ada', id: 'did:plc:ada' }] })
  const others = [
    mine,
    talk('Next', '09:30'),
    talk('Room', '09:15', { room: 'LOFT' }),
    talk('Named', '09:00', ada()),
    talk('Namesake', '09:00', ada('did:plc:other')),
  ]
  expect(clashesOf(mine, others).map(({ kind, other }) => [kind, other.name])).toEqual([
    ['room', 'Room'],
    ['speaker', 'Named'],
  ])
})

test('importing again finds each talk by its ID, its title or its slot', () => {
  const ada = { name: 'Ada', id: 'did:plc:ada' }
  const existing = [
    talk('Old title', '09:00', { sourceId: 'A' }),
    talk('Break', '10:00'),
    talk('Break', '15:00'),
    talk('Knots', '11:00', { speakers: [ada] }),
    talk('Hiches', '12:00', { speakers: [{ name: 'Bo' }] }),
    talk('Dropped', '13:00'),
  ].map((each, i) => ({ ...each, uri: `${i}` }))
  const file = [
    talk('New title', '16:00', { sourceId: 'A' }),
    talk('Break', '15:00', { room: 'loft' }),
    talk('break', '10:15'),
    talk('Knots', '11:00', { speakers: [{ name: 'Ada' }] }),
    talk('Hitches', '12:00', { speakers: [{ name: 'Bo' }] }),
    talk('Added', '13:00'),
  ]
  const { talks, missing } = revise(existing, ['Loft'], file, zone)
  expect(talks.map(({ earlier, isChanged }) => [earlier?.uri, isChanged])).toEqual([
    ['0', true],
    ['2', false],
    ['1', true],
    ['3', false],
    ['4', true],
    [undefined, true],
  ])
  expect([talks[3].talk.speakers, missing]).toEqual([[ada], [existing[5]]])
})

test.each([
  [{ startsAt: '2027-03-27T08:00:00Z', endsAt: '2027-03-27T17:00:00Z' }, '2027-03-28T16:00:00.000Z'],
  [{ startsAt: '2027-03-26T23:00:00Z', endsAt: '2027-03-27T23:00:00Z', allDay: true }, '2027-03-28T22:00:00.000Z'],
])('another day ends at the same time by the clock: %j', (times, endsAt) => {
  const longer = withAnotherDay({ name: 'Ropes', timezone: zone, ...times }, zone)
  expect([longer.endsAt, daysOf(readEvent(longer), zone)]).toEqual([endsAt, ['2027-03-27', '2027-03-28']])
})

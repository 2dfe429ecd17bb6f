import { readFileSync } from 'node:fs'
import Papa from 'papaparse'
import { describe, expect, it } from 'vitest'
import { readAttendees } from './attendees.ts'

const ANSWERS = { event: 'Fair', timezone: 'UTC' }
const textOf = (name) => readFileSync(new URL(`../testing/${name}.csv`, import.meta.url), 'utf8')
const read = (file, answers = ANSWERS) => readAttendees(Buffer.from(file), answers)
const listOf = (column, ...cells) =>
  `Email;Ticket type;${column}\n${cells.map((cell, i) => `${i}@example.org;Day;${cell}`).join('\n')}`

it.each([
  ['tito', 'tito', 'valid valid void valid valid', ['Dietary requirements']],
  ['eventbrite', 'eventbrite', 'valid valid valid valid valid', []],
  ['eventbrite-classic', 'eventbrite', 'valid valid void valid valid', []],
  ['luma', 'luma', 'valid pending void pending pending', ['Anything we should know, such as access needs?']],
  ['luma-older', 'luma', 'valid pending void pending pending', ['Anything we should know, such as access needs?']],
])('reads %s.csv, keeping no link or barcode', async (name, source, states, customQuestions) => {
  const list = await read(textOf(name))
  expect(list).toMatchObject({ source, customQuestions, problems: [] })
  expect(list.tickets.map(({ state }) => state).join(' ')).toBe(states)
  expect(list.tickets[1]).toMatchObject({
    name: 'Tomás Quillfeather',
    email: 'tomas.q@example.com',
    purchaseAt: Date.parse('2027-02-02T10:15Z'),
  })
  expect(JSON.stringify(list.tickets)).not.toMatch(/sample\d|9100000200/)
})

describe('the same list saved another way', () => {
  const text = textOf('tito')
  const [header, ...rows] = Papa.parse(text.trim()).data

  it.each([
    ['UTF-16 with tabs', Buffer.from(`\uFEFF${Papa.unparse([header, ...rows], { delimiter: '\t' })}`, 'utf16le')],
    ['UTF-16BE with no mark', Buffer.from(text, 'utf16le').swap16()],
    [
      'semicolons, a title and blank rows',
      `Guests, by ticket\n\n${Papa.unparse([header, [], ...rows, ['', '']], { delimiter: ';' })}`,
    ],
    ['columns reversed', Papa.unparse([header, ...rows].map((cells) => cells.toReversed()))],
    ['capitals', text.replace('Ticket Email', ' TICKET_EMAIL ')],
  ])('gives the same tickets: %s', async (_way, file) => {
    expect((await read(file)).tickets).toEqual((await read(text)).tickets)
  })

  it('asks for the code page of a file that is not Unicode', async () => {
    const file = Buffer.from(text, 'latin1')
    expect((await read(file)).questions[0].options[0]).toEqual({ encoding: 'windows-1252', example: 'Tomás' })
    expect(await read(file, { ...ANSWERS, encoding: 'windows-1252' })).toEqual(await read(text))
  })

  it('knows an ID that a spreadsheet has grouped', async () => {
    const classic = textOf('eventbrite-classic')
    expect(await read(classic.replace('9100000200', '"9,100,000,200.00"'))).toEqual(await read(classic))
  })
})

describe('what is ambiguous', () => {
  it("asks for the event, the dates' order and their zone", async () => {
    const file = listOf('Order date', '01/02/2027 10:15')
    expect((await read(file, {})).questions.map(({ kind }) => kind)).toEqual(['event', 'dateOrder', 'timezone'])
    const { tickets } = await read(file, { event: 'Fair', dateOrder: 'month-first', timezone: 'America/Toronto' })
    expect(tickets[0].purchaseAt).toBe(Date.parse('2027-01-02T15:15Z'))
  })

  it.each([
    [['01/02/2027 10:15', '13/02/2027 09:00']],
    [['2/1/27 10:15 AM', '2/13/27 9:00 PM']],
    [['Feb 1, 2027 at 10:15 am']],
    [['1 February 2027 11:15:00 +0100']],
    [['46419.4270833333']],
  ])('needs no question for %j', async (cells) => {
    expect((await read(listOf('Order date', ...cells))).tickets[0].purchaseAt).toBe(Date.parse('2027-02-01T10:15Z'))
  })

  it('asks what 1.250 is, unless another price shows', async () => {
    expect((await read(listOf('Price', '1.250'))).questions).toEqual([{ kind: 'decimalMark', example: '1.250' }])
    expect((await read(listOf('Price', '1.250', '12,50 €', 'Free'))).tickets.map(({ price }) => price)).toEqual([
      1250, 12.5, 0,
    ])
  })

  it('asks which of two columns to use', async () => {
    const file = listOf('Ticket', 'Week')
    expect((await read(file)).questions).toMatchObject([
      { field: 'ticketType', options: [{ example: 'Day' }, { example: 'Week' }] },
    ])
    expect((await read(file, { ...ANSWERS, columns: { ticketType: 2 } })).tickets[0].ticketType).toBe('Week')
  })
})

it('names each row that it leaves out', async () => {
  const { problems } = await read(
    listOf('Attendee #;Order date;Price', '9.1E+09;;', '1;31/02/2027;', '2;;n/a', '3;;', '3;;', '4;;;x'),
  )
  expect(problems.map(({ row, reason }) => `${row} ${reason}`)).toEqual([
    '2 id-rounded',
    '3 bad-date',
    '4 bad-price',
    '6 duplicate',
    '7 too-many-cells',
  ])
})

it.each([
  ['', 'file-empty'],
  ['PK\u0003\u0004\u0014\0\0\0\b\0', 'file-not-text'],
  ['a,b\n1,2', 'file-no-header'],
  [listOf('Name', '"Open'), 'file-broken-quotes'],
])('refuses %j', async (file, reason) => {
  await expect(read(file)).rejects.toMatchObject({ reason })
})

it('makes no ticket of a row of totals', async () => {
  const { tickets, problems } = await read('Name,Email,Attendee #,Ticket type\nMei,mei@example.org,7,Day\nTotal,,7007,')
  expect([tickets.length, problems]).toEqual([1, [{ row: 3, reason: 'no-identity' }]])
})

import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { closeServer, findFreePorts, listenOnLoopback } from '../sandbox/loopback.ts'

const EVENT_URI = 'at://did:web:host.example/community.lexicon.calendar.event/picnic'
const RSVP_URI = 'at://did:web:guest.example/community.lexicon.calendar.rsvp/answer'

function muster(args, { input = '', env = {} } = {}) {
  const options = { input, env: { ...process.env, ...env }, encoding: 'utf8' } as const
  return spawnSync(process.execPath, [join(import.meta.dirname, 'main.ts'), ...args], options)
}

const read = (uri, input) => muster(['record', 'read', '-', '--uri', uri], { input })
const failure = (status, cause) => ({ status, stdout: '', stderr: expect.stringContaining(cause) })

test('search prints the names that the device finds, the best first', () => {
  const search = (names) => muster(['search', 'lodz', '-'], { input: JSON.stringify(names) })
  expect(JSON.parse(search(['Lodge night', 'Łódź meetup', 'Choir']).stdout).found[0]).toBe('Łódź meetup')
  expect(search([1])).toMatchObject(failure(2, 'a JSON list of event names'))
})

describe('ics read', () => {
  const period = ['--from', '2027-01-01', '--to', '2028-01-01', '--zone', 'UTC']
  const input = [
    'BEGIN:VCALENDAR',
    'BEGIN:VEVENT\nSUMMARY:Fair\nDTSTART:20270601\nGEO:46.8;0\nEND:VEVENT',
    'BEGIN:VEVENT\nSUMMARY:Talk\nDTSTART;TZID=Office:20270701T120000\nEND:VEVENT',
    'END:VCALENDAR',
  ].join('\n')

  test('prints dates as dates, and says how to answer an unknown zone', () => {
    const { status, stdout, stderr } = muster(['ics', 'read', '-', ...period], { input })
    expect(status).toBe(0)
    expect(JSON.parse(stdout)).toMatchObject({
      occurrences: [{ name: 'Fair', start: '2027-06-01', end: '2027-06-02', allDay: true, lat: 46.8, lon: 0 }],
      skipped: 1,
      problems: [{ name: 'Talk', reason: 'zone-unknown', line: 7 }],
    })
    expect(stderr).toContain('--tzid "Office=')
  })

  test('takes the answer', () => {
    const { stdout } = muster(['ics', 'read', '-', ...period, '--tzid', 'Office=Europe/Paris'], { input })
    expect(JSON.parse(stdout).occurrences[1]).toMatchObject({ start: '2027-07-01T10:00:00Z', timezone: 'Europe/Paris' })
  })

  test.each([
    [['-', ...period], 'The file is empty'],
    [['-', ...period, '--zone', 'Mars'], 'IANA time zone'],
  ])('refuses %j', (args, cause) => {
    expect(muster(['ics', 'read', ...args])).toMatchObject(failure(2, cause))
  })
})

describe('record read', () => {
  test('prints an event in UTC, with null for what is absent', () => {
    const locations = [{ $type: 'community.lexicon.location.geo', latitude: '46.8', longitude: '0' }]
    const { status, stdout } = read(
      EVENT_URI,
      JSON.stringify({ name: 'Picnic', startsAt: '2027-07-01T12:00:00-04:00', locations }),
    )
    expect(status).toBe(0)
    expect(JSON.parse(stdout)).toEqual({
      name: 'Picnic',
      startsAt: '2027-07-01T16:00:00.000Z',
      endsAt: null,
      timezone: null,
      status: 'scheduled',
      mode: 'inperson',
      lat: 46.8,
      lon: 0,
      listed: true,
    })
  })

  test('prints an RSVP, byte order mark or not', () => {
    const { stdout } = read(RSVP_URI, `\uFEFF${JSON.stringify({ subject: { uri: EVENT_URI }, status: 'notgoing' })}`)
    expect(JSON.parse(stdout)).toEqual({ rsvpStatus: 'notgoing', subjectUri: EVENT_URI })
  })

  test.each([
    [EVENT_URI, '{}', 1, 'no name'],
    [RSVP_URI, '{"status":"going"}', 1, 'subject'],
    [EVENT_URI, '{', 2, 'standard input is not JSON'],
    [EVENT_URI, '[]', 2, 'JSON object'],
    ['https://example.org', '{}', 2, '--uri must look like'],
    ['at://did:web:host.example/app.bsky.feed.post/a', '{}', 2, 'neither events nor RSVPs'],
  ])('%s holding %s exits %i: %s', (uri, input, status, cause) => {
    expect(read(uri, input)).toMatchObject(failure(status, cause))
  })

  test('names a file that it cannot read', () => {
    expect(muster(['record', 'read', 'absent.json', '--uri', EVENT_URI])).toMatchObject(
      failure(2, 'Cannot read absent.json'),
    )
  })
})

describe('usage', () => {
  test('help is a success', () => {
    expect(muster(['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('serve') })
  })

  test.each([
    [[], 'Usage'],
    [['dance'], "unknown command 'dance'"],
    [['record', 'read', '-'], '--uri'],
    [['serve', '--sandbox', '--plc', 'localhost:2582'], 'http://'],
    [['serve', '--sandbox', '--jetstream', 'http://localhost:6008'], 'ws://'],
  ])('%j is an error', (args, cause) => {
    expect(muster(args)).toMatchObject(failure(2, cause))
  })
})

describe('serve', () => {
  test('refuses a port that is not a number', () => {
    expect(muster(['serve', '--sandbox'], { env: { MUSTER_PORT: 'http' } })).toMatchObject(
      failure(2, 'MUSTER_PORT must be'),
    )
  })

  test('names a busy port, even one of the sandbox’s', async () => {
    const port = await findFreePorts()
    const squatter = await listenOnLoopback(port + 2)
    onTestFinished(() => closeServer(squatter))
    const result = muster(['serve', '--sandbox'], { env: { MUSTER_PORT: String(port) } })
    expect(result).toMatchObject(failure(2, `Port ${port + 2} is in use`))
  })
})

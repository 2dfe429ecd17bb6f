import { createServer } from 'node:http'
import { expect, it, onTestFinished } from 'vitest'
import { fetchOutside, readAddress } from '../../src/atproto/api/outside.ts'
import { calendar, event, readText } from '../../src/domain/ical/testing/calendars.ts'
import { closeServer, findFreePorts, listenOnLoopback } from '../../tools/sandbox/loopback.ts'
import { sharedIndex } from '../testing/index-under-test.ts'
import { standIn } from '../testing/stand-in.ts'

const shared = sharedIndex()
const through = (kind, url, etag?) => fetchOutside({ origin: shared.index.url, fetch }, kind, url, etag)
const post = (url, headers = {}) =>
  shared.index.fetch('/api/outside/calendar', { method: 'POST', body: JSON.stringify({ url }), headers })
const serving = async (body, init?) => (await standIn(() => new Response(body, init))).url

it('passes a calendar on byte for byte, as something that no browser runs or other site reads', async () => {
  const bytes = Buffer.from(`\uFEFF${calendar('X-NOTE:<script>')}`, 'utf16le')
  const url = await serving(bytes, { headers: { 'content-type': 'text/html', 'set-cookie': 'a=b' } })
  const response = await post(url)
  expect(Buffer.from(await response.arrayBuffer())).toEqual(bytes)
  const names = ['content-type', 'content-disposition', 'set-cookie', 'access-control-allow-origin']
  expect(names.map((name) => response.headers.get(name))).toEqual([
    'application/octet-stream',
    'attachment',
    null,
    null,
  ])
  expect((await post(url, { 'sec-fetch-site': 'cross-site' })).status).toBe(403)
})

it.each([
  ['Shift_JIS', '\x89\xc4\x8d\xd5\x82\xe8', '夏祭り'],
  ['"koi8-r"', '\xed\xc9\xd2', 'Мир'],
  ['iso-8859-1', 'F\xc3\xaate', 'Fête'],
  ['klingon', 'F\xeate', 'Fête'],
])('a feed that is served as %s is read by that charset only if it fits', async (declared, written, name) => {
  const bytes = Buffer.from(calendar(event('DTSTART:20270601T190000Z', `SUMMARY:${written}`)), 'latin1')
  const url = await serving(bytes, { headers: { 'content-type': `text/calendar; charset=${declared}` } })
  const { body, charset } = await through('calendar', url)
  const { occurrences } = readText(Buffer.from(await body.arrayBuffer()), { declaredEncoding: charset })
  expect(occurrences).toMatchObject([{ name }])
})

it('asks the site whether a calendar has changed', async () => {
  const port = await findFreePorts(1)
  const site = createServer(({ headers }, response) =>
    response.writeHead(headers['if-none-match'] === '"1"' ? 304 : 200, { etag: '"1"' }).end(calendar()),
  )
  await listenOnLoopback(port, site)
  onTestFinished(() => closeServer(site))
  const { etag } = await through('calendar', `http://localhost:${port}`)
  expect([etag, await through('calendar', `http://localhost:${port}`, etag)]).toEqual(['"1"', undefined])
})

it.each([
  ['WrongContent', 'calendar', () => serving(`<html>${calendar()}`)],
  ['WrongContent', 'page', () => serving('<h1>Event </h1>')],
  ['TooLarge', 'calendar', () => serving(calendar('X'.repeat(10 * 2 ** 20)))],
  ['NotFound', 'calendar', () => serving('', { status: 410 })],
  ['SiteRefused', 'page', () => serving('', { status: 403 })],
  ['SiteUnreachable', 'page', () => serving('', { status: 503 })],
  ['AddressRefused', 'calendar', async () => (await serving(calendar())).replace('//', '//me:secret@')],
])('answers %s for a %s', async (reason, kind, address) => {
  await expect(through(kind, await address())).rejects.toMatchObject({ reason })
})

it('limits what one address may fetch', async () => {
  const url = await serving(calendar())
  // Enough to pass the limit even if its window turns over on the way.
  const asked = Array.from({ length: 61 }, () => post(url, { 'cf-connecting-ip': '203.0.113.9' }))
  expect(new Set((await Promise.all(asked)).map(({ status }) => status))).toEqual(new Set([200, 429]))
})

it.each([
  [' webcal://example.org/a.ics?key=1 ', 'https://example.org/a.ics?key=1'],
  ['http://example.org/e#key=secret', 'https://example.org/e'],
  ['example.org/my events.ics', 'https://example.org/my%20events.ics'],
  ['my calendar', undefined],
  ['calendar', undefined],
  ['ftp://example.org/a.ics', undefined],
])('reads "%s" as %s', (typed, address) => {
  expect(readAddress(typed)).toBe(address)
})

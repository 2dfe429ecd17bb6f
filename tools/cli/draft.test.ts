import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { calendar, event, OPTIONS } from '../../src/domain/ical/testing/calendars.ts'
import { draftsOf } from './draft.ts'

const bytesOf = (name) => readFileSync(join(import.meta.dirname, 'testing/drafts', name))
/** Invented files, each with its model-labelled answer and the reason for it. */
const SAMPLES = JSON.parse(bytesOf('expected.json').toString())

/** An answer lists only what matters. null is absent, and `has` and `lacks` are parts of a text. */
function misfits(got, want, at) {
  const unless = (fits) => (fits ? [] : [`${at} is ${JSON.stringify(got)}, not ${JSON.stringify(want)}`])
  if (want === null || typeof want !== 'object') return unless(got === (want ?? undefined))
  const { has = [], lacks = [] } = want
  if (has.length || lacks.length)
    return unless(has.every((part) => got?.includes(part)) && lacks.every((part) => got?.includes(part) === false))
  return [
    ...unless(!Array.isArray(want) || got?.length === want.length),
    ...Object.keys(want).flatMap((key) => misfits(got?.[key], want[key], `${at}.${key}`)),
  ]
}

const expectToFit = (got, want, at) => expect(misfits(got, want, at)).toEqual([])

test.each(Object.keys(SAMPLES))('drafts %s', (name) => {
  const { zone, country, expect: want, why } = SAMPLES[name]
  expectToFit({ events: draftsOf(bytesOf(name), name, { ...OPTIONS, zone, country }) }, want, why)
})

const draft = (text, country = 'IE') =>
  draftsOf(Buffer.from(text), '-', { ...OPTIONS, zone: 'Europe/Dublin', country })[0]
const entry = (lines, country?) =>
  draft(calendar(event('SUMMARY:Quiz', ...lines.split('\r'), 'DTSTART:20270611T170000Z')), country)
const page = (fields) =>
  draft(
    `<script type="application/ld+json">${JSON.stringify({ '@type': 'Event', name: 'Quiz', startDate: '2027-06-11T18:00', ...fields })}</script>`,
  )
const ZOOM = 'https://us02web.zoom.us/j/123?pwd=abc'
const online = (joinLink: string | null = null) => ({ mode: 'virtual', place: null, joinLink })
const at = (name, mode = 'inperson') => ({ mode, place: { name } })

describe('a calendar’s entry', () => {
  test.each([
    [
      'LOCATION:Microsoft Teams Meeting\rX-MICROSOFT-SKYPETEAMSMEETINGURL:https://t.example/1',
      online('https://t.example/1'),
    ],
    ['X-GOOGLE-CONFERENCE:https://meet.google.com/abc', online('https://meet.google.com/abc')],
    [
      'CONFERENCE;FEATURE=PHONE:tel:+1555\rCONFERENCE;FEATURE=VIDEO,MODERATOR:https://a.example/m\rCONFERENCE:https://a.example/g',
      online('https://a.example/g'),
    ],
    [`LOCATION:Zoom\rDESCRIPTION:Notes https://example.org/n\\nJoin ${ZOOM}.`, online(ZOOM)],
    [`LOCATION:Online (Zoom): ${ZOOM}`, online(ZOOM)],
    ['LOCATION:Online event\rGEO:51.5;-0.1', online()],
    ['LOCATION:Réunion Microsoft Teams', online()],
    ['LOCATION:Zoom\\, Meeting ID: 123 456', online()],
    ['LOCATION:Google Meet (instructions in description)', online()],
    ['LOCATION:Zoom (link sent after registration)', online()],
    ['LOCATION:Online - Zoom link will be emailed', online()],
    ['LOCATION:Online\\, see website for details', online()],
    ['LOCATION:Zoom Webinar ID 123 456 789', online()],
    ['LOCATION:Hybrid: Town Hall / Zoom', at('Town Hall', 'hybrid')],
    ['LOCATION:In person and online', { mode: 'hybrid', place: null }],
    ['LOCATION:This event’s address is private. Register for more', { mode: 'inperson', place: null }],
    ['LOCATION:N/A', { mode: 'inperson', place: null }],
    ['LOCATION:The Link\\, 4 See Road', at('The Link, 4 See Road')],
    ['LOCATION:geo:51.5\\,-0.1', { place: { name: null, point: { lat: 51.5, lon: -0.1 } } }],
    ['LOCATION:The Heron - The Heron\\, 4 Quay St', at('The Heron, 4 Quay St')],
    ['LOCATION:Room 4\\; Microsoft Teams Meeting', at('Room 4', 'hybrid')],
    ['LOCATION:Town Hall and online', at('Town Hall', 'hybrid')],
    [`LOCATION:Town Hall (${ZOOM})`, { ...at('Town Hall', 'hybrid'), joinLink: ZOOM }],
    ['LOCATION:Zoom Gallery', at('Zoom Gallery')],
    ['LOCATION:Rose and Crown (upstairs)', at('Rose and Crown (upstairs)')],
    ['LOCATION:Town Hall - https://hall.example', { ...at('Town Hall'), joinLink: null }],
    [
      'LOCATION:https://www.google.com/maps/search/?api=1&query=45.5%2C-73.6',
      { mode: 'inperson', joinLink: null, timezone: 'America/Toronto', place: { point: { lat: 45.5, lon: -73.6 } } },
    ],
    ['LOCATION:https://maps.app.goo.gl/abc', { mode: 'inperson', joinLink: null }],
    ['LOCATION:Address shown after registration', { mode: 'inperson', place: null }],
    ['LOCATION:Register to see address\\, Cork', at('Cork')],
    ['LOCATION:The Heron\\, The Heron\\, 4 Quay St\\, Cork\\, Cork', at('The Heron, 4 Quay St, Cork, Cork')],
    [
      'DTSTART;TZID=Europe/Paris:20270806T000000\rDTEND;TZID=Europe/Paris:20270808T235959',
      { allDay: true, startDate: '2027-08-06', endDate: '2027-08-08' },
    ],
    ['LOCATION:Riunione di Microsoft Teams', online()],
    ['LOCATION:Microsoft Teams-vergadering', online()],
    ['LOCATION:Onlineveranstaltung', online()],
    ['LOCATION:Zoomミーティング', online()],
    ['LOCATION:Online (Pacific Time)', online()],
    ['LOCATION:Online event\\, United States', online()],
    ['LOCATION:Proton Meet\rX-PM-CONFERENCE-URL:https://a.example/g', online('https://a.example/g')],
    ['LOCATION:Atelier', at('Atelier')],
    ['LOCATION:Local Brewing upon Thames', at('Local Brewing upon Thames')],
    ['LOCATION:Book for the Port', at('Book for the Port')],
    ['LOCATION:Ort wird noch bekannt gegeben', { mode: 'inperson', place: null }],
    ['LOCATION:Dirección por confirmar', { mode: 'inperson', place: null }],
    ['LOCATION:会場未定', { mode: 'inperson', place: null }],
    ['LOCATION:DM for address', { mode: 'inperson', place: null }],
    ['LOCATION:Location shared with ticket holders', { mode: 'inperson', place: null }],
    ['LOCATION:Crumb (9 Ferry Rd, Red Bank, NJ, Red Bank, NJ)', at('Crumb (9 Ferry Rd, Red Bank, NJ)')],
    ['LOCATION:Saal, Torstr. 1, 10119 Berlin, Berlin, 10119', at('Saal, Torstr. 1, 10119 Berlin')],
    ['TZID:America/Denver', { timezone: 'America/Denver', startTime: '11:00' }],
    ["DTSTART;TZID='Europe/Rome':20270611T100000", { timezone: 'Europe/Rome', startTime: '10:00' }],
    ['DURATION:PT1.5H', { startTime: '18:00', endTime: '19:30' }],
    ['DURATION:P0Y0M0DT2H0M0S', { startTime: '18:00', endTime: '20:00' }],
    ['X-ALT-DESC;FMTTYPE=text/html:<p>Bring a <b>pen</b></p>', { description: 'Bring a **pen**' }],
    ['GEO:35.68;139.76', { timezone: 'Asia/Tokyo', startTime: '02:00' }],
  ])('%s', (lines, want) => expectToFit(entry(lines), want, lines))

  test.each([
    ['Hall, Tbilisi, Georgia', 'IE', 'GE'],
    ['Hall, Savannah, Georgia', 'US', 'US'],
    ['Hall, Tbilisi, Georgia\rGEO:41.7;44.8', 'US', 'GE'],
    ['Hall, Fresno, CA\rGEO:36.7;-119.8', 'CA', 'US'],
    ['Hall, Fresno, CA 93721', 'IE', 'US'],
    ['Hall, Guelph, ON, CA', 'US', 'CA'],
    ['Hall, Pune, IN\rGEO:18.5;73.9', 'US', 'IN'],
    ['Library, Lebanon', 'US', 'US'],
    ['Hall, Leeds, UK', 'US', 'GB'],
    ['Hall, Paris, FR', 'US', 'FR'],
    ['Sala, Torino, TO', 'IT', 'IT'],
    ['Sala, Calle Real 1, Granada', 'ES', 'ES'],
    ['Hall, Atlanta, Georgia, 30303', 'IE', 'US'],
    ['Hall, Guelph, ON, N1H 3A4', 'US', 'CA'],
  ])('“%s”, imported in %s, is in %s', (location, given, country) => {
    expect(entry(`LOCATION:${location}`, given).place.country).toBe(country)
  })

  test.each([
    ['5*3*2 and _a_ and `b` in snake_case', '<p>5*3*2 and _a_ and `b` in snake_case</p>'],
    ['# 1 hit\\n    > 18 only', '<p># 1 hit<br/>\n&gt; 18 only</p>'],
    ['Menu\\n-----\\nSoup', '<p>Menu</p>\n<hr/>\n<p>Soup</p>'],
    ['3. Mai: Chor\\n17. Mai: Orgel', '<p>3. Mai: Chor<br/>\n17. Mai: Orgel</p>'],
    ['1. Tea<br>2. <b>Pie</b>', '<ol>\n<li>Tea</li>\n<li><strong>Pie</strong></li>\n</ol>'],
    ['1. Soup\\n2. Cake', '<ol>\n<li>Soup</li>\n<li>Cake</li>\n</ol>'],
    ['<b>One</b>\\n\\nTwo<br><br>Three', '<p><strong>One</strong></p>\n<p>Two</p>\n<p>Three</p>'],
    ["Tea\\\\nCake \\\\u0026 Jo\\'s", '<p>Tea<br/>\nCake &amp; Jo&#x27;s</p>'],
    ['1\\\\. Tea \\\\(free\\\\) \\\\- ¯\\\\_', '<ol>\n<li>Tea (free) - ¯\\_</li>\n</ol>'],
    ['&lt;p&gt;Tea &lt;b&gt;now&lt;/b&gt;&lt;/p&gt;', '<p>Tea <strong>now</strong></p>'],
    ['[vc_row width="1/2"]Tea [free][/vc_row]', '<p>Tea [free]</p>'],
    ['Tea\\n-::~:~::~:~::-\\nJoin', '<p>Tea</p>\n<hr/>\n<p>Join</p>'],
    ['Book<https://a.example/>', '<p>Book <a href="https://a.example/">https://a.example/</a></p>'],
    ['In C:\\\\new', '<p>In C:\\new</p>'],
    ['[1]: see desk', '<p>[1]: see desk</p>'],
    ['At https://a.example/_b_/~c~', '<p>At <a href="https://a.example/_b_/~c~">https://a.example/_b_/~c~</a></p>'],
    ['<i>un</i>fair <u>now</u>', '<p><em>un</em>fair now</p>'],
    ['<b>Note:</b>bring <b>a</b><b>b</b>', '<p><strong>Note</strong>:bring <strong>ab</strong></p>'],
    ['One<br>\\nTwo\\n9~10\\, 11~12', '<p>One<br/>\nTwo<br/>\n9~10, 11~12</p>'],
    ['<p>One\\ntwo</p>\\n<p>Three</p>', '<p>One two</p>\n<p>Three</p>'],
    [
      '<b>Ask</b> <jo@example.org>',
      '<p><strong>Ask</strong> &lt;<a href="mailto:jo@example.org">jo@example.org</a>&gt;</p>',
    ],
  ])('shows “%s” as it was meant', (text, shown) => expect(entry(`DESCRIPTION:${text}`).shown).toBe(shown))
})

test.each([
  [{ startDate: '2027-2-7T07:00-3.5:00' }, { startTime: '10:30' }],
  [{ startDate: '2027-02-07T07:00+5.75' }, { startTime: '01:15' }],
  [
    { startDate: '2027-08-06T00:00+09:00', endDate: '2027-08-06T23:59+09:00' },
    { allDay: true, endDate: '2027-08-06' },
  ],
  [{ startDate: '2027-2-7T7:0+-5:00' }, { startTime: '12:00' }],
  [{ startDate: '2027-06-12CEST19:00:00+02:00' }, { startDate: '2027-06-12', startTime: '18:00' }],
  [{ startDate: '2027/6/12 11:00' }, { startDate: '2027-06-12', startTime: '11:00' }],
  [{ startDate: '20270612T110000Z' }, { startDate: '2027-06-12', startTime: '12:00' }],
  [{ startDate: 'Sat Jun 12 2027 19:00:00 GMT+0200 (CEST)' }, { startDate: '2027-06-12', startTime: '18:00' }],
  [{ startDate: 'Saturday, 12 June 2027 7:00 PM' }, { startDate: '2027-06-12', startTime: '19:00' }],
  [{ startDate: '06/12/2027 19:00' }, { startDate: '' }],
  [{ endDate: '2027-06-11T24:00' }, { endDate: '2027-06-12', endTime: '00:00' }],
  [{ name: 'Tom &amp;amp; Jo&#8217;s <b>night</b>' }, { name: 'Tom & Jo’s night' }],
  [{ location: { address: { addressLocality: 'Online' } } }, online()],
  [{ location: { name: 'TBD', address: { addressLocality: 'TBD' } } }, { mode: 'inperson', place: null }],
  [{ location: { name: 'Zoom', url: ZOOM } }, online(ZOOM)],
  [{ location: { geo: { latitude: '48,85', longitude: '2,35' } } }, { place: { point: { lat: 48.85, lon: 2.35 } } }],
  [
    {
      location: {
        address: {
          streetAddress: '1 Elm St, Bend, Oregon 97701',
          addressLocality: 'Bend',
          addressRegion: 'OR',
          postalCode: '97701',
        },
      },
    },
    { exportedLocation: '1 Elm St, Bend, OR, 97701' },
  ],
  [{ description: "It\\'s on.\\r\\nCome\\, all" }, { description: "It's on.\nCome, all" }],
  [{ location: { name: 'Online event' }, eventAttendanceMode: 'OfflineEventAttendanceMode' }, online()],
  [{ location: { name: 'Zoom', address: ZOOM } }, online(ZOOM)],
  [
    { location: { address: '4 Main St, Atlanta, Georgia', geo: { latitude: 33.75, longitude: -84.39 } } },
    { place: { country: 'US' } },
  ],
  [
    {
      location: {
        name: 'Crumb',
        address: {
          streetAddress: 'Crumb, 9 Cork Rd, Cork T12, Ireland',
          addressLocality: 'Cork',
          postalCode: 'T12',
          addressCountry: 'IE',
        },
      },
    },
    { place: { street: '9 Cork Rd' }, exportedLocation: 'Crumb, 9 Cork Rd, Cork, T12' },
  ],
])('a page with %j', (fields, want) => expectToFit(page(fields), want, 'page'))

test('a description with thousands of tags keeps its words', () => {
  expect(entry(`DESCRIPTION:${'<div>'.repeat(15_000)}<b>Tea</b> *free*`).shown).toBe('<p>Tea *free*</p>')
})

test('a description in microdata is all of its paragraphs', () => {
  const html = `<div itemscope itemtype="https://schema.org/Event"><h1 itemprop="name">Tea</h1>
    <meta itemprop="description" content="In short"><p itemprop="description">One</p>
    <p itemprop="description text"><a href="https://a.example/">Two</a></p></div>`
  expect(draft(html).description).toBe('One\n\n[Two](https://a.example/)')
})

test('the lines of a name or an address in microdata do not run together', () => {
  const html = `<div itemscope itemtype="https://schema.org/Event"><h1 itemprop="name">Tea &amp; <b>ca</b>ke<br>night</h1>
    <meta itemprop="startDate" content="2027-02-07T19:00"><div itemprop="location" itemscope>
    <div itemprop="address"><p>4 Quay St,</p> <p>Cork<br>Ireland</p></div></div></div>`
  expect(draft(html)).toMatchObject({ name: 'Tea & cake night', place: { street: '4 Quay St, Cork, Ireland' } })
})

test.each([
  ['Caf&eacute; [rules](https://a.example/rules) &c;', 'Café rules (https://a.example/rules) &c;'],
  ['# Plan\n\n* *one* and __two__\n* 2 \\* 3 in a_b_c', 'Plan\n\n- one and two\n- 2 * 3 in a_b_c'],
  ['[**Map**](https://a.example/x_(y)) <https://b.example/_c_>', 'Map (https://a.example/x_(y)) https://b.example/_c_'],
  ['<p>Tea &amp; cake</p><p><a href="https://a.example/">Book</a></p>', 'Tea & cake\n\nBook (https://a.example/)'],
  ['<p><a href="https://a.example/"><b>Book</b> now</a></p>', 'Book now (https://a.example/)'],
  ['**Tea**<br>[Book](https://a.example/) 5*3*2', 'Tea\nBook (https://a.example/) 5*3*2'],
  ['**Tea and\ncake**', 'Tea and\ncake'],
])('“%s” is exported as plain text', (description, plain) => {
  const { exportedDescription } = draft(JSON.stringify({ name: 'Quiz', startsAt: '2027-06-11T17:00:00Z', description }))
  expect(exportedDescription.replace(/\n\n\S+$/, '')).toBe(plain)
})

const recordAt = (location) =>
  draft(JSON.stringify({ name: 'Quiz', startsAt: '2027-06-11T17:00:00Z', locations: [location] }))

test.each([
  [
    {
      name: 'Crumb',
      street: 'Crumb, 9 Ferry Rd, Red Bank, NJ 07701',
      locality: 'Red Bank',
      region: 'NJ',
      postalCode: '07701',
    },
    'Crumb, 9 Ferry Rd, Red Bank, NJ 07701',
  ],
  [{ street: '12 rue Oberkampf 75011 Paris', locality: 'Paris', postalCode: '75011' }, '12 rue Oberkampf 75011 Paris'],
  [{ street: '東京都渋谷区渋谷2-21-1', locality: '渋谷区', region: '東京都' }, '東京都渋谷区渋谷2-21-1'],
  [{ street: '2000 George St', locality: 'Sydney', postalCode: '2000' }, '2000 George St, Sydney, 2000'],
  [{ name: 'Crumb', locality: 'Cork', url: 'https://crumb.example' }, 'Crumb, Cork'],
])('another app’s address, %j, is exported with each part once', (address, line) => {
  expect(recordAt(address).exportedLocation).toBe(line)
})

test.each([
  [{ lat: 1.5, lng: 2.5 }, { point: { lat: 1.5, lon: 2.5 } }],
  [{ value: '8928308280fffff' }, { cell: '8928308280fffff' }],
  [{ name: 'Stream', uri: 'https://a.example/live' }, null],
])('a location with no type, %j, is what it has the parts of', (location, place) => {
  expectToFit(recordAt(location).place, place, 'place')
})

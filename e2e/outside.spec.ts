import { readFileSync } from 'node:fs'
import { calendar, event } from '../src/domain/ical/testing/calendars.ts'
import { EVENT } from '../src/domain/records/nsids.ts'
import { DAY } from '../src/lib/time/instants.ts'
import { button, field, indexed, link, publishEvent, readyForOffline, title, unfold, valuesOf } from './support/app.ts'
import { expect, signIn, test } from './support/fixtures.ts'
import { startSite } from './support/site.ts'

const DATE = new Date(Date.now() + 20 * DAY).toISOString().slice(0, 10)
const entry = (name, hour, zone = 'UTC') =>
  event(`UID:${name}`, `SUMMARY:${name}`, `DTSTART;TZID=${zone}:${DATE.replaceAll('-', '')}T${hour}0000`)
const club = (...entries) => calendar('X-WR-CALNAME:Chess club', ...entries)

test('a subscribed calendar shows offline, and its changes reach the events published from it @slow', async ({
  page,
  context,
  newPerson,
}) => {
  await using site = await startSite({
    '/': '<html>Sign in',
    '/club.ics': club(entry('Blitz', 18), entry('Lesson', 19, 'Clubhouse'), entry('Simul', 20)),
  })
  const host = await newPerson()
  await signIn(page, host)
  await link(page, 'More calendars').click()
  await button(page, 'Subscribe to a calendar').click()
  await field(page, 'Calendar address').fill(site.url)
  await button(page, 'Subscribe').click()
  await expect(page.getByRole('alert')).toContainText("doesn't give a calendar file")
  await field(page, 'Calendar address').fill(`${site.url}/club.ics`)
  await page.keyboard.press('Enter')
  await expect(title(page)).toHaveText('Chess club')
  await button(page, 'Use this zone').click()
  await expect(link(page, 'Lesson')).toBeVisible()
  const feedPage = page.url()

  await readyForOffline(page)
  await context.setOffline(true)
  await page.goto(`/?view=week&date=${DATE}`)
  await link(page, /^Blitz.*Chess club$/).click()
  await link(page, 'Publish as my event').click()
  await button(page, 'Publish 1 event').click()
  await expect(page.getByText('You host this on Muster')).toBeVisible()
  await link(page, 'Calendar').click()
  await expect(page.getByRole('article')).toHaveText([/Blitz.*Hosting/, /Simul.*Chess club/, /Lesson.*Chess club/])
  await context.setOffline(false)

  await page.goto(feedPage)
  await page.getByText('Do you host these events?').click()
  await link(page, 'Choose events to publish').click()
  await page.getByRole('checkbox', { name: /Lesson/ }).uncheck()
  await button(page, 'Publish 1 event').click()
  const published = async () =>
    (await valuesOf(host, EVENT))
      .map(({ name, startsAt }) => [name, String(startsAt).slice(11, 13)].join(' '))
      .toSorted()
  await expect.poll(published).toEqual(['Blitz 18', 'Simul 20'])
  site.pages['/club.ics'] = club(entry('Blitz', 17), entry('Lesson', 19, 'Clubhouse'), entry('Party', 22)).replace(
    'Chess club',
    'Chess and go',
  )
  await button(page, 'Refresh').click()
  await expect(title(page)).toHaveText('Chess and go')
  await expect(link(page, 'Party')).toBeVisible()
  await expect(button(page, 'Refresh')).toBeEnabled()
  expect(await published()).toEqual(['Blitz 18', 'Simul 20'])
  await page.getByText('Do you host these events?').click()
  await field(page, 'Keep my published events in step').click()
  await expect.poll(published).toEqual(['Blitz 17', 'Cancelled: Simul 20'])

  const whole = site.pages['/club.ics']
  site.pages['/club.ics'] = club()
  await button(page, 'Refresh').click()
  await button(page, 'Cancel the event').click()
  await expect.poll(published).toEqual(['Cancelled: Blitz 17', 'Cancelled: Simul 20'])
  site.pages['/club.ics'] = whole
  await button(page, 'Refresh').click()
  await expect.poll(published).toEqual(['Blitz 17', 'Cancelled: Simul 20'])

  // Unasked, once it is due, and a failure takes nothing away.
  delete site.pages['/club.ics']
  await page.clock.setSystemTime(Date.now() + DAY / 48)
  await page.reload()
  await expect(page.getByText('nothing at this address')).toBeVisible()
  await expect(link(page, 'Party')).toBeVisible()
})

test('a link fills the editor from JSON-LD or microdata, asking for a zone that the page leaves open @no-worker', async ({
  page,
}) => {
  const gig = {
    '@type': 'MusicEvent',
    name: 'Jazz &amp; <b>jam</b>',
    description: '<p>Bring <b>horns</b></p><script>alert(1)</script>',
    startDate: '2099-03-11T19:00:00Z',
    location: { name: 'Le Caveau', address: { addressCountry: 'France' }, geo: { latitude: 48.85, longitude: 2.35 } },
  }
  const microdata = `<meta charset="iso-8859-1"><div itemscope itemtype="http://schema.org/Event">
    <p itemprop="location" itemscope itemtype="http://schema.org/Place"><b itemprop="name">Salle</b></p>
    <a itemprop="name" href="/fete">Fête</a><time itemprop="startDate" datetime="2099-06-24T21:30">soon</time></div>`
  await using site = await startSite({
    '/gig': `<script type="application/ld+json">${JSON.stringify({ '@graph': [gig] }).replaceAll('</', '<\\/')}</script>`,
    '/fete': Buffer.from(microdata, 'latin1'),
  })
  const valuesIn = (...labels) => Promise.all(labels.map((label) => field(page, label).inputValue()))
  const fillFrom = async (path) => {
    await button(page, 'Fill in from a link').click()
    await field(page, "Link to the event's page").fill(site.url + path)
    await page.keyboard.press('Enter')
  }
  await page.goto('/new')
  await unfold(page)
  await field(page, 'Name').fill('Mine')
  await fillFrom('/gig')
  await expect(page.getByText('Times are in Paris time.')).toBeVisible()
  expect(await valuesIn('Name', 'Start time', 'Country', 'Description')).toEqual([
    'Jazz & jam',
    '20:00',
    'FR',
    'Bring **horns**',
  ])
  await button(page, 'Undo').click()

  await fillFrom('/fete')
  await expect(page.getByText('The page says 21:30, but not on whose clock.')).toBeVisible()
  await expect(field(page, 'Name')).toHaveValue('Mine')
  await button(page, 'Use this zone').click()
  expect(await valuesIn('Name', 'Start date', 'Start time')).toEqual(['Fête', '2099-06-24', '21:30'])
})

test('an event’s outside picture shows, and the browser never calls on its site @no-worker', async ({
  page,
  newPerson,
}) => {
  await using site = await startSite({ '/poster.png': readFileSync('public/icon-192.png') })
  const event = await publishEvent(await newPerson(), {
    uris: [{ name: 'Event Image', uri: `${site.url}/poster.png` }],
  })
  await indexed(page, event.uri)
  const requests = []
  page.on('request', (request) => requests.push(request.url()))
  await page.goto(event.path)
  await expect(page.getByRole('main').locator('img').first()).toHaveJSProperty('naturalWidth', 192)
  expect(requests.filter((url) => url.startsWith(site.url))).toEqual([])
})

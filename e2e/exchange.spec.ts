import { calendar, event, readText } from '../src/domain/ical/testing/calendars.ts'
import { EVENT } from '../src/domain/records/nsids.ts'
import {
  button,
  downloaded,
  field,
  link,
  publishEvent,
  readyForOffline,
  SOME_EVENING,
  valuesOf,
} from './support/app.ts'
import { expect, signIn, test } from './support/fixtures.ts'

const YEAR = new Date().getFullYear() + 1
const entry = (uid, ...lines) => event(`UID:${uid}`, `SUMMARY:${uid}`, ...lines)
const eventsIn = (file) => readText(file, { to: Date.UTC(2100, 0) }).occurrences
const EVENING = `DTSTART:${YEAR}0601T190000Z`

async function choose(page, ...entries) {
  const buffer = Buffer.from(calendar(...entries))
  await page.locator('input[type=file]').setInputFiles({ name: 'a.ics', mimeType: 'text/calendar', buffer })
  await field(page, 'Until').fill(`${YEAR}-12-31`)
}

test('500 imported events arrive exactly once, through a 429, a lost reply and a reload @no-worker @slow', async ({
  page,
  context,
  newPerson,
}) => {
  const host = await newPerson()
  await signIn(page, host)
  const batches = []
  await context.route('**/com.atproto.repo.applyWrites', async (route) => {
    const headers = { 'access-control-allow-origin': '*', 'access-control-expose-headers': '*', 'retry-after': '1' }
    const turn = batches.push(route.request().postDataJSON().writes.length)
    if (turn === 2) return route.fulfill({ status: 429, headers, json: { error: 'RateLimitExceeded' } })
    if (turn !== 4) return route.continue()
    await route.fetch()
    await route.abort()
    return page.reload()
  })
  await page.goto('/import')
  const entries = Array.from({ length: 500 }, (_, i) => entry(`Talk ${i}`, EVENING))
  await choose(page, ...entries)
  await button(page, 'Publish 500 events').click()
  await expect(page.getByRole('progressbar')).toBeVisible()
  await expect(page.getByText('All published')).toBeVisible({ timeout: 90_000 })
  const names = (await valuesOf(host, EVENT)).map(({ name }) => name)
  expect([names.length, new Set(names).size, Math.max(...batches), batches.length > 5]).toEqual([500, 500, 100, true])
  await choose(page, ...entries)
  await expect(page.getByRole('heading', { name: 'Nothing new in this period' })).toBeVisible()
})

test('offline, an import asks about a zone, names what is broken and holds back what is private; again, it updates @slow', async ({
  page,
  context,
  newPerson,
}) => {
  const host = await newPerson()
  await signIn(page, host)
  await readyForOffline(page)
  await context.setOffline(true)
  await page.evaluate(
    (text) => {
      const body = new FormData()
      body.set('calendar', new File([text], 'a.ics'))
      return fetch('/shared', { method: 'POST', body, redirect: 'manual' }).then(() => undefined)
    },
    calendar(
      entry('Choir', `DTSTART;TZID=Office:${YEAR}0601T190000`, 'RRULE:FREQ=WEEKLY;COUNT=2'),
      entry('Dentist', EVENING, 'CLASS:PRIVATE'),
      entry('Broken', 'DTSTART:soon'),
    ),
  )
  await page.goto('/import')
  await field(page, 'Until').fill(`${YEAR}-12-31`)
  await expect(page.getByText(/Broken.*its start can't be read/)).toBeVisible()
  await expect(page.getByRole('checkbox', { name: /Dentist/ })).not.toBeChecked()
  await field(page, 'Time zone').fill('Tokyo')
  await page.getByRole('option', { name: /Tokyo/ }).first().click()
  await button(page, 'Use this zone').click()
  await button(page, 'Publish 2 events').click()
  await expect(page.getByText('0 of 2 published')).toBeVisible()
  await context.setOffline(false)
  const published = async () =>
    (await valuesOf(host, EVENT)).map(({ name, startsAt }) => [name, startsAt].map(String).join(' ')).toSorted()
  await expect.poll(published).toEqual([`Choir ${YEAR}-06-01T10:00:00.000Z`, `Choir ${YEAR}-06-08T10:00:00.000Z`])

  const series = entry('Choir', `DTSTART;TZID=Asia/Tokyo:${YEAR}0601T190000`, 'RRULE:FREQ=WEEKLY;COUNT=2')
  await choose(page, series, entry('Choir', `RECURRENCE-ID:${YEAR}0608T100000Z`, `DTSTART:${YEAR}0609T100000Z`))
  await button(page, 'Publish 1 event').click()
  await expect.poll(published).toEqual([`Choir ${YEAR}-06-01T10:00:00.000Z`, `Choir ${YEAR}-06-09T10:00:00.000Z`])
})

test('an event’s file, a search’s feed and the whole calendar read back @no-worker', async ({ page, newPerson }) => {
  const { path, name, uri } = await publishEvent(await newPerson())
  const saved = async (action) => eventsIn(await downloaded(page, action))
  const expected = [{ uid: uri, name, startsAt: Date.parse(SOME_EVENING) }]
  await page.goto(path)
  await button(page, 'Save on this device').click()
  await expect(button(page, 'Save on this device')).toHaveAttribute('aria-pressed', 'true')
  await button(page, 'Add to calendar').click()
  await expect(link(page, 'Google Calendar')).toHaveAttribute('href', /dates=20990311T220000Z/)
  expect(await saved('Apple Calendar or a file')).toMatchObject(expected)
  await page.goto('/discover')
  await page.getByRole('searchbox').fill(name)
  await button(page, 'Filters').click()
  await button(page, 'Subscribe to this search').click()
  const feed = (await link(page, 'Apple Calendar or Outlook').getAttribute('href')).replace('webcal:', 'http:')
  await expect.poll(async () => eventsIn(await (await page.request.get(feed)).text())).toMatchObject(expected)
  await page.goto('/you')
  expect(await saved('Export my calendar')).toMatchObject(expected)
})

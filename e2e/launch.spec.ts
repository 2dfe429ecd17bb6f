import { readFileSync } from 'node:fs'
import { launchSize, readLaunchManifest } from '../tools/bench/launch-size.ts'
import { precacheSize } from '../tools/bench/precache-size.ts'
import { link, publishEvent, title } from './support/app.ts'
import { expect, signIn, test } from './support/fixtures.ts'

const LOADED_ON_DEMAND = {
  map: /maplibre-gl|supercluster/,
  oauth: /@atproto\/(oauth-|jwk)/,
  api: /@atproto\/api\//,
  crypto: /@atproto\/crypto|@noble\/|@ipld\/dag-cbor/,
  lookUps: /@tanstack\//,
  iCalendar: /domain\/ical\/|rrule-temporal|temporal-polyfill/,
}

test('the script that draws the calendar is at most 200 kB gzipped, without the large libraries', () => {
  const { modules } = readLaunchManifest()
  expect(modules).toContain('src/screens/calendar/agenda/CalendarPage.tsx')
  for (const [part, pattern] of Object.entries(LOADED_ON_DEMAND)) {
    expect(
      modules.filter((module) => pattern.test(module)),
      part,
    ).toEqual([])
  }
  expect(launchSize().value).toBeLessThanOrEqual(200)
})

test('at most 4.4 MB are stored before every screen opens offline', () => {
  expect(precacheSize().value).toBeLessThanOrEqual(4.4)
})

test('the first script alone draws a calendar, in words', async ({ newPerson, newDevice }) => {
  const host = await newPerson()
  const event = await publishEvent(host)
  const { page } = await newDevice({ serviceWorkers: 'block' })
  await signIn(page, host)
  await expect(link(page, event.name)).toBeVisible()

  const { scripts, words } = readLaunchManifest()
  const needed = new Set([...scripts, ...words].map((file) => `/${file}`))
  await page.route(
    ({ pathname }) => pathname.endsWith('.js') && !needed.has(pathname),
    () => undefined,
  )
  await page.reload({ waitUntil: 'commit' })
  await expect(title(page)).toHaveText('Calendar')
  await expect(link(page, event.name)).toBeVisible()
  // A missing message shows as its key.
  const sections = Object.keys(JSON.parse(readFileSync('locales/en.json', 'utf8')))
  expect(await page.locator('body').ariaSnapshot()).not.toMatch(new RegExp(`\\b(${sections.join('|')})\\.[a-z]`))
})

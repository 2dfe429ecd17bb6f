import { calendar, event as entry } from '../src/domain/ical/testing/calendars.ts'
import { RSVP } from '../src/domain/records/nsids.ts'
import { startPushService } from '../worker/push/testing/push-service.ts'
import { button, cardArrives, indexed, link, publishEvent, readyForOffline } from './support/app.ts'
import { expect, signIn, test } from './support/fixtures.ts'
import { actAsOldestIos } from './support/oldest-ios.ts'
import { connectPush } from './support/push.ts'

test('with only what iOS 16.4 has, the page and every worker do their jobs @slow', async ({
  page,
  context,
  newPerson,
}) => {
  const [host, guest] = [await newPerson(), await newPerson()]
  const locations = [{ $type: 'community.lexicon.location.geo', latitude: '-41.29', longitude: '174.78' }]
  const event = await publishEvent(host, { locations })
  const failures = []
  page.on('pageerror', (error) => failures.push(error.message))
  const service = await startPushService()
  const push = await connectPush(page, service)
  await actAsOldestIos(context)
  await indexed(page, event.uri)
  await signIn(page, guest)
  await readyForOffline(page)
  await cardArrives(page, event.name)

  await page.goto('/discover?near=-41.29,174.78&km=5')
  await button(page, 'Map').click()
  await expect(button(page, event.name)).toBeVisible()
  await page.getByRole('searchbox').fill(event.name)
  const hasNewSets = (scope) => scope.evaluate(() => 'union' in Set.prototype)
  await expect.poll(() => page.workers().length).toBeGreaterThan(1)
  const scopes = [page, ...page.workers(), ...context.serviceWorkers()]
  expect(await Promise.all(scopes.map(hasNewSets))).not.toContain(true)

  await link(page, event.name).click()
  await button(page, 'Going').click()
  await expect.poll(() => guest.list(RSVP)).toHaveLength(1)

  const notice = { kind: 'confirmed', subject: event.uri, event: { name: event.name } }
  await push.handOver(JSON.stringify({ account: guest.did, kind: 'notice', notice }))
  await expect.poll(push.shown).toEqual([expect.stringContaining("You're confirmed")])

  await page.goto('/import')
  const start = `DTSTART:${new Date().getFullYear() + 1}0101T190000Z`
  const buffer = Buffer.from(calendar(entry('UID:a', 'SUMMARY:Choir', start)))
  await page.locator('input[type=file]').setInputFiles({ name: 'a.ics', mimeType: 'text/calendar', buffer })
  await page.getByLabel('Until').fill(`${new Date().getFullYear() + 1}-12-31`)
  await expect(button(page, 'Publish 1 event')).toBeVisible()

  await page.goto('/you/storage')
  await expect(page.getByText("This browser doesn't say how much space")).toBeVisible()
  expect(failures).toEqual([])
  await service.stop()
})

test('an older browser, which cannot parse the app, is told so in both languages and can still read an event @no-worker', async ({
  newDevice,
  newPerson,
}) => {
  const event = await publishEvent(await newPerson())
  const { page, context } = await newDevice({ locale: 'fr-CA' })
  await context.addInitScript(() => Reflect.deleteProperty(Array.prototype, 'toSorted'))
  await context.route('**/assets/index-*.js', (route) =>
    route.fulfill({ contentType: 'text/javascript', body: '#!?\n?' }),
  )
  await indexed(page, event.uri)
  await page.goto(event.path)
  await expect(page.getByRole('alert').getByRole('heading')).toHaveText([
    'Ce navigateur est trop ancien pour Muster',
    'This browser is too old for Muster',
  ])
  await expect(page.getByRole('heading', { name: event.name })).toBeVisible()

  // One that can parse it is not left with half an app either.
  await context.unrouteAll()
  await page.goto('/')
  await expect(page.getByRole('alert')).toBeVisible()
  await expect(page.getByRole('navigation')).toHaveCount(0)
})

import { newRecordKey } from '../src/domain/records/keys.ts'
import { EVENT, RSVP } from '../src/domain/records/nsids.ts'
import { DAY } from '../src/lib/time/instants.ts'
import {
  button,
  cardArrives,
  field,
  indexed,
  link,
  publish,
  publishEvent,
  readyForOffline,
  title,
} from './support/app.ts'
import { DESKTOP, expect, signIn, test } from './support/fixtures.ts'

// North America moves its clocks on Sunday 8 March 2099, three weeks before Britain does.
const VIEWERS = [
  {
    options: { locale: 'en-CA', timezoneId: 'America/Toronto' },
    weekStarts: 'Sun8',
    date: '2099-03-08',
    clocksChange: true,
    // Day, and from and to in hours.
    blocks: { Party: [['March 8', 0, 4]], Brunch: [['March 8', 11, 12]] },
    partyTime: '10:00 p.m. – 4:00 a.m.',
  },
  {
    options: { locale: 'en-GB', timezoneId: 'Europe/London' },
    weekStarts: 'Mon2',
    date: '2099-03-08',
    clocksChange: false,
    blocks: { Party: [['8 March', 3, 8]], Brunch: [['8 March', 15, 16]] },
    partyTime: '3:00–8:00 · Sat 22:00 local time',
  },
]

for (const { options, weekStarts, date, clocksChange, blocks, partyTime } of VIEWERS) {
  test(`calendar views are right offline in ${options.timezoneId} across a clock change`, async ({
    newPerson,
    newDevice,
  }) => {
    const host = await newPerson()
    const timezone = 'America/Toronto'
    await publishEvent(host, {
      name: 'Party',
      startsAt: '2099-03-07T22:00:00-05:00',
      endsAt: '2099-03-08T04:00:00-04:00',
      timezone,
    })
    await publishEvent(host, {
      name: 'Brunch',
      startsAt: '2099-03-08T11:00:00-04:00',
      endsAt: '2099-03-08T12:00:00-04:00',
      timezone,
    })
    await publishEvent(host, {
      name: 'Fair',
      startsAt: '2099-03-10T00:00:00+09:00',
      endsAt: '2099-03-13T00:00:00+09:00',
      timezone: 'Asia/Tokyo',
      allDay: true,
    })
    const { page, context } = await newDevice({ ...DESKTOP, ...options })
    await signIn(page, host)
    for (const name of ['Party', 'Brunch', 'Fair']) await expect(link(page, name)).toBeVisible()
    await readyForOffline(page)
    await context.setOffline(true)
    await page.goto(`/?date=${date}`)
    await expect(page.getByRole('article').filter({ hasText: 'Party' })).toContainText(
      new RegExp(partyTime.replaceAll(/\s|(?<!\d)(?=\d:)/g, '.?')),
    )

    await page.getByRole('radio', { name: 'Week' }).check()
    await expect(page.getByText(/^(Sun|Mon)\d+$/).first()).toHaveText(weekStarts)
    await expect(page.getByText('The clocks go forward')).toHaveCount(clocksChange ? 1 : 0)
    for (const [name, [[day, from, to]]] of Object.entries(blocks)) {
      const column = page.getByRole('group', { name: day })
      const [grid, block] = [await column.boundingBox(), await column.getByRole('link', { name }).boundingBox()]
      // The grid runs from the party's first hour to 22:00.
      const first = blocks.Party[0][1]
      const hourAt = (y) => first + ((y - grid.y) / grid.height) * (22 - first)
      expect([hourAt(block.y), hourAt(block.y + block.height)]).toEqual([
        expect.closeTo(from, 1),
        expect.closeTo(to, 1),
      ])
    }

    await page.getByRole('radio', { name: 'Month' }).check()
    const busyDays = page.getByRole('button', { name: /, \d events?$/ })
    await expect(busyDays).toHaveText([...(clocksChange ? ['7'] : []), '8', '10', '11', '12'])
  })
}

test('a long event that began on an earlier day says only when it ends @no-worker', async ({
  newPerson,
  newDevice,
}) => {
  const host = await newPerson()
  await publishEvent(host, { name: 'Exhibition', startsAt: '2020-03-11T22:00:00Z', endsAt: '2099-03-12T15:00:00Z' })
  await publishEvent(host, { name: 'Retreat', startsAt: '2099-03-11T22:00:00Z', endsAt: '2099-03-14T15:00:00Z' })
  const { page } = await newDevice({ timezoneId: 'UTC' })
  await signIn(page, host)
  const when = (name) => page.getByRole('article').filter({ hasText: name }).getByRole('paragraph').first()
  await expect(when('Exhibition')).toHaveText(/^Until .*Mar 12(, 2099)?$/)
  await expect(when('Retreat')).toHaveText(/^10:00.p\.m\. – .*Mar 14/)
})

test('a week opens on its first event, however late in the day @no-worker @slow', async ({ newPerson, newDevice }) => {
  const host = await newPerson()
  const late = await publishEvent(host, { startsAt: '2099-03-11T22:00:00Z', endsAt: '2099-03-12T01:00:00Z' })
  const { page } = await newDevice({ timezoneId: 'UTC', viewport: { width: 320, height: 640 } })
  await signIn(page, host)
  await expect(link(page, late.name)).toBeVisible()
  await page.goto('/?view=week&date=2099-03-11')
  await expect(page.getByRole('group', { name: 'March 11' }).getByRole('link')).toBeInViewport()
  await expect(button(page, 'Next week')).toBeInViewport()
})

test('a clash is pointed out when I answer @no-worker', async ({ page, newPerson }) => {
  const [host, me] = [await newPerson(), await newPerson()]
  const [planned, other] = [
    await publishEvent(host),
    await publishEvent(host, { startsAt: '2099-03-11T23:00:00.000Z' }),
  ]
  await me.put(RSVP, { status: 'going', subject: { uri: planned.uri, cid: planned.cid } })
  await signIn(page, me)
  await expect(link(page, planned.name)).toBeVisible()
  await page.goto(other.path)
  await expect(link(page, planned.name)).toBeVisible()
  await button(page, 'Going').click()
  await expect(page.getByText(`this overlaps “${planned.name}”`)).toBeVisible()
})

test('with no account and no signal, talks are picked from a timetable and events saved privately', async ({
  page,
  context,
  newPerson,
}) => {
  const host = await newPerson()
  const conference = await publishEvent(host, {
    startsAt: '2099-05-08T00:00:00Z',
    endsAt: '2099-05-08T09:00:00Z',
    timezone: 'Asia/Tokyo',
    additionalData: { type: 'conference' },
  })
  const talk = (owner, name, room, day = '08') =>
    publishEvent(owner, {
      name,
      startsAt: `2099-05-${day}T01:30:00Z`,
      endsAt: `2099-05-${day}T02:00:00Z`,
      additionalData: { type: 'talk', room, parentEvent: { uri: conference.uri } },
    })
  await talk(await newPerson(), 'A stranger’s advert', 'Loft A')
  await talk(host, 'Knots', 'Loft A')
  const last = await talk(host, 'Mending nets', 'Loft B', '09')
  await indexed(page, last.uri)
  await page.goto('/')
  await readyForOffline(page)
  await cardArrives(page, last.name)
  await context.setOffline(true)

  await page.goto(conference.path)
  await expect(page.getByRole('group', { name: 'Loft A' })).toHaveText(/^Knots10:30\s?–\s?11:00\sa\.m\.$/)
  await page.getByRole('radio', { name: 'May 9' }).check()
  await link(page, 'Mending nets').click()
  await expect(title(page)).toHaveText('Mending nets')
  await page.goBack()
  await button(page, 'Pick Mending nets').click()
  await button(page, 'Save on this device').click()
  await expect(button(page, 'Save on this device')).toHaveAttribute('aria-pressed', 'true')
  await page.goto('/')
  await expect(page.getByRole('heading', { level: 3 })).toHaveText([conference.name, 'Mending nets'])
  await expect(page.getByText('waiting')).toBeHidden()
})

test('when the disk is full, some of the cache goes and the new event is kept @slow', async ({
  page,
  context,
  baseURL,
  newPerson,
}) => {
  await signIn(page, await newPerson())
  await readyForOffline(page)
  await context.setOffline(true)
  await page.goto('/new')
  await button(page, 'About').click()
  const usage = await page.evaluate(async () => {
    const tiles = await caches.open('muster-tiles')
    for (let i = 0; i < 8; i++) await tiles.put(`/tiles/${i}`, new Response(new Uint8Array(1e6)))
    return (await navigator.storage.estimate()).usage
  })
  // From a blank tab: a second DevTools session on the page would undo its `navigator.onLine` at the next reload.
  const devTools = await context.newCDPSession(await context.newPage())
  await devTools.send('Storage.overrideQuotaForOrigin', { origin: baseURL, quotaSize: usage - 1e6 })
  // Chromium checks the quota again only when its last reading is half a minute old.
  const typeAndLook = async () => {
    await field(page, 'Description').fill(crypto.randomUUID())
    return page.evaluate(async () => (await (await caches.open('muster-tiles')).keys()).length)
  }
  await expect.poll(typeAndLook, { timeout: 90_000 }).toBe(6)
  await field(page, 'Name').fill('Still kept')
  await publish(page)
  await expect(title(page)).toHaveText('Still kept')
  await page.reload()
  await expect(page.getByText('Offline · 1 waiting')).toBeVisible()
})

test('a long calendar is read a page at a time, coming and past @no-worker @slow', async ({ page, newPerson }) => {
  const host = await newPerson()
  const daily = (name, first, step) =>
    Array.from({ length: 130 }, (_, index) => ({
      collection: EVENT,
      rkey: newRecordKey(),
      record: {
        name: `${name} ${index + 1}`,
        createdAt: new Date().toISOString(),
        startsAt: new Date(Date.parse(first) + index * step).toISOString(),
        preferences: { showInDiscovery: false },
      },
    }))
  await host.createMany([...daily('Coming', '2099-03-01T17:00Z', DAY), ...daily('Past', '2020-07-31T17:00Z', -DAY)])
  const rows = (name) => page.locator('article').filter({ hasText: new RegExp(`${name} \\d`) })
  await signIn(page, host)
  await expect(button(page, 'Show 130 past events')).toBeVisible({ timeout: 90_000 })
  await expect(rows('Coming')).toHaveCount(100)
  await button(page, 'Show more').click()
  await expect(rows('Coming')).toHaveCount(130)
  await expect(rows('Coming').nth(99)).toBeInViewport()
  await link(page, /Coming 120/).click()
  await expect(title(page)).toContainText('Coming 120')
  await page.goBack()
  await expect(link(page, /Coming 120/)).toBeInViewport()

  await button(page, 'Show 130 past events').click()
  await expect(rows('Past')).toHaveCount(100)
  await button(page, 'Show more').click()
  await expect(rows('Past')).toHaveCount(130)
  await expect(rows('Past').last()).toContainText('Past 130')
  await expect(button(page, 'Show more')).toBeHidden()

  await page.goto('/?view=week&date=2099-07-08')
  await expect(link(page, /Coming 130/)).toBeVisible()
  await page.goto('/?view=month&date=2020-03-24')
  await expect(page.getByRole('button', { name: /March 24.*, 1 event$/ })).toBeVisible()
})

import { DAY } from '../src/lib/time/instants.ts'
import { BLOCK, EVENT, FOLLOW, RSVP } from '../src/domain/records/nsids.ts'
import {
  button,
  cardArrives,
  field,
  indexed,
  link,
  publish,
  publishEvent,
  readyForOffline,
  rowsOf,
  title,
  unfold,
  valuesOf,
} from './support/app.ts'
import { DESKTOP, expect, signIn, test } from './support/fixtures.ts'
import { colourAt, startMapServices, TILE_COLOUR } from './support/map-services.ts'

const at = (lat, lon) => [
  { $type: 'community.lexicon.location.geo', latitude: String(lat), longitude: String(lon), name: 'The hall' },
]
const BUNDLED_LAND = [0xee, 0xea, 0xde]

test('offline after one visit, search finds an event never opened and the map draws its pins', async ({
  page,
  context,
  newPerson,
}) => {
  const host = await newPerson()
  const [first, second] = [
    await publishEvent(host, { name: 'Crêpes à Saskatoon', locations: at(52.13, -106.67) }),
    await publishEvent(host, {
      name: 'Prairie star party',
      startsAt: '2099-04-01T00:00:00.000Z',
      locations: at(52.13, -106.67),
    }),
  ]
  const vague = await publishEvent(host, {
    name: 'Somewhere in Regina',
    locations: [{ $type: 'community.lexicon.location.address', locality: 'Regina', country: 'CA' }],
  })
  await indexed(page, vague.uri)
  await page.goto('/')
  await readyForOffline(page)
  await cardArrives(page, vague.name)
  await context.setOffline(true)

  await page.goto('/discover')
  await page.getByRole('searchbox').fill('CREPES saskatono')
  await expect(page.getByRole('heading', { name: '1 event', exact: true })).toBeVisible()
  await expect(page).toHaveURL(/q=CREPES\+saskatono/)
  await link(page, first.name).click()
  await expect(title(page)).toHaveText(first.name)
  await page.goBack()
  await expect(page.getByRole('searchbox')).toHaveValue('CREPES saskatono')

  await page.goto('/discover?near=51.3,-105.6&km=150')
  await button(page, 'Map').click()
  await expect(button(page, 'Somewhere in Regina (approximate place)')).toBeVisible()
  await expect.poll(() => colourAt(page, 8, 300)).toEqual(BUNDLED_LAND)
  await button(page, '2 events at this spot').click()
  await expect(page.getByRole('heading', { level: 3 })).toHaveText([first.name, second.name])

  // Hovering waits for the drawer to finish sliding.
  await page.getByRole('heading', { name: '2 events at this spot' }).hover()
  await page.mouse.down()
  await page.mouse.move(100, 130, { steps: 5 })
  await page.mouse.up()
  await button(page, 'Map').click()

  // Large text takes the filters down over the pin.
  await expect(button(page, '2 events at this spot')).toBeAttached()
  await page.addStyleTag({ content: 'html { font-size: 250% }' })
  await expect(button(page, '2 events at this spot')).not.toBeAttached()
})

test('a saved area’s tiles and events come from the device, even after the provider moves its tiles @slow', async ({
  newPerson,
  newDevice,
}) => {
  const event = await publishEvent(await newPerson(), {
    locations: at(-33.93, 18.42),
    description: 'Only in the full record',
  })
  const { page, context } = await newDevice()
  const services = await startMapServices(context)
  const areaCaches = () => page.evaluate(async () => (await caches.keys()).filter((name) => name.includes('area')))
  await indexed(page, event.uri)
  await page.goto('/discover?near=-33.93,18.42&km=2')
  await readyForOffline(page)
  await button(page, 'Map').click()
  await expect(page.getByText('Stand-in tiles')).toBeVisible()
  await expect(page.getByRole('heading', { name: '1 event here' })).toBeVisible()

  const gate = Promise.withResolvers()
  services.held = gate.promise
  await button(page, 'Save this area').click()
  await page.getByRole('button', { name: /Save about/ }).click()
  await expect(page.getByRole('progressbar')).toHaveAttribute('value', '1')
  await button(page, 'Cancel').click()
  await expect.poll(areaCaches).toEqual([])
  gate.resolve()

  services.busyFor = 3600
  await button(page, 'Save this area').click()
  await page.getByRole('button', { name: /Save about/ }).click()
  await expect(page.getByRole('alert')).toContainText("The area wasn't saved")
  expect(await areaCaches()).toEqual([])

  services.busyFor = 0
  await page.getByRole('button', { name: /Save about/ }).click()
  await expect(page.getByText('Area saved. It now works')).toBeVisible()
  // Saving it again needs none of its tiles, and lists it once.
  services.busyFor = 3600
  await button(page, 'Save this area').click()
  await page.getByRole('button', { name: /Save about/ }).click()
  await expect(page.getByRole('dialog')).toBeHidden()
  expect(await areaCaches()).toHaveLength(1)
  services.busyFor = 0
  services.edition++
  await page.reload()
  await expect(page.getByText('Stand-in tiles')).toBeVisible()
  await page.goto('/you/storage')
  await expect(page.getByRole('heading', { name: 'Cape Town' })).toBeVisible()
  await button(page, 'Free up space').click()
  await expect(page.getByText('Map0 kB')).toBeVisible()

  await context.unrouteAll()
  await services.stop()
  await context.setOffline(true)
  // Closer than it was ever viewed.
  await page.goto('/discover?near=-33.93,18.42&km=0.5')
  await expect.poll(() => colourAt(page, 8, 300)).toEqual(TILE_COLOUR)
  await page.goto(event.path)
  await expect(page.getByText('Only in the full record')).toBeVisible()
  await page.goto('/discover?near=-29,24&km=2')
  await expect.poll(() => colourAt(page, 8, 300)).not.toEqual([255, 255, 255])

  await page.goto('/you/storage')
  await button(page, 'Remove Cape Town').click()
  await expect.poll(areaCaches).toEqual([])
})

test('near me sends the index only a rounded position, which adds past events and matches in descriptions @no-worker', async ({
  newPerson,
  newDevice,
}) => {
  const host = await newPerson()
  const locations = at(64.1466, -21.9426)
  await publishEvent(host, { name: 'Geyser tales', locations, startsAt: '2020-01-01T00:00:00.000Z' })
  const described = await publishEvent(host, { locations, description: 'Beside the geyser' })
  const { page } = await newDevice({
    ...DESKTOP,
    reducedMotion: 'reduce',
    permissions: ['geolocation'],
    geolocation: { latitude: 64.13547, longitude: -21.89541 },
  })
  const asked = []
  page.on('request', (request) => asked.push(request.url()))
  await indexed(page, described.uri)
  await page.goto('/discover?km=10')
  await button(page, 'Near me').click()
  await expect(page.getByRole('article').filter({ hasText: described.name })).toContainText('2.6 km')
  const pinLeft = async () => (await button(page, described.name).boundingBox())?.x
  await expect(page.getByRole('heading', { name: '1 event here' })).toBeVisible()
  const fitted = await pinLeft()
  await button(page, 'Zoom out').click()
  await expect.poll(pinLeft).not.toBe(fitted)
  const moved = await pinLeft()
  await link(page, described.name).click()
  await expect(title(page)).toHaveText(described.name)
  await page.goBack()
  await expect.poll(pinLeft).toBeCloseTo(moved, -1)
  await page.getByRole('searchbox').fill('geyser')
  await expect(page.getByRole('heading', { level: 3 })).toHaveText([described.name, 'Geyser tales'])
  expect(asked.some((url) => /[?&]lat=64\.1&lon=-21\.9(&|$)/.test(url))).toBe(true)
  expect([...asked, page.url()].filter((url) => /64\.13|21\.89/.test(url))).toEqual([])
  await host.delete(EVENT, described.rkey)
  await expect(page.getByRole('heading', { level: 3 })).toHaveText(['Geyser tales'])
})

test('the map and the list stay where they were left, after an event and after a search @no-worker @slow', async ({
  newPerson,
  newDevice,
}) => {
  const host = await newPerson()
  const far = await publishEvent(host, { name: 'Quokka count', locations: at(-32, 115.5) })
  const near = await publishEvent(host, { name: 'Penguin walk', locations: at(-54.8, -68.3) })
  const { page } = await newDevice(DESKTOP)
  const pin = button(page, near.name)
  const pinPosition = async () => {
    const { x, y } = await pin.boundingBox()
    return [x, y].map((pixels) => expect.closeTo(pixels, -1))
  }
  const pinReturnsTo = (position) =>
    expect.poll(() => pin.boundingBox().then((box) => [box?.x, box?.y])).toEqual(position)
  await indexed(page, near.uri)
  await page.goto('/discover?near=-54.8,-68.3')
  await expect(pin).toHaveText(near.name)
  await expect
    .poll(() => rowsOf(page, 'muster', 'settings'))
    .toContainEqual({ key: 'mapView', value: expect.objectContaining({ lat: expect.closeTo(-54.8, 1) }) })
  await page.goto('/discover')
  await expect(page.getByRole('heading', { level: 3 }).first()).toHaveText(near.name)
  const position = await pinPosition()

  await link(page, near.name).first().click()
  await expect(title(page)).toHaveText(near.name)
  await page.goBack()
  await pinReturnsTo(position)

  await page.getByRole('searchbox').fill(far.name)
  await expect(button(page, far.name)).toBeVisible()
  await page.getByRole('searchbox').fill('')
  await pinReturnsTo(position)

  await page.getByRole('searchbox').fill(far.name)
  await expect(button(page, far.name)).toBeVisible()
  await page.goto('/discover')
  await pinReturnsTo(position)

  // A tap that comes before the pause in typing still leaves the text for Back to find.
  await page.clock.install()
  await page.clock.pauseAt(Date.now() + 10_000)
  await page.getByRole('searchbox').fill('quokka')
  await expect(page.getByRole('heading', { name: '1 event', exact: true })).toBeVisible()
  await expect(page).not.toHaveURL(/quokka/)
  await link(page, far.name).click()
  await page.clock.resume()
  await expect(title(page)).toHaveText(far.name)
  await page.goBack()
  await expect(page.getByRole('searchbox')).toHaveValue('quokka')
})

test('a first visit starts from the time zone’s town, and keeps the town and the view that are chosen @no-worker', async ({
  newPerson,
  newDevice,
}) => {
  const host = await newPerson()
  const soon = { startsAt: new Date(Date.now() + DAY).toISOString() }
  const perth = await publishEvent(host, { ...soon, locations: at(-31.95, 115.86) })
  const hobart = await publishEvent(host, { locations: at(-42.88, 147.33) })
  const { page } = await newDevice({ timezoneId: 'Australia/Perth' })
  const first = page.getByRole('heading', { level: 3 }).first()
  await indexed(page, hobart.uri)
  await page.goto('/')
  await expect(page.getByRole('heading', { name: 'This week in Perth' })).toBeVisible()
  await expect(first).toHaveText(perth.name)

  await link(page, 'Discover').click()
  await button(page, 'Tomorrow').click()
  await expect(page.getByRole('heading', { name: '1 event here' })).toBeVisible()
  await button(page, 'Tomorrow').click()
  await button(page, 'Perth').click()
  await field(page, 'Town').fill('hobart')
  await page.getByRole('option', { name: 'Hobart', exact: true }).first().click()
  await expect(first).toHaveText(hobart.name)
  await button(page, 'Map').click()
  await expect(button(page, hobart.name)).toBeVisible()
  await page.reload()
  await button(page, 'List').click()
  await expect(button(page, 'Hobart')).toBeVisible()
})

test('with no WebGL and no location, the list and place search still work @no-worker', async ({ page }) => {
  await page.addInitScript(() => {
    HTMLCanvasElement.prototype.getContext = () => null
  })
  await page.context().clearPermissions()
  await page.goto('/discover')
  await expect(page.getByRole('heading', { name: /^\d+ events? here$/ })).toBeVisible()
  await button(page, 'Map').click()
  await expect(button(page, 'List').or(button(page, 'Map'))).toBeHidden()
  await button(page, 'Near me').click()
  await field(page, 'Near').fill('tokyo')
  await page.getByRole('option', { name: 'Tokyo', exact: true }).click()
  await field(page, 'Distance').selectOption('25')
  await button(page, 'Show events').click()
  await expect(page).toHaveURL(/place=Tokyo.*km=25|km=25.*place=Tokyo/)
  await expect(page.getByRole('article').first()).toContainText(/\d k?m/)
})

test('people I follow show on events, blocked and muted hosts vanish, and what is on now is live @no-worker @slow', async ({
  page,
  newPerson,
}) => {
  const [me, friend, host, pest] = [await newPerson(), await newPerson(), await newPerson(), await newPerson()]
  const now = {
    startsAt: new Date(Date.now() - 60_000).toISOString(),
    mode: `${EVENT}#virtual`,
    uris: [{ uri: 'https://meet.example.org/x', name: 'Online Meeting Link' }],
  }
  const [liked, unwanted, live] = [await publishEvent(host), await publishEvent(pest), await publishEvent(host, now)]
  const going = (guest, { uri, cid }) => guest.put(RSVP, { status: 'going', subject: { uri, cid } })
  await going(friend, liked)
  await going(friend, unwanted)
  await me.put(FOLLOW, { subject: friend.did, createdAt: liked.record.createdAt })
  await me.put(BLOCK, { subject: pest.did, createdAt: liked.record.createdAt })
  await indexed(page, live.uri)
  await signIn(page, me)

  await page.goto('/discover?friends=1')
  await expect(page.getByRole('article')).toHaveText([new RegExp(`${liked.name}.*1 person you follow`)])
  await page.goto('/discover?near=0,-30')
  const underWay = page
    .getByRole('region', { name: 'Happening now' })
    .getByRole('article')
    .filter({ hasText: live.name })
  await expect(underWay.getByRole('link', { name: 'Join' })).toHaveAttribute('href', 'https://meet.example.org/x')
  await going(friend, live)
  await expect(underWay).toContainText('1 going')

  await page.goto(`/p/${host.did}`)
  await button(page, 'Mute').click()
  await expect(button(page, 'Unmute')).toBeVisible()
  await page.goto('/discover?friends=1')
  await expect(page.getByText('No events match')).toBeVisible()
})

test('the editor finds a place online or offline, takes a pin, and suggests the place’s zone @slow', async ({
  newPerson,
  newDevice,
}) => {
  const host = await newPerson()
  const { page, context } = await newDevice()
  const services = await startMapServices(context)
  await signIn(page, host)
  await readyForOffline(page)
  await link(page, 'Create').click()
  await unfold(page)
  await field(page, 'Name').fill('In the mist')
  await field(page, 'Find a place').fill('salle des br')
  await page.getByRole('option', { name: 'Salle des Brumes' }).click()
  await button(page, 'Use the place’s local time').click()
  await publish(page)
  await expect
    .poll(() => valuesOf(host, EVENT))
    .toMatchObject([
      {
        timezone: 'Europe/Paris',
        locations: [
          { name: 'Salle des Brumes', street: '12 rue des Forges', locality: 'Paris', country: 'FR' },
          { latitude: '48.86', longitude: '2.3266' },
        ],
      },
    ])

  await context.unrouteAll()
  await services.stop()
  await context.setOffline(true)
  await link(page, 'Edit').click()
  await unfold(page)
  await field(page, 'Find a place').fill('lyon')
  await page.getByRole('option', { name: 'Lyon', exact: true }).click()
  await field(page, 'Country').selectOption('CA')
  await expect(button(page, 'Put the pin back')).toBeVisible()
  await field(page, 'Country').selectOption('FR')
  await button(page, 'Move the pin').click()
  await button(page, 'Use this spot').click()
  await button(page, 'Save changes').click()
  await context.setOffline(false)
  await expect
    .poll(() => valuesOf(host, EVENT))
    .toMatchObject([{ locations: [{ locality: 'Lyon' }, { latitude: expect.stringMatching(/^45\.7/) }] }])
})

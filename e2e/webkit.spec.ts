import sharp from 'sharp'
import { EVENT, PASS_KEY, RSVP, SEALED_ANSWER, SEALED_EVENT } from '../src/domain/records/nsids.ts'
import { field, link, publish, publishEvent, sharedLink, unfold, valuesOf } from './support/app.ts'
import { expect, signIn } from './support/fixtures.ts'
import { SAFE_AREA, test } from './support/iphone.ts'

const answer = (guest, { uri, cid }, status) => guest.put(RSVP, { status: `${RSVP}#${status}`, subject: { uri, cid } })

test('WebKit signs in, finds and answers, launches with every server gone, sends later and updates @slow', async ({
  iphone,
  server,
  sandbox,
  newPerson,
}) => {
  const guest = await newPerson()
  const host = await newPerson()
  const [first, second] = [
    await publishEvent(host),
    await publishEvent(host, { description: 'Bring jars.\n\n'.repeat(30) }),
  ]
  await answer(guest, second, 'interested')

  // A driven WebKit is a private window, which forgets a site's cached files once no page has them open.
  const keepCache = 'return caches.open(`workbox-precache-v2-${origin}/`).then((cache) => !!(window.kept = cache))'
  await iphone.inAnotherTab(() => iphone.driver.executeScript(keepCache))
  // The page that is left here is in the middle of its first sync.
  await iphone.signIn(guest)
  await iphone.goto(first.path)
  await iphone.tap('Going')
  await expect.poll(() => guest.list(RSVP)).toHaveLength(2)

  await iphone.goto('/discover')
  await iphone.tap('Map')
  await iphone.text().toMatch(/\d+ events? here/)
  await iphone.expect("document.querySelectorAll('.maplibregl-marker').length").toBeGreaterThan(0)
  await iphone.screenshot('discover')
  await iphone.fill('Search events', second.name)
  await iphone.text().toMatch(/^1 event$/m)
  await iphone.tap(second.name)
  await iphone.text().toContain('Bring jars.')
  await iphone.screenshot('event')
  await iphone
    .expect("document.querySelector('main button').getBoundingClientRect().top")
    .toBeGreaterThan(SAFE_AREA.top)
  await iphone.driver.executeScript('scrollTo(0, 400)')
  await iphone.screenshot('event-scrolled')
  await iphone.expect(`document.elementFromPoint(100, ${SAFE_AREA.top - 1}).tagName`).toBe('BODY')
  await iphone.expect('!!navigator.serviceWorker.controller').toBe(true)
  await iphone.expect("'SyncManager' in window").toBe(false)

  sandbox.pds.outages.set('down')
  await Promise.all([server.worker.stop(), sandbox.bridge.stop()])
  await iphone.goto('/')
  await iphone.text().toContain(first.name)
  await iphone.tap(second.name)
  await iphone.tap("Can't go")
  await iphone.text().toContain('1 change waiting')
  await iphone.goto('/')
  await iphone.text().toContain('1 change waiting')
  await iphone.screenshot('calendar')

  sandbox.pds.outages.set()
  await Promise.all([server.worker.start(), sandbox.bridge.start()])
  await iphone.goto('/')
  const statuses = async () => new Set((await valuesOf(guest, RSVP)).map(({ status }) => status.split('#')[1]))
  await expect.poll(statuses, { timeout: 60_000 }).toEqual(new Set(['going', 'notgoing']))
  await iphone.text().not.toContain('waiting')

  await iphone.driver.executeScript("window.isOld = true; void navigator.serviceWorker.register('/sw.js?next')")
  await iphone.tap('Update')
  await iphone.expect('window.isOld ?? navigator.serviceWorker.controller.scriptURL').toContain('/sw.js')
  await iphone.text().toContain(first.name)
})

test('WebKit publishes with a picture, reads a pass from a photo and opens a private link @slow @no-worker', async ({
  iphone,
  page,
  newPerson,
}) => {
  const [host, friend] = [await newPerson(), await newPerson()]
  // This leaves the site while its service worker installs.
  await iphone.signIn(host)
  await iphone.tap('Create')
  await iphone.fill('Name', 'Lantern walk')
  const photo = sharp({ create: { width: 2400, height: 1800, channels: 3, background: 'teal' } })
  // Phones store a portrait photo on its side.
  await iphone.chooseFile('photo.jpg', await photo.withMetadata({ orientation: 6 }).jpeg().toBuffer())
  await iphone.fill('Alt text', 'Lanterns on a river')
  await iphone.driver.executeScript(`document.querySelectorAll('form [aria-expanded]').forEach((row) => row.click())`)
  await iphone.fill('Capacity', '5')
  await iphone.screenshot('editor')
  await iphone.tap('Publish')
  await expect
    .poll(() => valuesOf(host, EVENT))
    .toMatchObject([{ media: [{ alt: 'Lanterns on a river', aspect_ratio: { width: 1200, height: 1600 } }] }])
  await iphone.expect("document.querySelector('article img').naturalHeight").toBe(1600)
  await iphone.expect('navigator.serviceWorker.ready.then(() => true)').toBe(true)
  const [event] = await host.list(EVENT)
  const path = `/p/${host.did}/e/${event.rkey}`

  await answer(friend, event, 'going')
  await signIn(page, friend)
  await page.goto(`${path}/pass`)
  await expect.poll(() => friend.list(PASS_KEY)).toHaveLength(1)
  await iphone.goto(`${path}/door`)
  await iphone.text().toContain('1 with a pass')
  await iphone.tap('Scan')
  await iphone.chooseFile('pass.jpg', await page.screenshot({ type: 'jpeg' }))
  await iphone.text().toContain('Admitted')
  await iphone.screenshot('door')

  await page.goto('/')
  await link(page, 'Create').click()
  await unfold(page)
  await field(page, 'Name').fill('Surprise for Zoltan')
  await page.getByRole('radio', { name: 'Private', exact: true }).check()
  await publish(page)
  const invitation = await sharedLink(page)
  await expect.poll(() => friend.list(SEALED_EVENT)).toHaveLength(1)
  await iphone.goto(invitation)
  await iphone.text().toContain('Surprise for Zoltan')
  await iphone.tap('Going')
  await iphone.tap('Done')
  await expect.poll(() => host.list(SEALED_ANSWER)).toHaveLength(1)
  await iphone.tap('Install')
  await iphone.text().toContain('Add to Home Screen')
  await iphone.screenshot('install')
  await iphone.goto(invitation.replace('#', '/pass#'))
  await iphone.text().toContain('Keep your pass on your Home Screen')
  await iphone.screenshot('pass')
})

/** Keeps a transaction open for as long as its page runs. */
const HOLD_STORE = `
  const opening = indexedDB.open('muster')
  opening.onsuccess = () => {
    const settings = opening.result.transaction([...opening.result.objectStoreNames], 'readwrite').objectStore('settings')
    const spin = () => (settings.get('').onsuccess = () => (window.isHolding = true) && spin())
    spin()
  }`

test('WebKit’s store answers whenever a page was left, and one that does not is explained @slow', async ({
  iphone,
}) => {
  const { driver } = iphone
  const holdStore = async () => {
    await driver.executeScript(HOLD_STORE)
    await iphone.expect('window.isHolding').toBe(true)
  }
  // From the store's first opening on, and while Discover's worker reads it.
  for (const wait of [0, 50, 100, 200, 400, 800]) {
    await iphone.goto(`/discover?left=${wait}`)
    await driver.sleep(wait)
  }
  await iphone.text().toMatch(/^\d+ events?( here)?$/m)

  await holdStore()
  await iphone.goto('/you')
  await iphone.text().toContain('Language')
  await driver.navigate().back()
  // The page that comes back reloads, and would lose what was typed before then.
  await iphone.expect('!window.isHolding').toBe(true)
  await iphone.fill('Search events', 'zzzz')
  await iphone.text().toMatch(/^No events$/m)

  // A page without the app's script stands for a tab that the system has suspended.
  const closeOther = await iphone.inAnotherTab(holdStore)
  await iphone.goto('/you')
  await iphone.text().toContain('close every Muster tab')
  await iphone.screenshot('stalled')
  await closeOther()
  await iphone.text().toContain('Language')
  await iphone.text().not.toContain('close every Muster tab')
})

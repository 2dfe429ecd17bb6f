import { EVENT, RSVP } from '../src/domain/records/nsids.ts'
import { launchFirefox } from '../tools/browser/firefox.ts'
import { publishEvent, valuesOf } from './support/app.ts'
import { expect, test } from './support/fixtures.ts'

let closeBrowser = async () => {}
test.afterEach(() => closeBrowser())

test('Firefox launches with every server gone, and sends later without Background Sync', { tag: '@slow' }, async ({
  server,
  sandbox,
  newPerson,
}) => {
  const guest = await newPerson()
  const event = await publishEvent(await newPerson())
  await guest.put(RSVP, { status: 'interested', subject: { uri: event.uri, cid: event.cid } })
  const browser = await launchFirefox()
  closeBrowser = () => browser.close()
  const page = await browser.newPage()
  const click = (name) => page.locator(`::-p-xpath((//button | //a)[normalize-space() = "${name}"])`).click()
  const fill = (label, text) => page.locator(`::-p-xpath(//input[@id = //label[. = "${label}"]/@for])`).fill(text)
  // Reading fails while the page is being replaced.
  const shown = () => expect.poll(() => page.evaluate(() => document.body.innerText).catch(() => ''))

  await page.goto(`${server.url}/signin`)
  await fill('Handle', guest.handle)
  await click('Sign in')
  await page.locator('input[name=password]').fill(guest.password)
  await click('Sign in')
  await click('Authorize')
  await shown().toContain(event.name)
  expect(await page.evaluate(async () => 'sync' in (await navigator.serviceWorker.ready))).toBe(false)

  sandbox.pds.outages.set('down')
  await Promise.all([server.worker.stop(), sandbox.bridge.stop()])
  await page.goto(server.url)
  await click(event.name)
  await click('Going')
  await shown().toContain('1 going')
  await page.goto(`${server.url}/new`)
  await fill('Name', 'Made in Firefox')
  await click('Publish')
  await expect.poll(() => page.title()).toContain('Made in Firefox')
  await page.goto(server.url)
  await shown().toContain('2 changes waiting')

  sandbox.pds.outages.set()
  const sent = async () => [await valuesOf(guest, RSVP), await valuesOf(guest, EVENT)]
  await expect
    .poll(sent, { timeout: 60_000 })
    .toMatchObject([[{ status: `${RSVP}#going` }], [{ name: 'Made in Firefox' }]])
  await shown().not.toContain('waiting')
})

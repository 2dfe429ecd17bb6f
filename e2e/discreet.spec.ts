import { MINUTE } from '../src/lib/time/instants.ts'
import { button, cardArrives, closeSheet, indexed, publishEvent, repeatUntilShown, rowsOf } from './support/app.ts'
import { DESKTOP, expect, signIn, test } from './support/fixtures.ts'

const audience = (page) => page.getByRole('button', { name: /^Who sees your answer/ })

async function choose(page, name) {
  await audience(page).click()
  await page.getByRole('radio', { name, exact: true }).check()
  await button(page, 'Done').click()
}

test('a discreet answer survives a reload and the sign-in, and each side hears of it without reloading @no-worker', async ({
  page,
  newPerson,
  newDevice,
}) => {
  const [host, guest] = [await newPerson(), await newPerson()]
  const event = await publishEvent(host, { admission: { approval: true } })
  const laptop = (await newDevice(DESKTOP)).page
  await Promise.all([signIn(laptop, host), indexed(page, event.uri)])
  await Promise.all([laptop.clock.install(), page.clock.install()])
  /** Lets the page's timers run until it says this. */
  const inTime = (device, text) =>
    repeatUntilShown(async () => {
      // Or the jumps would add up to a clock that the PDS refuses.
      await device.clock.setSystemTime(Date.now())
      await device.clock.fastForward(MINUTE / 3)
    }, device.getByText(text))
  const sent = () => expect.poll(() => rowsOf(page, 'muster', 'outbox')).toEqual([])
  await laptop.goto(`${event.path}/guests`)
  await expect(laptop.getByText('No one is going yet')).toBeVisible()

  await page.goto(event.path)
  await choose(page, 'Anonymous')
  await page.reload()
  await expect(audience(page)).toContainText('Anonymous')
  await button(page, 'Going').click()
  await signIn(page, guest)
  await closeSheet(page)
  await expect(button(page, 'Going')).toHaveAttribute('aria-pressed', 'true')
  await sent()
  await inTime(laptop, '1 person is going but isn’t on this list')

  await choose(page, 'Host only')
  await expect(audience(page)).toContainText('Host only')
  await sent()
  await inTime(laptop, guest.handle)
  await button(laptop, `Confirm ${guest.displayName}`).click()
  await inTime(page, "You're confirmed")
  // The next person to use this tab learns nothing from it.
  expect(await page.evaluate(() => Object.keys(sessionStorage).join())).not.toContain(event.rkey)
})

test('a switch of audience keeps the count right for a visitor, and shows on the guest’s other phone @no-worker @slow', async ({
  page,
  newPerson,
  newDevice,
}) => {
  const [host, guest] = [await newPerson(), await newPerson()]
  const event = await publishEvent(host)
  const [tablet, visitor, passerBy] = await Promise.all([1, 2, 3].map(async () => (await newDevice()).page))
  await Promise.all([signIn(page, guest), signIn(tablet, guest), indexed(page, event.uri)])
  await Promise.all([page, tablet, visitor].map((device) => device.goto(event.path)))
  await passerBy.goto(`/p/${host.did}`)
  await cardArrives(passerBy, event.name)
  await button(page, 'Going').click()

  const faces = visitor.getByRole('button', { name: /1 going/ })
  for (const name of ['Public', 'Anonymous', 'Public', 'Host only', 'Public']) {
    await choose(page, name)
    await expect(audience(tablet)).toContainText(name)
    await expect(button(tablet, 'Going')).toHaveAttribute('aria-pressed', 'true')
    await expect(faces).toHaveCount(name === 'Public' ? 1 : 0)
    for (const device of [tablet, visitor, passerBy]) await expect(device.getByText('1 going').first()).toBeVisible()
  }
  await visitor.goto(`/p/${host.did}`)
  await expect(visitor.getByText('1 going')).toBeVisible()
})

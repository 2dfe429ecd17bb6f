import type { Locator } from '@playwright/test'
import { EVENT, RSVP } from '../src/domain/records/nsids.ts'
import { button, field, link, publishEvent, title, valuesOf } from './support/app.ts'
import { DESKTOP, expect, signIn, test } from './support/fixtures.ts'

const MOST_TABS = 60

/** A row draws its ring around the whole of itself, and the search box around its frame. */
const hasRing = (element: Element) =>
  [getComputedStyle(element), getComputedStyle(element, '::after'), getComputedStyle(element.parentElement)].some(
    ({ outlineStyle, outlineWidth }) => outlineStyle !== 'none' && outlineWidth !== '0px',
  )

/** Presses Tab until the target has the focus, which must then show. */
async function tabTo(target: Locator, key = 'Tab') {
  for (let presses = 0; presses < MOST_TABS; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) break
    await target.page().keyboard.press(key)
  }
  await expect(target).toBeFocused()
  await expect(target).toBeInViewport()
  expect(await target.evaluate(hasRing)).toBe(true)
}

async function press(target: Locator, key?: string) {
  await tabTo(target, key)
  await target.page().keyboard.press('Enter')
}

test('by keyboard alone, an event is published, found and answered, and its guest is confirmed and let in @no-worker', async ({
  newPerson,
  newDevice,
}) => {
  const [host, guest] = [await newPerson(), await newPerson('Ottoline Keys')]
  const [desk, home] = [(await newDevice(DESKTOP)).page, (await newDevice(DESKTOP)).page]
  await Promise.all([signIn(desk, host), signIn(home, guest)])

  await press(link(desk, 'Create'), 'Shift+Tab')
  await expect(desk.getByRole('main')).toBeFocused()
  await tabTo(field(desk, 'Name'))
  await desk.keyboard.press('Enter')
  await expect(field(desk, 'Name')).toHaveAttribute('aria-invalid')
  await desk.keyboard.type('Typewriter social')
  await press(button(desk, 'Entry'))
  await tabTo(desk.getByRole('radio', { name: 'Free', exact: true }))
  await desk.keyboard.press('ArrowDown')
  await press(button(desk, 'Publish'))
  await expect(desk.getByRole('dialog', { name: 'Your event is published' })).toBeVisible()
  await desk.keyboard.press('Escape')
  await expect.poll(() => valuesOf(host, EVENT)).toMatchObject([{ name: 'Typewriter social' }])

  await press(link(home, 'Discover'), 'Shift+Tab')
  await tabTo(home.getByRole('searchbox'))
  await home.keyboard.type('typewriter social')
  await press(link(home, 'Typewriter social').first())
  await expect(title(home)).toHaveText('Typewriter social')
  await expect(home.getByRole('main')).toBeFocused()
  await press(button(home, 'Going'))
  await expect(button(home, 'Going')).toHaveAttribute('aria-pressed', 'true')
  await expect(button(home, 'Going')).toBeFocused()
  await expect(home.getByRole('main').getByText(/^(Edit|Guests|Manage)$/)).toHaveCount(0)

  await press(link(desk, 'Guests'))
  await press(button(desk, 'Confirm Ottoline Keys'))
  await expect(desk.getByText('1 confirmed')).toBeVisible()
  await press(link(desk, 'Door'), 'Shift+Tab')
  await expect(title(desk)).toHaveText('Door')
  await tabTo(field(desk, 'Find a guest'))
  await desk.keyboard.type('otto')
  await press(button(desk, 'Check in'))
  await expect(desk.getByRole('dialog', { name: 'Admitted' })).toContainText('Ottoline Keys')
  await press(button(desk, 'Next guest'))
  // Ready for the next name, and not on Undo.
  await expect(field(desk, 'Find a guest')).toBeFocused()
  await expect(field(desk, 'Find a guest')).toHaveValue('')
})

test('from launch, three taps find an event and answer it @no-worker', async ({ newPerson, newDevice }) => {
  const guest = await newPerson()
  const town = { $type: 'community.lexicon.location.geo', latitude: '47.91', longitude: '106.88' }
  const event = await publishEvent(await newPerson(), { locations: [town] })
  const { page } = await newDevice({ timezoneId: 'Asia/Ulaanbaatar' })
  await signIn(page, guest)
  await page.goto('/')
  await link(page, 'Discover').tap()
  await link(page, event.name).first().tap()
  await expect(button(page, 'Going')).toBeInViewport()
  await button(page, 'Going').tap()
  await expect.poll(() => valuesOf(guest, RSVP)).toMatchObject([{ status: `${RSVP}#going` }])
})

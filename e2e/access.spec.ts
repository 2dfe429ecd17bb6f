import { AxeBuilder } from '@axe-core/playwright'
import { RSVP } from '../src/core/records/collections.ts'
import { button, link, publishEvent, title } from './support/app.ts'
import { DESKTOP, expect, signIn, test } from './support/fixtures.ts'

test('the language follows the setting, then the browser', async ({ newPerson, newDevice }) => {
  const event = await publishEvent(await newPerson())
  const { page } = await newDevice({ locale: 'fr-CA' })
  await page.goto(event.path)
  await expect(button(page, 'J’y vais')).toBeVisible()
  await expect(page.getByText('Mercredi 11 mars 2099')).toBeVisible()
  await expect(page.getByText('Personne n’a encore confirmé sa présence')).toBeVisible()
  await expect(page.locator('html')).toHaveAttribute('lang', 'fr-CA')

  await page.goto('/you')
  await page.getByRole('radio', { name: 'English' }).check()
  await link(page, 'Calendar').click()
  await page.reload()
  await expect(title(page)).toHaveText('Calendar')
})

for (const [name, options] of Object.entries({
  'a narrow phone': { viewport: { width: 320, height: 640 } },
  'a dark desktop': { ...DESKTOP, colorScheme: 'dark' },
} as const)) {
  test(`on ${name}, axe finds nothing and no screen scrolls sideways`, async ({ newPerson, newDevice }) => {
    const host = await newPerson()
    const event = await publishEvent(host, {
      description: `# Plan\n${'long'.repeat(40)}`,
      additionalData: { tags: ['jars'] },
    })
    await (await newPerson()).put(RSVP, { status: 'going', subject: { uri: event.uri, cid: event.cid } })
    const { page } = await newDevice({ ...options, reducedMotion: 'reduce' })
    await signIn(page, host)
    for (const path of [
      '/',
      '/?view=week&date=2099-03-11',
      '/?view=month&date=2099-03-11',
      '/you/storage',
      '/import',
      '/inbox',
      '/you/notifications',
      '/calendars',
      '/badges',
      '/badges/give',
      '/badges/key',
      `${event.path}/guests`,
      `${event.path}/door`,
      '/discover',
      event.path,
      `${event.path}/edit`,
      '/p/atelier.test',
      '/you',
      '/you/changes',
      '/signin',
    ]) {
      await page.goto(path)
      await expect(title(page)).toBeVisible()
      await expect(page.getByText('Loading…')).toHaveCount(0)
      const { violations } = await new AxeBuilder({ page }).analyze()
      expect
        .soft(
          violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
          path,
        )
        .toEqual([])
      expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(options.viewport.width)
    }
  })
}

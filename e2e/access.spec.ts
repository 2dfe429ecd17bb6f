import { AxeBuilder } from '@axe-core/playwright'
import type { Page } from '@playwright/test'
import { BADGE_DEFINITION } from '../src/core/attest/collections.ts'
import { COLLECTION, RSVP, SEALED_EVENT } from '../src/core/records/collections.ts'
import { button, link, publishEvent, title } from './support/app.ts'
import { DESKTOP, expect, signIn, test } from './support/fixtures.ts'

test('the language follows the setting, then the browser @no-worker', async ({ newPerson, newDevice }) => {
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

/** Goes to another screen as a link would, which is much quicker than loading the app again. */
async function show(page: Page, path: string) {
  await page.getByRole('main').blur()
  await page.evaluate((to) => {
    history.pushState(null, '', to)
    dispatchEvent(new PopStateEvent('popstate'))
  }, path)
  // The shell moves the focus once the new screen has replaced the old.
  await expect(page.getByRole('main')).toBeFocused()
}

for (const [name, options] of Object.entries({
  'a narrow phone': { viewport: { width: 320, height: 640 } },
  'a dark desktop @slow': { ...DESKTOP, colorScheme: 'dark' },
} as const)) {
  test(`on ${name}, axe finds nothing and no screen scrolls sideways @no-worker`, async ({ newPerson, newDevice }) => {
    const host = await newPerson()
    const event = await publishEvent(host, {
      description: `# Plan\n${'long'.repeat(40)}`,
      additionalData: { tags: ['jars'] },
    })
    await (await newPerson()).put(RSVP, { status: 'going', subject: { uri: event.uri, cid: event.cid } })
    const createdAt = new Date().toISOString()
    const badge = await host.put(BADGE_DEFINITION, { name: 'Brine', createdAt })
    const collection = await host.put(COLLECTION, { name: 'Sour things', events: [event.uri], createdAt })
    const locked = await host.put(SEALED_EVENT, { version: 1, audience: 'link', sealed: 'A'.repeat(1400) })
    const { page } = await newDevice({ ...options, reducedMotion: 'reduce' })
    await signIn(page, host)
    await expect(link(page, event.name)).toBeVisible()
    const audit = async (where: string, part = 'html') => {
      // The legacy mode differs only for frames, and saves opening a blank page for every run.
      const { violations } = await new AxeBuilder({ page }).setLegacyMode().include(part).analyze()
      expect
        .soft(
          violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
          where,
        )
        .toEqual([])
      expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), where).toBe(options.viewport.width)
    }
    const sheets: Record<string, RegExp[]> = {
      '/calendars': [/^Subscribe to a calendar/, /^New collection/],
      '/badges/give': [/^New badge/],
      [`${event.path}/guests`]: [/^Award a badge/],
      [`${event.path}/door`]: [/^Check in/],
      '/discover': [/^Filters/],
      [event.path]: [/^Manage/, /^Who sees your answer/, /1 going/, /^Add to another calendar/, /^Add to a collection/],
      '/you': [/^Sign out/],
    }
    for (const path of [
      '/you/storage',
      '/',
      '/import',
      '/?view=week&date=2099-03-11',
      '/inbox',
      '/?view=month&date=2099-03-11',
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
      `${event.path}/pass`,
      '/new',
      '/claim',
      '/nowhere',
      `/badges/give/${badge.rkey}`,
      `/p/${host.did}/c/${collection.rkey}`,
      `/p/${host.did}/e/${locked.rkey}`,
      '/p/atelier.test',
      '/you',
      '/you/changes',
      '/signin',
    ]) {
      await show(page, path)
      await expect(title(page)).toBeVisible()
      await expect(page.getByText('Loading…')).toHaveCount(0)
      await audit(path)
      for (const opener of sheets[path] ?? []) {
        await page.getByRole('button', { name: opener }).click()
        await expect(page.getByRole('dialog')).toBeVisible()
        await audit(`${path} ${opener.source}`, 'dialog')
        await page.keyboard.press('Escape')
      }
    }
  })
}

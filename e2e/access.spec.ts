import { calendar, event as entry } from '../src/domain/ical/testing/calendars.ts'
import { BADGE_AWARD, BADGE_DEFINITION, COLLECTION, RSVP, SEALED_EVENT } from '../src/domain/records/nsids.ts'
import { awardPath } from '../src/domain/records/paths.ts'
import { DAY } from '../src/lib/time/instants.ts'
import { DEMO_ADMIN } from '../tools/sandbox/demo/issuer.ts'
import { button, field, link, publishEvent, title } from './support/app.ts'
import { audit, auditScreens } from './support/audit.ts'
import { DESKTOP, expect, signIn, test } from './support/fixtures.ts'
import { startSite } from './support/site.ts'

test('the language follows the setting, then the browser @no-worker', async ({ newPerson, newDevice }) => {
  const event = await publishEvent(await newPerson())
  const { page } = await newDevice({ locale: 'fr-CA', viewport: { width: 320, height: 640 } })
  const topOf = async (name) => (await button(page, name).boundingBox()).y
  await page.goto(event.path)
  await expect(button(page, 'J’y vais')).toBeVisible()
  await expect(page.getByText('Mercredi 11 mars 2099')).toBeVisible()
  await expect(page.getByText('Soyez la première personne à y aller')).toBeVisible()
  await expect(page.locator('html')).toHaveAttribute('lang', 'fr-CA')
  expect(await topOf('Je passe')).toBe(await topOf('J’y vais'))

  await page.goto('/you')
  await page.getByRole('radio', { name: 'English' }).check()
  await link(page, 'Calendar').click()
  await page.reload()
  await expect(title(page)).toHaveText('Calendar')
})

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
    const sheets: Record<string, RegExp[]> = {
      '/calendars': [/^Subscribe to a calendar/, /^New collection/],
      '/badges/give': [/^New badge/],
      [`${event.path}/guests`]: [/^Award a badge/],
      [`${event.path}/door`]: [/^Check in/],
      '/discover': [/^Filters/],
      [event.path]: [
        /^Manage/,
        /^Share/,
        /^Who sees your answer/,
        /1 going/,
        /^Add to calendar/,
        /^Add to a collection/,
      ],
      '/you': [/^Sign out/],
      [`/p/${host.did}/e/${locked.rkey}`]: [/^Delete it without its key/],
    }
    const paths = [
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
      `${event.path}/poster`,
      '/new',
      '/claim',
      '/nowhere',
      `/badges/give/${badge.rkey}`,
      `/p/${host.did}/c/${collection.rkey}`,
      `/p/${host.did}/e/${locked.rkey}`,
      '/p/atelier.test',
      '/you',
      '/hosting',
      '/you/changes',
      '/signin',
    ]
    await auditScreens(page, paths, sheets)

    await page.goto('/you')
    await page.getByRole('radio', { name: /^Français/ }).check()
    await expect(title(page)).toHaveText('Vous')
    await page.goto(event.path)
    const [first, last] = [await button(page, 'Partager').boundingBox(), await button(page, 'Annoncer').boundingBox()]
    expect(last.y).toBe(first.y)
  })

  test(`on ${name.replace(' @slow', '')}, the same holds for the ticket service, a subscription, a certificate and a search @no-worker @slow`, async ({
    sandbox,
    newDevice,
  }) => {
    const soon = new Date(Date.now() + 20 * DAY).toISOString().replaceAll(/[-:]|\.\d+/g, '')
    await using site = await startSite({
      '/club.ics': calendar(entry('UID:blitz', 'SUMMARY:Blitz', `DTSTART:${soon}`)),
    })
    const [award] = await (await sandbox.signIn('bob.test')).list(BADGE_AWARD)
    const { page } = await newDevice({ ...options, reducedMotion: 'reduce' })
    await signIn(page, await sandbox.signIn(DEMO_ADMIN))
    // Or the focus that the calendar takes on arriving would pass for the first screen's.
    await expect(title(page)).toHaveText('Calendar')
    await expect(page.getByRole('main')).toBeFocused()
    const sections = [
      'rules',
      'tickets',
      'codes',
      'events',
      'claims',
      'rsvps',
      'awards',
      'identities',
      'denylist',
      'data',
    ]
    const paths = ['/admin', ...sections.map((section) => `/admin/${section}`), awardPath(award.uri), '/discover']
    await auditScreens(page, paths)

    await page.getByRole('searchbox').fill('atelier')
    await expect(page.getByRole('heading', { name: /^\d+ events$/ })).toBeVisible()
    await audit(page, 'a search')

    await page.goto('/admin/rules')
    await button(page, 'New rule').click()
    await expect(field(page, 'Name of the rule')).toBeVisible()
    await audit(page, 'a new rule')

    await page.goto('/calendars')
    await button(page, 'Subscribe to a calendar').click()
    await field(page, 'Calendar address').fill(`${site.url}/club.ics`)
    await button(page, 'Subscribe').click()
    await expect(link(page, 'Blitz')).toBeVisible()
    await audit(page, 'a subscription')
    await link(page, 'Blitz').click()
    await expect(title(page)).toHaveText('Blitz')
    await audit(page, 'its entry')
    await link(page, 'Publish as my event').click()
    await expect(button(page, 'Publish 1 event')).toBeVisible()
    await audit(page, 'publishing it')
  })
}

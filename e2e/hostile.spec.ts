import { PROFILE, RSVP } from '../src/domain/records/nsids.ts'
import { button, downloaded, indexed, link, publishEvent, title, unfold } from './support/app.ts'
import { expect, signIn, test } from './support/fixtures.ts'

const HOSTILE = `=1"><img src=x onerror=alert(1)>');--{{name}}$t(nav.you)$&\\,;`

test('hostile text in every field stays text in pages, previews, feeds, search and CSV @no-worker', async ({
  page,
  newPerson,
}) => {
  const [host, guest] = [await newPerson(HOSTILE), await newPerson()]
  await guest.put(PROFILE, { displayName: HOSTILE, description: HOSTILE }, 'self')
  const address = Object.fromEntries(
    ['name', 'street', 'locality', 'region', 'postalCode'].map((part) => [part, HOSTILE]),
  )
  const event = await publishEvent(host, {
    name: HOSTILE,
    description: `${HOSTILE}\r\nEND:VEVENT\r\nBEGIN:VEVENT\r\n[click](javascript:alert(1))`,
    createdWith: HOSTILE,
    locations: [{ $type: 'community.lexicon.location.address', country: 'CA', ...address }],
    uris: [
      { uri: 'javascript:alert(1)', name: 'bad' },
      { uri: 'https://example.org/"><img>', name: HOSTILE },
    ],
    additionalData: { tags: [HOSTILE], room: HOSTILE, speakers: [HOSTILE] },
  })
  await guest.put(RSVP, { status: 'going', subject: { uri: event.uri, cid: event.cid } })
  await indexed(page, event.uri)
  const dialogs = []
  page.on('dialog', (dialog) => dialogs.push(dialog.message()))

  await signIn(page, host)
  for (const path of [
    '/',
    '/?view=month&date=2099-03-11',
    `/discover?q=${encodeURIComponent(HOSTILE)}`,
    `/p/${host.did}`,
    event.path,
    `${event.path}/guests`,
  ]) {
    await page.goto(path)
    await expect(page.getByText(HOSTILE).first(), path).toBeAttached()
    await expect(page.locator('img[src=x], [onerror], a[href^=javascript]'), path).toHaveCount(0)
  }
  await expect(page.getByText(guest.handle)).toBeVisible()
  expect(String(await downloaded(page, 'Export CSV'))).toContain(`"'=1""><img src=x onerror=alert(1)>');'--{{name}}`)
  await page.goto(event.path)
  await expect(link(page, `Hosted by ${HOSTILE}`)).toBeVisible()
  await link(page, 'Edit').click()
  await unfold(page)
  await button(page, 'Save changes').click()
  await expect(title(page)).toHaveText(HOSTILE)
  expect(dialogs).toEqual([])

  const textAt = async (path) => (await page.request.get(path)).text()
  expect(await textAt(event.path)).not.toContain('<img')
  const feed = (await textAt(`/api/feeds/events.ics?creator=${host.did}`)).replaceAll('\r\n ', '')
  expect(feed.match(/^BEGIN:VEVENT/gm)).toHaveLength(1)
  expect(feed).toContain(`SUMMARY:${HOSTILE.replace(/[\\,;]/g, '\\$&')}\r\n`)
  const found = await page.request.get('/xrpc/community.calendar.searchEvents', {
    params: { q: HOSTILE, creator: host.did },
  })
  expect((await found.json()).events).toMatchObject([{ value: { name: HOSTILE } }])
})

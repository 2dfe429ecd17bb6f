import { EVENT, RSVP } from '../src/domain/records/nsids.ts'
import { startPushService } from '../worker/push/testing/push-service.ts'
import { button, field, link, publish, publishEvent, readyForOffline, rowsOf, title, unfold } from './support/app.ts'
import { expect, signIn, test } from './support/fixtures.ts'
import { connectPush } from './support/push.ts'

const answer = (person, { uri, cid }) => person.put(RSVP, { status: `${RSVP}#going`, subject: { uri, cid } })

test('a first Going offers reminders with one switch @slow', async ({ page, newPerson }) => {
  const [guest, event] = [await newPerson(), await publishEvent(await newPerson())]
  const service = await startPushService()
  const push = await connectPush(page, service)
  await page.goto(event.path)
  await button(page, 'Going').click()
  await signIn(page, guest)
  await page.getByLabel('Remind me, and tell me of changes').click()
  await push.deliver()
  await expect.poll(push.shown).toEqual(['Notifications are on: This is how they will look.'])
  expect(await rowsOf(page, 'muster', 'pushChoices')).toMatchObject([
    { topics: ['changes', 'confirmations', 'dayBefore', 'hourBefore'] },
  ])
  await service.stop()
})

test('news reaches the inbox and, decrypted, the lock screen in the person’s language and zone, until they sign out', async ({
  newPerson,
  newDevice,
}) => {
  const [host, person, early, late] = await Promise.all([newPerson(), newPerson(), newPerson(), newPerson('Maude')])
  const [theirs, own] = [await publishEvent(host), await publishEvent(person)]
  await answer(person, theirs)
  await answer(early, own)
  const service = await startPushService()
  const { page } = await newDevice({ timezoneId: 'Asia/Tokyo' })
  const push = await connectPush(page, service)
  await signIn(page, person)
  await readyForOffline(page)
  await expect.poll(async () => JSON.stringify(await rowsOf(page, 'muster', 'watchlists'))).toContain(theirs.name)
  await link(page, 'Inbox').click()
  await expect(page.getByText('Nothing new')).toBeVisible()
  await link(page, /Get reminders/).click()
  await page.getByLabel('An event moves, is cancelled or has an announcement').click()
  await push.deliver()
  await expect.poll(push.shown).toEqual(['Notifications are on: This is how they will look.'])

  await link(page, 'Calendar').click()
  await answer(late, own)
  await host.put(EVENT, { ...theirs.record, startsAt: '2099-03-12T10:00:00.000Z' }, theirs.rkey)
  await link(page, 'Inbox, 2 unread').click()
  await expect(link(page, /Unread.*Maude is going/)).toBeVisible()
  await link(page, /Unread.*Moved to Thu, Mar 12, 7:00/).click()
  await expect(title(page)).toHaveText(theirs.name)
  await page.goto('/')
  await expect(link(page, 'Inbox')).toBeVisible()

  await link(page, 'You').click()
  await page.getByRole('radio', { name: 'Français' }).check()
  await expect.poll(() => rowsOf(page, 'muster', 'settings')).toContainEqual({ key: 'language', value: 'fr-CA' })
  await push.deliver()
  await expect
    .poll(push.shown)
    .toContainEqual(expect.stringMatching(`^${theirs.name}: Nouvel horaire\\s: jeu. 12 mars, 19 h 00`))
  expect(push.subscription().received).toEqual([])

  await page.getByRole('radio', { name: 'English' }).check()
  await push.tap(theirs.name)
  await expect(title(page)).toHaveText(theirs.name)
  await page.goBack()
  await button(page, 'Sign out').click()
  await page.getByRole('dialog').getByRole('button', { name: 'Sign out' }).click()
  await expect(title(page)).toHaveText('Calendar')
  expect([push.subscription(), await push.shown()]).toEqual([undefined, []])
  await expect.poll(() => rowsOf(page, 'muster', 'notices')).toEqual([])
  await service.stop()
})

test('the inbox’s last word is that an event is back on, also at the very version that was answered @no-worker @slow', async ({
  page,
  newPerson,
}) => {
  const [host, person] = [await newPerson(), await newPerson()]
  const event = await publishEvent(host)
  await answer(person, event)
  await signIn(page, person)
  await expect.poll(async () => JSON.stringify(await rowsOf(page, 'muster', 'watchlists'))).toContain(event.name)
  await link(page, 'Inbox').click()
  const latest = page.getByRole('main').getByRole('link', { name: event.name }).first()
  await host.put(EVENT, { ...event.record, status: `${EVENT}#cancelled` }, event.rkey)
  await expect(latest).toContainText('Cancelled by its host')
  await host.put(EVENT, event.record, event.rkey)
  await expect(latest).toContainText('Back on: Wed, Mar 11')
})

test('a private event is only a time to the Worker, and the service worker words its reminder @slow', async ({
  page,
  newPerson,
}) => {
  const host = await newPerson()
  const service = await startPushService()
  const push = await connectPush(page, service)
  const requests = []
  page.on(
    'request',
    (request) => request.url().endsWith('registerPush') && request.postData() && requests.push(request.postDataJSON()),
  )
  await signIn(page, host)
  await readyForOffline(page)
  await page.goto('/you/notifications')
  await field(page, 'An hour before').click()
  await link(page, 'Create').click()
  await unfold(page)
  await field(page, 'Name').fill('Surprise party')
  await field(page, 'Start date').fill('2099-03-11')
  await page.getByRole('radio', { name: 'Private' }).check()
  await publish(page)

  const at = '2099-03-11T21:00:00.000Z'
  await expect
    .poll(() => requests.at(-1))
    .toEqual({
      endpoint: expect.any(String),
      p256dh: expect.any(String),
      auth: expect.any(String),
      topics: ['hourBefore'],
      timezone: 'America/Toronto',
      wakeAt: [at],
    })
  await push.handOver(JSON.stringify({ account: host.did, kind: 'wake', at: Date.parse(at) }))
  await push.handOver('not even JSON')
  await expect
    .poll(async () => (await push.shown()).toSorted())
    .toEqual([
      expect.stringMatching(/^Surprise party: Starts at 6:00/),
      expect.stringMatching(/^Your calendar may have changed/),
    ])
  await service.stop()
})

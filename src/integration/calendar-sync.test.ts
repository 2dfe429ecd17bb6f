import { accountAt, connected } from './testing/calendars.ts'
import { describe, expect, test } from 'vitest'
import { Calendar } from '../../tools/sandbox/calendars/service.ts'
import { PROVIDERS } from '../domain/connection/providers.ts'
import { withStatus } from '../domain/editing/status-label.ts'
import { blankEvent } from '../domain/editing/write-event.ts'
import { planImport } from '../domain/ical/import-plan.ts'
import { locate } from '../domain/place/locate.ts'
import { EVENT } from '../domain/records/nsids.ts'
import { newSeal } from '../domain/sealed/seal.ts'
import { DAY, HOUR, writeInstant } from '../lib/time/instants.ts'
import { forgetAccount } from '../store/account/accounts.ts'
import { exportData } from '../store/backup/export-data.ts'
import { disconnect } from '../store/connection/connections.ts'
import { cancelEvent, deletedThere } from '../store/connection/standings.ts'
import { deleteEvent } from '../store/event/delete-event.ts'
import { hostedForImport, importEvents } from '../store/event/import-events.ts'
import { feedItemsOf } from '../store/subscription/feeds.ts'
import { reconcile } from '../sync/catch-up/reconcile.ts'
import { keepVersion, labels, questionsOn, setAudience } from './testing/decisions.ts'
import { dumpDatabase } from './testing/indexeddb-dump.ts'
import { answer, deviceOf, look, publish } from './testing/people.ts'
import { simulateCalendar } from './testing/simulation/calendar-schedule.ts'

const SEEDS = Array.from({ length: Number(process.env.MUSTER_CALENDARS ?? 2) }, (_, i) => i + 1)
const MIDNIGHT = Math.ceil(Date.now() / DAY) * DAY + 10 * DAY
const hours = (from, length = 2) => ({ startsAt: MIDNIGHT + from * HOUR, endsAt: MIDNIGHT + (from + length) * HOUR })
const at = (from, length?) =>
  Object.fromEntries(Object.entries(hours(from, length)).map(([key, instant]) => [key, writeInstant(instant)]))
const host = (device, name, fields = {}) => publish(device, { name, ...at(18), timezone: 'America/Toronto', ...fields })
const shownOn = async ({ store, did }) => (await feedItemsOf(store, did)).map(({ card }) => card.name)
const namesInRepo = async ({ account }) => (await account.list(EVENT)).map(({ value }) => value.name).toSorted()

async function edit(device, uri, fields) {
  await device.edit(uri, fields)
  await device.send()
}

describe.each(PROVIDERS)('%s', (provider) => {
  test('holds what a person hosts and goes to, and follows edits, cancellations and withdrawals', async () => {
    const there = accountAt(provider)
    const [me, friend] = [await connected(there), await deviceOf()]
    const mine = await host(me, 'Quiz', { description: '**Teams** of <b & c>\n\nhttps://example.org/rules' })
    await host(me, 'Fair', { ...at(0, 48), allDay: true, timezone: 'UTC' })
    await host(me, 'Last year', at(-9000))
    const [gig, talk] = [await host(friend, 'Gig'), await host(friend, 'Talk')]
    for (const [uri, status] of [
      [gig, 'going'],
      [talk, 'interested'],
    ]) {
      await look(me, uri)
      await answer(me, uri, status)
    }
    await me.sync()
    expect(there.copies()).toMatchObject([
      { name: 'Fair', start: writeInstant(MIDNIGHT).slice(0, 10) },
      { name: 'Gig', start: at(18).startsAt },
      { name: 'Quiz', description: expect.stringMatching(/^Teams of .*\/p\/did/s) },
    ])
    const writes = there.writes()
    await me.sync()
    expect([writes, there.writes()]).toEqual([3, 3])

    await edit(me, mine, { name: 'Big quiz', ...at(24, 24), allDay: true, timezone: 'UTC' })
    await edit(friend, gig, withStatus((await friend.show(gig)).value, 'cancelled', labels))
    await expect.poll(async () => (await look(me, gig)).event.status).toBe('cancelled')
    await me.sync()
    expect(there.copies()).toMatchObject([
      { name: 'Big quiz', start: at(24).startsAt.slice(0, 10) },
      { name: 'Cancelled: Gig', isFree: true },
      {},
    ])

    await answer(me, gig, null)
    await answer(me, talk, 'going')
    await deleteEvent(me.store, me.did, mine, Date.now())
    await me.send()
    await me.sync()
    expect(there.names()).toEqual(['Fair', 'Talk'])
    for (const status of [null, 'going']) {
      await answer(me, talk, status)
      await me.sync()
    }
    expect(there.names()).toEqual(['Fair', 'Talk'])
  })

  test('sends a private event only if asked to, never its key, and takes it away again', async () => {
    const there = accountAt(provider)
    const phone = await connected(there)
    const seal = newSeal('link', [])
    await host(phone, 'Party', { $seal: seal })
    const quiz = await host(phone, 'Quiz')
    await phone.sync()
    expect(there.names()).toEqual(['Quiz'])
    await setAudience(phone, quiz, 'link')
    await phone.send()
    await phone.sync()
    expect(there.names()).toEqual([])

    await phone.choose({ sendsPrivate: true })
    await phone.sync()
    await (await connected(there, {}, phone.account)).sync()
    expect(there.names()).toEqual(['Party', 'Quiz'])
    expect(JSON.stringify(there.musters()[0].changedAfter(0))).not.toContain(seal.key)
    await phone.choose({ sendsPrivate: false, recallsPrivate: true })
    await phone.sync()
    expect(there.names()).toEqual([])
  })

  test('two devices make one calendar and one copy, and one that is behind undoes nothing', async () => {
    const there = accountAt(provider)
    const phone = await connected(there)
    const laptop = await connected(there, {}, phone.account)
    const quiz = await host(phone, 'Quiz')
    await reconcile(laptop.network, laptop.did)
    await Promise.all([phone.trySync(), laptop.trySync()])
    for (const device of [phone, laptop]) await device.sync()
    expect([there.musters().length, there.names()]).toEqual([1, ['Quiz']])

    await edit(phone, quiz, { name: 'Big quiz' })
    await host(phone, 'Fair')
    await phone.sync()
    const writes = there.writes()
    await laptop.sync()
    expect([there.names(), there.writes()]).toEqual([['Big quiz', 'Fair'], writes])
  })

  test('a guest’s device that has not heard of a cancellation does not undo it', async () => {
    const there = accountAt(provider)
    const [phone, friend] = [await connected(there), await deviceOf()]
    const laptop = await connected(there, {}, phone.account)
    const gig = await host(friend, 'Gig')
    for (const device of [phone, laptop]) await look(device, gig)
    await answer(phone, gig, 'going')
    await reconcile(laptop.network, laptop.did)
    for (const device of [phone, laptop]) await device.sync()

    await edit(friend, gig, withStatus((await friend.show(gig)).value, 'cancelled', labels))
    await expect.poll(async () => (await look(phone, gig)).event.status).toBe('cancelled')
    for (const device of [phone, laptop]) await device.sync()
    expect([(await laptop.show(gig)).event.status, there.names()]).toEqual(['scheduled', ['Cancelled: Gig']])

    await edit(friend, gig, withStatus((await friend.show(gig)).value, 'postponed', labels))
    await expect.poll(async () => (await look(laptop, gig)).event.status).toBe('postponed')
    for (const device of [laptop, phone]) await device.sync()
    expect(there.names()).toEqual(['Postponed: Gig'])
  })

  test('leaves alone what is not this account’s, and stops if its calendar is deleted', async () => {
    const there = accountAt(provider)
    const [me, partner] = [await connected(there), await connected(there)]
    await host(me, 'Mine')
    await host(partner, 'Theirs')
    await me.sync()
    there.add({ name: 'Typed in', ...hours(9) }, there.musters()[0])
    for (const device of [partner, me]) await device.sync()
    expect(there.names()).toEqual(['Mine', 'Theirs', 'Typed in'])
    there.account.calendars.pop()
    await me.sync()
    expect([there.musters(), await me.row()]).toMatchObject([[], { sends: false, wasDeleted: true }])
  })

  test('a change there is undone, unless the host takes changes back: then it is published, with no echo', async () => {
    const there = accountAt(provider)
    const me = await connected(there)
    const uri = await host(me, 'Quiz', { description: '**Teams** of four' })
    await me.sync()
    there.change('Quiz', { name: 'Oops' })
    await me.sync()
    expect([there.names(), await me.outbox()]).toEqual([['Quiz'], []])

    await me.choose({ takesBack: true })
    await me.sync()
    there.change('Quiz', { name: 'Big quiz', ...hours(20), location: 'The Heron, Leeds, UK' })
    await (await connected(there, {}, me.account)).sync()
    expect(await me.sync()).toBe(1)
    await me.send()
    expect((await me.show(uri)).event).toMatchObject({
      name: 'Big quiz',
      ...hours(20),
      timezone: 'America/Toronto',
      description: '**Teams** of four',
      place: { name: 'The Heron, Leeds, UK', country: 'GB' },
    })
    await me.sync()
    const writes = there.writes()
    expect([await me.sync(), await me.outbox(), there.writes()]).toEqual([0, [], writes])

    there.change('Big quiz', { description: there.copies()[0].description.replace('four', 'five\nPasscode: 4821') })
    await me.sync()
    expect((await me.show(uri)).event.description).toBe('Teams of five')
  })

  test('changes on both sides are merged, and the host is asked where they clash', async () => {
    const there = accountAt(provider)
    const me = await connected(there, { takesBack: true })
    const uri = await host(me, 'Quiz')
    await me.sync()
    there.change('Quiz', { name: 'Quiz there', ...hours(20) })
    await edit(me, uri, { name: 'Quiz here', description: 'Bring a pen' })
    await me.sync()
    await me.send()
    expect(await questionsOn(me)).toMatchObject([{ kind: 'conflict' }])
    expect(await keepVersion(me, 'theirs')).toEqual(['name'])
    await me.sync()
    expect((await me.show(uri)).event).toMatchObject({ name: 'Quiz here', description: 'Bring a pen', ...hours(20) })
    expect(there.copies()).toMatchObject([{ name: 'Quiz here', start: at(20).startsAt }])
  })

  test('a copy that the host duplicates and changes there is theirs, and moves no event', async () => {
    const there = accountAt(provider)
    const me = await connected(there, { takesBack: true })
    await host(me, 'Quiz')
    await me.sync()
    there.duplicate('Quiz', { name: 'Rematch', ...hours(186) })
    expect([await me.sync(), await me.outbox(), there.names()]).toEqual([0, [], ['Quiz', 'Rematch']])
  })

  test('a write to a copy that has changed since it was read overwrites nothing', async () => {
    const there = accountAt(provider)
    const me = await connected(there, { takesBack: true })
    const uri = await host(me, 'Quiz')
    await me.sync()
    await edit(me, uri, { description: 'Bring a pen' })
    me.breakNext('/events/', (send) => {
      there.change('Quiz', { name: 'Big quiz' })
      return send()
    })
    await me.sync()
    expect(there.copies()).toMatchObject([{ name: 'Big quiz', description: expect.not.stringContaining('pen') }])
    await me.sync()
    await me.send()
    await me.sync()
    expect(there.copies()).toMatchObject([{ name: 'Big quiz', description: expect.stringContaining('Bring a pen') }])
    expect(await namesInRepo(me)).toEqual(['Big quiz'])
  })

  test('a deletion there changes no event until the host says so', async () => {
    const there = accountAt(provider)
    const me = await connected(there, { takesBack: true })
    const [quiz, fair] = [await host(me, 'Quiz'), await host(me, 'Fair')]
    await me.sync()
    there.remove('Quiz')
    await me.sync()
    there.remove('Fair')
    there.account.era++
    await me.sync()
    const asked = async () => (await deletedThere(me.store, ...me.key)).map(({ uri }) => uri)
    expect([there.names(), await me.outbox(), await asked()]).toEqual([[], [], [quiz, fair]])

    await me.choose({ missing: [fair] })
    await cancelEvent(me.store, me.did, fair, labels, Date.now())
    await me.send()
    await me.sync()
    expect([there.names(), await namesInRepo(me), await asked()]).toEqual([['Quiz'], ['Cancelled: Fair', 'Quiz'], []])
  })

  test('a chosen calendar shows here, page by page and then by its changes, and afresh after a 410', async () => {
    const there = accountAt(provider)
    const me = await connected(there, { sends: false })
    there.account.calendars.push(new Calendar('Work'))
    there.add({ name: 'Unchosen', ...hours(1) }, there.account.calendars[1])
    for (let i = 0; i < 6; i++) there.add({ name: 'Long ago', ...hours(-9000) })
    const names = Array.from({ length: 7 }, (_, i) => `Lesson ${i}`)
    for (const [i, name] of names.entries()) there.add({ name, ...hours(i), isFree: i === 0 || undefined })
    await me.choose({ shown: [there.account.address] })
    await me.sync()
    expect([await shownOn(me), there.musters()]).toEqual([names, []])
    expect((await feedItemsOf(me.store, me.did)).map(({ entry }) => entry.remote.isBusy).slice(0, 2)).toEqual([
      false,
      true,
    ])

    there.remove('Lesson 0')
    there.change('Lesson 1', { name: 'Exam', ...hours(30) })
    there.change('Lesson 2', hours(20_000))
    const urls = []
    me.onRequest = (url) => urls.push(url)
    await me.sync()
    expect([await shownOn(me), urls]).toEqual([
      [...names.slice(3), 'Exam'],
      [expect.any(String), expect.stringMatching(/syncToken|deltatoken/)],
    ])
    there.remove('Exam')
    there.account.era++
    await me.sync()
    expect(await shownOn(me)).toEqual(names.slice(3))
  })

  test('an entry can be published, and then follows its changes but not its deletion', async () => {
    const there = accountAt(provider)
    there.add({ name: 'Book club', ...hours(19) })
    const me = await connected(there, { sends: false, takesBack: true, shown: [there.account.address] })
    await me.sync()
    const source = { occurrences: (await feedItemsOf(me.store, me.did)).map(({ entry }) => entry) }
    const choices = {
      labels,
      unnamed: '',
      viewerZone: 'UTC',
      country: 'CA',
      locate,
      blank: blankEvent(Date.now(), 'test'),
    }
    const { events } = planImport(source, await hostedForImport(me.store, me.did), choices, Date.now())
    await importEvents(me.store, me.did, source, new Set(events.map(({ key }) => key)), choices, Date.now())
    expect(await shownOn(me)).toEqual([])
    there.change('Book club', { name: 'Poetry club' })
    expect(await me.sync()).toBe(1)
    there.remove('Poetry club')
    await me.sync()
    await me.send()
    expect(await namesInRepo(me)).toEqual(['Poetry club'])
  })

  test.each(['disconnecting', 'signing out'])(
    'tokens and mirrors are in no export, and %s removes them',
    async (how) => {
      const there = accountAt(provider)
      there.add({ name: 'Dentist', ...hours(9) })
      const me = await connected(there, { shown: [there.account.address] })
      const sent = []
      me.onRequest = (url, init) => url.includes('/sandbox/calendars/') || sent.push(url, init)
      await me.sync()
      const secrets = new RegExp(['Dentist', there.account.address, ...there.account.tokens.keys()].join('|'))
      expect(JSON.stringify(await dumpDatabase(me.store.name))).toMatch(secrets)
      expect(JSON.stringify([sent, await exportData(me.store, 0)])).not.toMatch(secrets)
      // Even while a sync is under way.
      there.add({ name: 'Dentist', ...hours(12) })
      me.breakNext(
        provider === 'google'
          ? encodeURIComponent(there.account.address)
          : `${encodeURIComponent(there.account.address)}/calendarView`,
        async (send) => {
          await (how === 'disconnecting' ? disconnect(me.store, me.key) : forgetAccount(me.store, me.did))
          return send()
        },
      )
      await me.trySync()
      expect(JSON.stringify(await dumpDatabase(me.store.name))).not.toMatch(secrets)
    },
  )

  test('backs off as it is told to, and loses nothing', async () => {
    const there = accountAt(provider)
    const me = await connected(there)
    await host(me, 'Quiz')
    there.account.faults.push(
      { status: 503 },
      { status: provider === 'google' ? 403 : 500 },
      { status: 429, retryAfter: 0.5 },
    )
    await me.sync()
    expect([me.pauses.map((wait) => Math.floor(wait / 1000)), there.names()]).toEqual([[1, 2, 0], ['Quiz']])

    await host(me, 'Fair')
    there.account.faults.push({ status: 429, retryAfter: 120 })
    await me.trySync()
    await me.trySync()
    expect([(await me.row()).trouble, there.names()]).toEqual(['busy', ['Quiz']])
    me.clockSkew = 121_000
    await me.sync()
    expect(there.names()).toEqual(['Fair', 'Quiz'])
  })

  test('a sign-in lapses, and one that was refused or never begun connects nothing', async () => {
    const there = accountAt(provider)
    const me = await connected(there)
    me.clockSkew = 2 * HOUR
    await me.trySync()
    expect((await me.row()).trouble).toBe(provider === 'google' ? 'signIn' : undefined)
    there.account.tokens.clear()
    await me.trySync()
    expect(await me.row()).toMatchObject({ trouble: 'signIn', tokens: undefined })

    expect(await me.finish(await me.visitProvider({ deny: '1' }))).toBe('declined')
    const fragment = await me.visitProvider()
    expect(await me.finish(fragment.replace('state=', 'state=x'))).toBe('unasked')
    expect([await me.finish(fragment), await me.finish(fragment)]).toEqual([undefined, 'unasked'])
    await me.sync()
  })

  test.each(SEEDS)(
    'two devices, changes on both sides and a bad line end with the right copies: seed %i',
    async (seed) => {
      const { got, wanted, steps } = await simulateCalendar(provider, seed)
      expect(got, steps).toEqual(wanted)
    },
  )
})

test('Google’s series, whole days, calls and declined invitations show here as they are meant', async () => {
  const there = accountAt('google')
  const [main] = there.account.calendars
  const choir = (week) => ({
    recurringEventId: 'choir',
    iCalUID: 'choir@calendar.test',
    originalStartTime: { dateTime: at(19 + 168 * week).startsAt },
    hangoutLink: 'https://meet.example/abc',
  })
  for (const week of [0, 1]) there.add({ name: 'Choir', ...hours(19 + 168 * week) }, main, choir(week))
  there.add({ name: 'Declined', ...hours(9) }, main, { attendees: [{ self: true, responseStatus: 'declined' }] })
  const [start, end] = Object.values(at(0, 48)).map((instant) => ({ date: instant.slice(0, 10) }))
  there.add({ name: 'Away' }, main, { start, end })
  const me = await connected(there, { sends: false, shown: [main.id] })
  await me.sync()
  expect((await feedItemsOf(me.store, me.did)).map(({ entry }) => entry)).toMatchObject([
    { name: 'Away', allDay: true, ...hours(0, 48) },
    { name: 'Choir', conference: 'https://meet.example/abc', ...hours(19) },
    { name: 'Choir', ...hours(187) },
  ])
  main.put('choir', { id: 'choir' }, true)
  await me.sync()
  expect(await shownOn(me)).toEqual(['Away'])
})

test('the dates of an Outlook series take their words from it, and follow its changes', async () => {
  const there = accountAt('outlook')
  const [main] = there.account.calendars
  const seriesMasterId = there.add({ name: 'Choir', ...hours(19) }, main, {
    type: 'seriesMaster',
    originalStartTimeZone: 'Tokyo Standard Time',
  })
  for (const week of [0, 1]) there.add(hours(19 + 168 * week), main, { type: 'occurrence', seriesMasterId })
  const me = await connected(there, { sends: false, shown: [main.id] })
  await me.sync()
  expect((await feedItemsOf(me.store, me.did)).map(({ card }) => `${card.name} ${card.timezone}`)).toEqual([
    'Choir Asia/Tokyo',
    'Choir Asia/Tokyo',
  ])
  there.change('Choir', { name: 'Band' })
  await me.sync()
  expect(await shownOn(me)).toEqual(['Band', 'Band'])
  there.remove('Band')
  await me.sync()
  expect(await shownOn(me)).toEqual([])
})

test('a token is never sent to another address that a page names', async () => {
  const there = accountAt('outlook')
  const me = await connected(there)
  const urls = []
  me.onRequest = (url) => urls.push(url)
  me.breakNext('/me/calendars', async () =>
    Response.json({ value: [], '@odata.nextLink': `${me.network.index.origin}/next` }),
  )
  await me.trySync()
  expect([urls, (await me.row()).trouble]).toEqual([[], 'unreachable'])
})

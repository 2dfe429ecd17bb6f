import { sandboxForFile, TestDevice } from '../sync/testing/device.ts'
import { expect, test } from 'vitest'
import { blankEvent } from '../domain/editing/write-event.ts'
import { readEvent } from '../domain/event/event.ts'
import { planImport } from '../domain/ical/import-plan.ts'
import { calendar, event, readText } from '../domain/ical/testing/calendars.ts'
import { locate } from '../domain/place/locate.ts'
import { EVENT, RSVP, SERIES } from '../domain/records/nsids.ts'
import { hostedForImport, importEvents } from '../store/event/import-events.ts'
import { ownEvents } from '../store/event/own-events.ts'
import { ingest } from '../store/engine/ingest.ts'
import { topUpSeries } from '../store/series/top-up.ts'
import { carryChanges, putFeed } from '../store/subscription/commands.ts'
import { cancelInDoubt, eventsInDoubt } from '../store/subscription/in-doubt.ts'
import { reconcile } from '../sync/catch-up/reconcile.ts'
import { editAs, labels, setAudience } from './testing/decisions.ts'

const sandbox = sandboxForFile()
const NOW = Date.UTC(2099, 0, 1)
const [MARCH, NEXT_YEAR] = [Date.UTC(2099, 2), Date.UTC(2100, 0)]
const CONTEXT = { labels, unnamed: 'Untitled', viewerZone: 'Asia/Tokyo', country: 'CA', locate }

/** 6 January 2099 is a Tuesday. */
const entry = (name, start, ...lines) =>
  event(`UID:${name}`, `SUMMARY:${name}`, `DTSTART;TZID=America/Toronto:2099${start}00`, 'DURATION:PT2H', ...lines)
const choir = (start, rule, ...lines) => entry('Choir', start, `RRULE:FREQ=${rule}`, ...lines)

function sourceOf(entries, to) {
  const { occurrences, period, skipped } = readText(calendar(...entries), { from: NOW, to })
  return { occurrences, whole: { period, unreadableUids: skipped.map(({ uid }) => uid) } }
}

async function newHost(existing?) {
  const account = existing ?? (await sandbox.current.createAccount())
  const device = await TestDevice.open(sandbox.current, account)
  const plan = async (entries, to = MARCH) =>
    planImport(sourceOf(entries, to), await hostedForImport(device.store, device.did), CONTEXT, NOW)
  const queue = async (entries, { to = MARCH, listed = false, ...more } = {}) => {
    const { events, losses } = await plan(entries, to)
    const blank = { ...blankEvent(NOW, 'test'), preferences: { showInDiscovery: listed } }
    const keys = new Set([...events, ...losses].map(({ key }) => key))
    await importEvents(device.store, device.did, sourceOf(entries, to), keys, { ...CONTEXT, ...more, blank }, NOW)
  }
  const sendAll = async () => {
    await device.send()
    expect(await device.outbox()).toEqual([])
  }
  const published = async () =>
    (await account.list(EVENT))
      .map(({ uri, value }) => ({ uri, ...readEvent(value) }))
      .toSorted((a, b) => a.startsAt - b.startsAt)
  return Object.assign(device, {
    account,
    plan,
    queue,
    sendAll,
    published,
    rules: async () => (await account.list(SERIES)).map(({ value }) => value.rule),
    async refreshFeed(entries) {
      const { store, did } = device
      const feed = {
        id: 'f',
        account: did,
        carriesFor: did,
        url: 'https://feed.example',
        name: 'Club',
        zone: 'UTC',
        zoneAnswers: [],
      }
      await putFeed(store, feed, readText(calendar(...entries), { from: NOW, to: MARCH }), NOW)
      return carryChanges(store, 'f', CONTEXT, NOW)
    },
    async import(entries, options?) {
      await queue(entries, options)
      await sendAll()
      expect(await plan(entries, options?.to)).toMatchObject({ events: [], losses: [] })
      return published()
    },
  })
}

const urisOf = (events) => events.map(({ uri }) => uri)
const clock = new Intl.DateTimeFormat('en-CA', {
  timeZone: 'America/Toronto',
  dateStyle: 'short',
  timeStyle: 'short',
  hourCycle: 'h23',
})
const timesOf = (events) => events.map(({ startsAt }) => clock.format(startsAt).slice(5).replace(',', ''))

test('a weekly series that moves to another hour, and then another day, keeps its events', async () => {
  const host = await newHost()
  const first = await host.import([choir('0106T1900', 'WEEKLY;COUNT=3')])
  expect(first.map(({ series }) => series.index)).toEqual([0, 1, 2])
  expect(await host.rules()).toEqual(['FREQ=WEEKLY;BYDAY=TU;UNTIL=20990120'])

  const later = [choir('0106T2000', 'WEEKLY;COUNT=3')]
  expect((await host.plan(later)).events[0].news.map(({ changes }) => changes)).toEqual([['time'], ['time'], ['time']])
  expect(timesOf(await host.import(later))).toEqual(['01-06 20:00', '01-13 20:00', '01-20 20:00'])
  const moved = await host.import([choir('0108T2000', 'WEEKLY;COUNT=4')])
  expect(timesOf(moved)).toEqual(['01-08 20:00', '01-15 20:00', '01-22 20:00', '01-29 20:00'])
  expect(urisOf(moved).slice(0, 3)).toEqual(urisOf(first))
  expect(await host.rules()).toEqual(['FREQ=WEEKLY;BYDAY=TH;UNTIL=20990129'])
})

test('a single event that gains a rule starts the series, whose dates have its audience and its host’s edits', async () => {
  const host = await newHost()
  const [single] = await host.import([entry('Choir', '0106T1900')], { listed: true })
  await host.edit(single.uri, { description: 'Bring water' })
  expect(await host.plan([choir('0106T1900', 'WEEKLY;COUNT=2')])).toMatchObject({ wasListed: true })
  expect(await host.import([choir('0106T1900', 'WEEKLY;COUNT=2')])).toMatchObject([
    { uri: single.uri, listed: true, series: { index: 0 }, description: 'Bring water' },
    { listed: true, series: { index: 1 } },
  ])
})

test('new dates of a series that was made private are private', async () => {
  const host = await newHost()
  const [{ uri }] = await host.import([choir('0106T1900', 'WEEKLY;COUNT=2')], { listed: true })
  await setAudience(host, uri, 'link')
  await host.sendAll()
  expect(await host.import([choir('0106T1900', 'WEEKLY;COUNT=3')], { listed: true })).toEqual([])
  expect((await ownEvents(host.store, host.did)).map(({ base }) => readEvent(base).sealed)).toEqual([
    'link',
    'link',
    'link',
  ])
})

test('an endless series is topped up, and the dates that Muster added follow the file too', async () => {
  const host = await newHost()
  const skipping = 'EXDATE;TZID=America/Toronto:20990224T190000'
  const first = await host.import([choir('0106T1900', 'WEEKLY', skipping)])
  expect(await host.rules()).toEqual(['FREQ=WEEKLY;BYDAY=TU'])
  expect(timesOf(first).slice(6, 8)).toEqual(['02-17 19:00', '03-03 19:00'])
  await editAs(host, first[0].uri, { description: 'Bring water' }, 'all')
  await host.sendAll()

  const moved = [choir('0106T2000', 'WEEKLY', skipping.replace('T19', 'T20'))]
  const second = await host.import(moved)
  expect(urisOf(second)).toEqual(urisOf(first))
  await topUpSeries(host.store, host.did, Date.UTC(2099, 3))
  await host.sendAll()
  const toppedUp = await host.published()
  expect(toppedUp.length).toBeGreaterThan(first.length)

  const year = await host.import(moved, { to: NEXT_YEAR })
  expect([year.length, urisOf(year).slice(0, toppedUp.length)]).toEqual([51, urisOf(toppedUp)])
  expect(new Set(year.map((date, i) => `${timesOf(year)[i].slice(6)} ${date.description}`))).toEqual(
    new Set(['20:00 Bring water']),
  )

  expect(timesOf(await host.import([choir('0106T2000', 'WEEKLY;UNTIL=20990114')]))).toEqual([
    '01-06 20:00',
    '01-13 20:00',
  ])
  expect(await host.rules()).toEqual(['FREQ=WEEKLY;BYDAY=TU;UNTIL=20990113'])
})

test.each([
  ['WEEKLY;BYDAY=TU,TH;COUNT=4', ['FREQ=WEEKLY;BYDAY=TU,TH;UNTIL=20990115']],
  ['DAILY;BYDAY=MO,TU,WE,TH,FR;COUNT=5', ['FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR;UNTIL=20990112']],
  ['MONTHLY;BYDAY=TU;BYSETPOS=1;COUNT=2', ['FREQ=MONTHLY;BYDAY=1TU;UNTIL=20990203']],
  ['MONTHLY;BYMONTHDAY=6,20', []],
  ['HOURLY;COUNT=3', []],
])('%s is imported as the series %j', async (rule, rules) => {
  const host = await newHost()
  const entries = [choir('0106T1900', rule)]
  expect((await host.import(entries)).map(({ startsAt }) => startsAt)).toEqual(
    sourceOf(entries, MARCH).occurrences.map(({ startsAt }) => startsAt),
  )
  expect(await host.rules()).toEqual(rules)
})

test('what has gone from a file is named, cancelled if it has guests, and reinstated if it returns', async () => {
  const host = await newHost()
  const [fair, gala, weekly] = [
    entry('Fair', '0201T1000'),
    entry('Gala', '0202T1900'),
    choir('0106T1900', 'WEEKLY;COUNT=4'),
  ]
  await host.import([entry('Elsewhere', '0203T1000')])
  const [, answered] = await host.import([weekly, fair, gala])
  const guest = await sandbox.current.createAccount()
  const value = {
    $type: RSVP,
    subject: { uri: answered.uri, cid: (await host.show(answered.uri)).subject.cid },
    status: `${RSVP}#going`,
  }
  const { uri, cid } = await guest.put(RSVP, value)
  await ingest(host.store, [{ uri, record: { cid, value }, rev: '3aaaaaaaaaaaa' }], 'pds', Date.now())

  const fewer = [
    choir('0106T1900', 'WEEKLY;COUNT=4', 'EXDATE;VALUE=DATE:20990113,20990120'),
    event('UID:Gala', 'DTSTART:soon'),
  ]
  expect(
    (await host.plan(fewer)).losses.map(({ events, isPartial }) => [events.map(({ name }) => name), isPartial]),
  ).toEqual([
    [['Choir', 'Choir'], true],
    [['Fair'], false],
  ])
  const states = (events) => events.map(({ name, status }) => (status === 'cancelled' ? `-${name}` : name)).join()
  expect(states(await host.import(fewer))).toBe('Choir,-Choir,Choir,-Fair,Gala,Elsewhere')
  expect(states(await host.import([weekly, fair, gala]))).toBe('Choir,Choir,Choir,Choir,Fair,Gala,Elsewhere')
})

test('another calendar’s event of the same name and day is another event', async () => {
  const host = await newHost()
  const yoga = (uid, hour) => event(`UID:${uid}`, 'SUMMARY:Yoga', `DTSTART:20990201T${hour}0000Z`)
  await host.import([yoga('a', 10)])
  expect(await host.import([yoga('b', 18)])).toHaveLength(2)
})

test('what the first release imported is found, though its series has moved', async () => {
  const host = await newHost()
  const before = await host.import([choir('0106T1900', 'MONTHLY;BYMONTHDAY=6,20')])
  for (const { eventUri, base } of await ownEvents(host.store, host.did)) {
    const { id, sequence, parts } = base.imported
    await host.edit(eventUri, { imported: { id, sequence, parts } })
  }
  expect(urisOf(await host.import([choir('0106T2000', 'MONTHLY;BYMONTHDAY=6,20')]))).toEqual(urisOf(before))
})

test('two devices that import the same change make one of each date', async () => {
  const phone = await newHost()
  await phone.import([choir('0106T1900', 'WEEKLY;COUNT=2')])
  const laptop = await newHost(phone.account)
  await reconcile(laptop.network, laptop.did)
  for (const device of [phone, laptop]) await device.queue([choir('0106T2000', 'WEEKLY;COUNT=3')])
  for (const device of [phone, laptop]) await device.sendAll()
  expect(timesOf(await phone.published())).toEqual(['01-06 20:00', '01-13 20:00', '01-20 20:00'])
})

const call = (code) =>
  entry(
    'Call',
    '0201T1000',
    `LOCATION:https://zoom.us/j/1?pwd=${code}`,
    `DESCRIPTION:Agenda\\nPasscode: ${code}\\n+15550100\\,\\,1#\\,\\,\\,\\,*${code}#`,
  )

test('a passcode can be left out, and a feed that is kept in step never adds one', async () => {
  const host = await newHost()
  const [hidden] = await host.import([call(4821)], { hidesPasscodes: true })
  expect(hidden).toMatchObject({ joinLink: 'https://zoom.us/j/1', description: 'Agenda\n\n+15550100,,1#' })

  expect(await host.refreshFeed([call(9135).replace('Agenda', 'Minutes')])).toBe(1)
  await host.sendAll()
  expect(await host.published()).toMatchObject([
    { joinLink: 'https://zoom.us/j/1', description: 'Minutes\n\n+15550100,,1#' },
  ])
})

test('the host is asked about an event that may only have been pushed off a feed of ten', async () => {
  const host = await newHost()
  const nine = Array.from({ length: 9 }, (_, i) => entry(`Talk ${i}`, `011${i}T1900`))
  const [quiz, gala] = [entry('Quiz', '0105T1900'), entry('Gala', '0201T1900')]
  await host.import([gala])
  const state = async () => {
    await host.sendAll()
    return [(await host.published())[0].status, (await eventsInDoubt(host.store, 'f')).map(({ event }) => event.name)]
  }
  await host.refreshFeed([...nine, gala])
  await host.refreshFeed([quiz, ...nine])
  expect(await state()).toEqual(['scheduled', ['Gala']])

  const [{ entryId }] = await eventsInDoubt(host.store, 'f')
  await cancelInDoubt(host.store, 'f', entryId, CONTEXT, NOW)
  await host.refreshFeed([quiz, ...nine])
  expect(await state()).toEqual(['cancelled', []])
  await host.refreshFeed([...nine, gala])
  expect(await state()).toEqual(['scheduled', []])
})

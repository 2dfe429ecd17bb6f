import { expect, test } from 'vitest'
import { makeProof, writeConfirmedRsvp } from '../../domain/attest/offers.ts'
import { EVENT, RSVP } from '../../domain/records/nsids.ts'
import { DAY, writeInstant } from '../../lib/time/instants.ts'
import { enterAccount } from '../account/accounts.ts'
import { checkIn } from '../admission/check-in.ts'
import { confirmGuests, declineGuest } from '../admission/confirm-guests.ts'
import { changeDoor } from '../admission/door.ts'
import { doorOf } from '../admission/door-row.ts'
import { applyChanges } from '../discover/card-changes.ts'
import { setMuted, setSaved } from '../event/private-marks.ts'
import { viewAgenda, viewEvent } from '../event/views.ts'
import { viewGuests, viewHostedGuests } from '../guests/views.ts'
import { model } from '../model.ts'
import { queueRecords } from '../outbox/queue-records.ts'
import { answerEvent } from '../rsvp/answer.ts'
import { expectViewsCurrent } from '../testing/views-oracle.ts'
import { Store } from './database.ts'
import { ingest } from './ingest.ts'

const [ME, HOST] = ['did:plc:me', 'did:plc:host']
const NOW = Date.UTC(2030, 0)
const uriOf = (rkey, did = HOST) => `at://${did}/${EVENT}/${rkey}`
const update = (uri, value) => ({ uri, rev: '1', record: { cid: `cid ${uri}`, value } })
const event = (uri, days, fields = {}) =>
  update(uri, { name: `Day ${days}`, startsAt: writeInstant(NOW + days * DAY), ...fields })
const going = (did, uri, n = 0) =>
  update(`at://${did}/${RSVP}/${uri.split('/').at(-1)}`, {
    status: 'going',
    subject: { uri },
    createdAt: writeInstant(n),
  })
const guest = (n) => `did:plc:guest${n}`

async function phoneWith(updates) {
  const store = new Store(crypto.randomUUID(), model)
  await enterAccount(store, ME)
  await ingest(store, updates, 'pds', NOW)
  return store
}
const attending = (days) => days.flatMap((day) => [event(uriOf(`d${day}`), day), going(ME, uriOf(`d${day}`))])

/** Notes the tables of every transaction from now on, the rows of views that are written, and how many records are found. */
async function watch(store) {
  const seen = { tables: new Set(), written: [], records: 0 }
  store.close()
  store.use({
    stack: 'dbcore',
    create: (core) => ({
      ...core,
      transaction(tables, ...rest) {
        for (const name of tables) seen.tables.add(name)
        return core.transaction(tables, ...rest)
      },
      table: (name) => ({
        ...core.table(name),
        query: (request) =>
          core
            .table(name)
            .query(request)
            .then((found) => {
              if (name === 'records' && request.values) seen.records += found.result.length
              return found
            }),
        mutate(request) {
          if (name === 'views')
            seen.written.push(...(request.values ?? []).map(({ view, position }) => `${view} ${position}`))
          return core.table(name).mutate(request)
        },
      }),
    }),
  })
  await store.open()
  seen.tables.clear()
  return seen
}

test('the agenda is read a page at a time, from the views alone', async () => {
  const long = [event(uriOf('long'), -9, { endsAt: writeInstant(NOW + 90 * DAY) }), going(ME, uriOf('long'))]
  const store = await phoneWith([...attending([-3, -2, -1, 1, 2, 3]), ...long])
  const seen = await watch(store)
  const page = async (period, limit) => {
    const { entries, more } = await viewAgenda(store, ME, period, limit)
    return [...entries.map(({ event: { name } }) => name), more]
  }
  expect(await page({ from: NOW }, 2)).toEqual(['Day -9', 'Day 1', 2])
  expect(await page({ overBy: NOW }, -2)).toEqual(['Day -2', 'Day -1', 1])
  expect(await page({ overBy: NOW }, 0)).toEqual([3])
  expect(await page({ from: NOW + 2 * DAY, to: NOW + 2.5 * DAY })).toEqual(['Day -9', 'Day 2', 0])
  expect([...seen.tables]).toEqual(['views'])
})

test('a command and its views are stored together or not at all, without locking other tables', async () => {
  const store = await phoneWith([event(uriOf('a'), 1)])
  const seen = await watch(store)
  const answer = () => answerEvent(store, { account: ME, eventUri: uriOf('a'), status: 'going' }, NOW)
  const failing = store.write(['outbox'], () => answer().then(() => Promise.reject(new Error('Cut off'))))
  await expect(failing).rejects.toThrow('Cut off')
  expect((await viewAgenda(store, ME, {})).entries).toEqual([])
  await answer()
  expect((await viewAgenda(store, ME, {})).entries).toMatchObject([
    { answer: { status: 'going', delivery: 'waiting' } },
  ])
  for (const name of ['people', 'pictures', 'settings', 'notices', 'evidence']) expect(seen.tables).not.toContain(name)
})

test('a table that views come from cannot be changed behind their back', async () => {
  const store = await phoneWith(attending([1]))
  await expect(store.records.clear()).rejects.toThrow('only in a write()')
  expect(await store.records.count()).toBe(2)
})

/** The event of a host or a guest, with 2,000 who are going. */
async function fair(host) {
  const uri = uriOf('fair', host)
  const terms = { createdAt: writeInstant(NOW), admission: { capacity: 100, waitlist: true } }
  const guests = Array.from({ length: 2000 }, (_, n) => ({ ...going(guest(n), uri, n), seenAt: n + 1 }))
  const store = await phoneWith([event(uri, 1, terms), ...guests])
  await setSaved(store, await viewEvent(store, uri, ME), true)
  return { uri, store, shown: await viewEvent(store, uri, ME) }
}

test('one guest of a long list is added, confirmed, declined and checked in without reading the rest', async () => {
  const { uri, store, shown } = await fair(ME)
  const seen = await watch(store)
  const steps = [
    [1, () => ingest(store, [going(guest(2000), uri, 2000)], 'stream', NOW, { timeUs: 1 })],
    [1, () => confirmGuests(store, shown, [guest(1999)], NOW)],
    [1, () => declineGuest(store, shown, guest(5), NOW)],
    [0, () => checkIn(store, shown, { did: guest(1999) }, NOW)],
    [1, () => ingest(store, [{ uri: going(guest(0), uri).uri, rev: '2' }], 'stream', NOW, { timeUs: 2 })],
    [1, () => changeDoor(store, ME, uri, () => ({ vouched: ['did:plc:ticket'] }))],
    [1, () => setMuted(store, guest(1), true)],
  ]
  for (const [packs, step] of steps) {
    Object.assign(seen, { written: [], records: 0 })
    await step()
    expect(seen.written.filter((row) => row.startsWith('guests '))).toHaveLength(packs)
    expect(seen.records).toBeLessThan(40)
  }
  await expectViewsCurrent(store)
  expect(await viewEvent(store, uri, ME)).toMatchObject({
    counts: { going: 2000 },
    placesLeft: 98,
    named: { going: { count: 1999, faces: [2, 3, 4, 5, 6].map(guest) } },
  })
  expect((await viewHostedGuests(store, uri, ME)).at(-1)).toMatchObject({ did: guest(2000), position: 1900 })
  expect((await doorOf(store, ME, uri)).checkIns).toMatchObject([{ did: guest(1999) }])
})

test('a tap on Going reads none of the other answers to a large event', async () => {
  const { uri, store } = await fair(HOST)
  const seen = await watch(store)
  await answerEvent(store, { account: ME, eventUri: uri, status: 'going' }, NOW)
  expect(seen.records).toBeLessThan(5)
  expect(seen.written.map(String).toSorted()).toEqual([`agenda ${NOW + DAY}`, 'event 0'])
  await ingest(store, [going(ME, uri)], 'pds', NOW)
  expect((await viewEvent(store, uri, ME)).admission).toMatchObject({ position: 1901 })
  expect(await viewGuests(store, await viewEvent(store, uri, ME), 'going', 3)).toEqual([ME, guest(0), guest(1)])
  await expectViewsCurrent(store)
})

test('following, muting, cards, decisions and the door all reach the views', async () => {
  const [mine, theirs] = [uriOf('mine', ME), uriOf('theirs')]
  const answers = [0, 1, 2].flatMap((n) => [going(guest(n), mine, n), going(guest(n), theirs, n)])
  const store = await phoneWith([event(mine, 1, { admission: { approval: true } }), event(theirs, 2), ...answers])
  const card = { uri: theirs, cid: 'newer', rev: '2', name: 'Renamed', going: 9 }
  const steps = [
    async () => setSaved(store, await viewEvent(store, theirs, ME), true),
    () => store.write(['graphs'], () => store.graphs.put({ did: ME, follows: [guest(2)], blocks: [guest(0)] })),
    () => setMuted(store, HOST, true),
    () => applyChanges(store, { cards: [card], removed: [], people: [], cursor: 'c' }, undefined, NOW),
    () => changeDoor(store, ME, mine, () => ({ vouched: [guest(1)] })),
    () => queueRecords(store, ME, [{ ...proof, title: '' }], NOW),
    () => ingest(store, [update(proof.uri, proof.value)], 'pds', NOW).then(() => discardAll()),
    () => queueRecords(store, ME, [{ uri: proof.uri, value: null, title: '' }], NOW),
  ]
  const made = await makeProof(writeConfirmedRsvp({ uri: mine, cid: 'c' }, NOW), guest(2), ME)
  const proof = { uri: made.uri, value: made.proof }
  const discardAll = () => store.write(['outbox'], () => store.outbox.clear())
  for (const step of steps) {
    const before = await store.views.toArray()
    await step()
    expect(await store.views.toArray()).not.toEqual(before)
    await expectViewsCurrent(store)
  }
})

test('views that were dropped, or made by an older rule, are rebuilt when the store opens', async () => {
  const store = await phoneWith(attending([-1, 1]))
  const views = await store.views.toArray()
  await store.views.clear()
  await store.setSetting('views', 'event 0')
  store.close()
  expect(await new Store(store.name, model).views.toArray()).toEqual(views)
})

import { liveQuery } from 'dexie'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { EVENT, PASS_KEY, PROOF, RSVP, SERIES } from '../../domain/records/nsids.ts'
import { registry } from '../../domain/records/registry.ts'
import { MINUTE } from '../../lib/time/instants.ts'
import { enterAccount, forgetAccount } from '../account/accounts.ts'
import { applyChanges, withIndexFacts } from '../discover/card-changes.ts'
import { holdingsOf, listedEvents } from '../discover/holdings.ts'
import { cachingPacks } from '../discover/pack-cache.ts'
import { setSaved } from '../event/private-marks.ts'
import { showEvent } from '../event/shown-event.ts'
import { calendarOf } from '../event/views.ts'
import { model } from '../model.ts'
import { NOTHING_SPARE, prune } from '../quota/prune.ts'
import { answerEvent } from '../rsvp/answer.ts'
import { changeGuestList } from '../rsvp/guest-lists.ts'
import { expectViewsCurrent } from '../testing/views-oracle.ts'
import { Store } from './database.ts'
import { ingest } from './ingest.ts'
import { applyListing } from './listing.ts'

const HOST = 'did:plc:host'
const ME = 'did:plc:me'
const NOW = Date.UTC(2030, 0)
const newStore = () => new Store(crypto.randomUUID(), model)
const applyStream = (store, updates, timeUs, now) => ingest(store, updates, 'stream', now, { timeUs })
async function storeOfHost() {
  const store = newStore()
  await enterAccount(store, HOST)
  return store
}
const uriOf = (rkey) => `at://${HOST}/${EVENT}/${rkey}`
const version = (rkey, rev, fields = {}) => ({
  uri: uriOf(rkey),
  rev,
  record: { cid: `cid${rev}`, value: { name: `v${rev}`, ...fields } },
})
const card = (rkey, rev, fields) => ({ uri: uriOf(rkey), cid: `cid${rev}`, rev, name: `v${rev}`, ...fields })
const feed = async (store, page, now = NOW) =>
  applyChanges(
    store,
    { cards: [], removed: [], people: [], cursor: crypto.randomUUID(), more: false, ...page },
    (await store.setting('feed'))?.cursor,
    now,
  )
const listedNames = async (store) => (await listedEvents(store, undefined)).map(({ name }) => name).toSorted()

test('an edit keeps the town that the index named, unless it moves the event', () => {
  const indexed = card('a', '1', { lat: 55.69712, lon: 12.545, townNames: 'copenhagen' })
  const townAt = (lat) => withIndexFacts(card('a', '2', { lat, lon: 12.545 }), indexed).townNames
  expect([townAt(55.6971234), townAt(56.15)]).toEqual(['copenhagen', undefined])
})

test('any order, repetition and batching of the stream ends in the same state', async () => {
  const history = [
    version('a', '1'),
    version('b', '2'),
    version('a', '3'),
    { uri: uriOf('b'), rev: '4' },
    version('c', '5'),
  ]
  const replays = fc.array(fc.shuffledSubarray(history), { maxLength: 4 })
  await fc.assert(
    fc.asyncProperty(fc.shuffledSubarray(history, { minLength: history.length }), replays, async (once, again) => {
      const store = await storeOfHost()
      for (const batch of [...again, once, ...again]) await applyStream(store, batch, 1, NOW)
      const rows = await store.records.toArray()
      expect(rows.map(({ deleted, value }) => deleted ?? value.name)).toEqual(['v3', true, 'v5'])
    }),
    { seed: 1, numRuns: 40 },
  )
})

test('a cursor is not saved without its changes', async () => {
  const store = await storeOfHost()
  await expect(applyStream(store, [version('a', '1', { unstorable: () => 1 })], 7, NOW)).rejects.toThrow(/clone/i)
  expect(await store.setting('streamCursor')).toBeUndefined()
})

test('a slow listing neither deletes nor undoes what came after it', async () => {
  const store = await storeOfHost()
  await applyStream(store, [version('old', '1'), version('edited', '6'), version('new', '7')], 1, NOW)
  const records = [{ uri: uriOf('edited'), cid: 'cid2', value: { name: 'v2' } }]
  await applyListing(store, { did: HOST, collections: [EVENT], rev: '5', records }, NOW)
  expect((await store.records.toArray()).map(({ deleted, value }) => deleted ?? value.name)).toEqual(['v6', 'v7', true])
})

test('the list of events follows whichever of the feed and the stream is newer', async () => {
  const store = newStore()
  await feed(store, {
    cards: [card('a', '1'), card('b', '2'), card('c', '3'), card('d', '9'), card('over', '1', { startsAt: 0 })],
  })
  const streamed = [
    version('a', '4'),
    { uri: uriOf('b'), rev: '5' },
    version('c', '6', { preferences: { showInDiscovery: false } }),
    version('d', '7'),
    version('e', '8'),
  ]
  await applyStream(
    store,
    streamed.map((update) => ({ ...update, streamedAt: NOW })),
    1,
    NOW,
  )
  await ingest(store, [version('opened-by-link', '0')], 'pds', NOW)
  expect(await listedNames(store)).toEqual(['v4', 'v8', 'v9'])
  await feed(store, { cards: [card('a', '3', { going: 2 })], removed: [uriOf('d')] })
  expect(await listedEvents(store)).toEqual(expect.arrayContaining([expect.objectContaining({ name: 'v4', going: 2 })]))
  expect(await listedNames(store)).toEqual(['v4', 'v8'])

  // The index has had time to list the new one, and has left it out.
  await feed(store, {}, NOW + 10 * MINUTE)
  expect(await listedNames(store)).toEqual(['v4'])
})

test('an event known only by its card can be answered, and outlives the card', async () => {
  const store = newStore()
  await enterAccount(store, ME)
  await feed(store, { cards: [card('a', '1', { going: 4 })] })
  await answerEvent(store, { account: ME, eventUri: uriOf('a'), status: 'going' }, NOW)
  expect(await showEvent(store, uriOf('a'), ME)).toMatchObject({
    partial: true,
    counts: { going: 5 },
    answer: { pinnedCid: 'cid1' },
  })

  await feed(store, { removed: [uriOf('a')] })
  await applyStream(store, [{ uri: uriOf('a'), rev: '2' }], 1, NOW)
  expect(await showEvent(store, uriOf('a'), ME)).toMatchObject({ removed: true, event: { name: 'v1' } })
})

test.each(['feed', 'stream'])('so does one that was answered elsewhere, when the %s takes its card', async (first) => {
  const store = newStore()
  await enterAccount(store, ME)
  await feed(store, { cards: [card('a', '1')] })
  const value = { status: 'going', subject: { uri: uriOf('a'), cid: 'cid1' } }
  await applyStream(store, [{ uri: `at://${ME}/${RSVP}/r`, rev: '1', record: { cid: 'r', value } }], 1, NOW)
  if (first === 'feed') await feed(store, { removed: [uriOf('a')] })
  await applyStream(store, [{ uri: uriOf('a'), rev: '2' }], 1, NOW)
  expect(await calendarOf(store, ME)).toMatchObject([{ removed: true, event: { name: 'v1' } }])
})

test('pruning spares the calendar and unsent work; signing out clears them', async () => {
  const store = newStore()
  await enterAccount(store, ME)
  const rsvp = {
    uri: `at://${ME}/${RSVP}/r`,
    rev: '1',
    record: { cid: 'r', value: { status: 'going', subject: { uri: uriOf('answered') } } },
  }
  await ingest(store, [version('answered', '1'), version('unsent', '2'), version('other', '3'), rsvp], 'pds', NOW)
  await answerEvent(store, { account: ME, eventUri: uriOf('unsent'), status: 'going' }, NOW)
  await prune(store, NOW, NOTHING_SPARE)
  expect(await store.records.toCollection().primaryKeys()).toEqual([uriOf('answered'), uriOf('unsent'), rsvp.uri])

  await forgetAccount(store, ME, NOW)
  const left = await Promise.all(store.tables.map(async (table) => [table.name, await table.count()]))
  expect(left.filter(([, count]) => count)).toEqual([['settings', 1]])
})

describe('from the stream', () => {
  const commit = (did, collection, rkey, value) => ({
    uri: `at://${did}/${collection}/${rkey}`,
    rev: '5',
    record: value && { cid: `cid-${did}-${rkey}`, value: { $type: collection, ...value } },
    streamedAt: NOW,
  })
  const going = (did, uri) => commit(did, RSVP, 'r', { status: 'going', subject: { uri } })
  const storedAfter = async (store, updates) => {
    await applyStream(store, updates, 1, NOW)
    return (await store.records.bulkGet(updates.map(({ uri }) => uri))).map((row) => !!row)
  }
  async function phone() {
    const store = newStore()
    await enterAccount(store, ME)
    return store
  }

  test('hundreds of commits by strangers add no row but the cards of listed events that are to come', async () => {
    const store = await phone()
    const rowsIn = async () =>
      Object.fromEntries(await Promise.all(store.tables.map(async (t) => [t.name, await t.count()])))
    await applyStream(store, [], 1, NOW)
    const before = await rowsIn()
    const commits = Array.from({ length: 20 }, (_, n) => `did:plc:stranger${n}`).flatMap((did) => [
      commit(did, EVENT, 'coming', { name: 'Coming', startsAt: '2031-01-01T00:00:00Z' }),
      commit(did, EVENT, 'over', { name: 'Over', startsAt: '2020-01-01T00:00:00Z' }),
      commit(did, EVENT, 'unlisted', { name: 'Unlisted', preferences: { showInDiscovery: false } }),
      commit(did, EVENT, 'deleted'),
      commit(did, RSVP, 'deleted'),
      going(did, `at://${did}/${EVENT}/coming`),
      ...registry.inRepository.map((nsid) => commit(did, nsid, 'other', { recipient: did })),
    ])
    expect(commits).toHaveLength(20 * (6 + registry.inRepository.length))
    await applyStream(store, commits, 2, NOW)
    expect({ ...(await rowsIn()), cardPacks: 0 }).toEqual(before)
    expect(await listedNames(store)).toEqual(Array(20).fill('Coming'))
  })

  test('answers are kept to what is hosted, saved, opened or looked up here, and from those who are followed', async () => {
    const store = await phone()
    await feed(store, { cards: ['saved', 'opened', 'other'].map((rkey) => card(rkey, '1')) })
    await setSaved(store, await showEvent(store, uriOf('saved'), ME), true)
    await changeGuestList(store, uriOf('opened'), (list) => list)
    await store.write(['graphs'], () => store.graphs.put({ did: ME, follows: ['did:plc:friend'], blocks: [] }))
    await ingest(store, [version('on-a-profile', '1')], 'index', NOW)
    const answers = [
      going('did:plc:e', uriOf('on-a-profile')),
      going('did:plc:a', `at://${ME}/${EVENT}/mine`),
      going('did:plc:b', uriOf('saved')),
      going('did:plc:c', uriOf('opened')),
      going('did:plc:friend', uriOf('other')),
      going('did:plc:d', uriOf('other')),
    ]
    expect(await storedAfter(store, answers)).toEqual([true, true, true, true, true, false])
    await expectViewsCurrent(store)
  })

  test('so are a guest’s pass key, a proof for someone here, and the series of an opened event’s host', async () => {
    const store = await phone()
    await changeGuestList(store, uriOf('opened'), (list) => list)
    await applyStream(store, [going('did:plc:guest', `at://${ME}/${EVENT}/mine`)], 1, NOW)
    const records = [
      commit('did:plc:guest', PASS_KEY, 'k', {}),
      commit('did:plc:signer', PROOF, 'p', { recipient: ME }),
      commit(HOST, SERIES, 's', {}),
      commit('did:plc:stranger', PASS_KEY, 'k', {}),
    ]
    expect(await storedAfter(store, records)).toEqual([true, true, true, false])
  })
})

test('a live list of the cards follows every change, and reads again only the pack that has changed', async () => {
  const store = newStore()
  await feed(store, { cards: Array.from({ length: 40 }, (_, i) => card(`k${i}`, '1')) })
  const readPacks = cachingPacks(store)
  let listed = []
  const watching = liveQuery(() => holdingsOf(store, readPacks)).subscribe(({ cards }) => (listed = cards))
  await expect.poll(() => listed.length).toBe(40)
  const before = await readPacks()

  await applyStream(store, [version('k7', '2')], 1, NOW)
  await expect.poll(() => listed.filter(({ name }) => name === 'v2').length).toBe(1)
  expect((await readPacks()).filter((pack) => !before.includes(pack))).toHaveLength(1)
  // In a pack that the last run did not read.
  await applyStream(store, [{ uri: uriOf('k8'), rev: '3' }], 2, NOW)
  await expect.poll(() => listed.length).toBe(39)
  await feed(store, { reset: true, cards: [card('k7', '3')] })
  await expect.poll(() => listed.map(({ name }) => name)).toEqual(['v3'])
  watching.unsubscribe()
})

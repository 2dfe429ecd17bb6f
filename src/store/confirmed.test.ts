import 'fake-indexeddb/auto'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { EVENT, RSVP } from '../core/records/collections.ts'
import { applyChanges } from './cards.ts'
import { enterAccount, forgetAccount } from './commands/accounts.ts'
import { answerEvent } from './commands/answer.ts'
import { applyListing, applySightings, applyStream } from './confirmed.ts'
import { Store } from './database.ts'
import { listedEvents } from './listed-events.ts'
import { NOTHING_SPARE, prune } from './prune.ts'
import { showEvent } from './shown-event.ts'

const HOST = 'did:plc:host'
const ME = 'did:plc:me'
const NOW = Date.UTC(2030, 0)
const newStore = () => new Store(crypto.randomUUID())
const uriOf = (rkey) => `at://${HOST}/${EVENT}/${rkey}`
const version = (rkey, rev, fields = {}) => ({
  uri: uriOf(rkey),
  rev,
  record: { cid: `cid${rev}`, value: { name: `v${rev}`, ...fields } },
})
const card = (rkey, rev, fields) => ({ uri: uriOf(rkey), cid: `cid${rev}`, rev, name: `v${rev}`, ...fields })
const feed = async (store, page) =>
  applyChanges(
    store,
    { cards: [], removed: [], people: [], cursor: crypto.randomUUID(), more: false, ...page },
    (await store.setting('feed'))?.cursor,
    NOW,
  )
const listedNames = async (store) => (await listedEvents(store, undefined)).map(({ name }) => name).toSorted()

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
      const store = newStore()
      for (const batch of [...again, once, ...again]) await applyStream(store, batch, 1, NOW)
      const rows = await store.records.toArray()
      expect(rows.map(({ deleted, value }) => deleted ?? value.name)).toEqual(['v3', true, 'v5'])
    }),
    { seed: 1, numRuns: 40 },
  )
})

test('a cursor is not saved without its changes', async () => {
  const store = newStore()
  await expect(applyStream(store, [version('a', '1', { unstorable: () => 1 })], 7, NOW)).rejects.toThrow(/clone/i)
  expect(await store.setting('streamCursor')).toBeUndefined()
})

test('a slow listing neither deletes nor undoes what came after it', async () => {
  const store = newStore()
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
    streamed.map((sighting) => ({ ...sighting, streamedAt: NOW })),
    1,
    NOW,
  )
  await applySightings(store, [version('opened-by-link', '0')], 'pds', NOW)
  expect(await listedNames(store)).toEqual(['v4', 'v8', 'v9'])
  await feed(store, { removed: [uriOf('d')] })
  expect(await listedNames(store)).not.toContain('v9')
})

test('an event known only by its card can be answered, and outlives the card', async () => {
  const store = newStore()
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

test('pruning spares the calendar and unsent work; signing out clears them', async () => {
  const store = newStore()
  await enterAccount(store, ME)
  const rsvp = {
    uri: `at://${ME}/${RSVP}/r`,
    rev: '1',
    record: { cid: 'r', value: { status: 'going', subject: { uri: uriOf('answered') } } },
  }
  await applyStream(store, [version('answered', '1'), version('unsent', '2'), version('other', '3'), rsvp], 1, NOW)
  await answerEvent(store, { account: ME, eventUri: uriOf('unsent'), status: 'going' }, NOW)
  await prune(store, NOW, NOTHING_SPARE)
  expect(await store.records.toCollection().primaryKeys()).toEqual([uriOf('answered'), uriOf('unsent'), rsvp.uri])

  await forgetAccount(store, ME, NOW)
  const left = await Promise.all(store.tables.map(async (table) => [table.name, await table.count()]))
  expect(left.filter(([, count]) => count)).toEqual([['settings', 1]])
})

import { expect, onTestFinished, test, vi } from 'vitest'
import { EVENT } from '../../domain/records/nsids.ts'
import { enterAccount } from '../account/accounts.ts'
import { applyChanges } from '../discover/card-changes.ts'
import { allCards } from '../discover/cards.ts'
import { Store } from '../engine/database.ts'
import { ingest } from '../engine/ingest.ts'
import { setSaved } from '../event/private-marks.ts'
import { showEvent } from '../event/shown-event.ts'
import { model } from '../model.ts'
import { answerEvent } from '../rsvp/answer.ts'
import { applyGuestList } from '../rsvp/guest-lists.ts'
import { writeWithEviction } from './quota.ts'

const ME = 'did:plc:me'
const NOW = Date.UTC(2030, 0)
const uriOf = (rkey) => `at://did:plc:host/${EVENT}/${rkey}`
const numbered = (prefix, length) => Array.from({ length }, (_, i) => uriOf(`${prefix}${i}`))
const [CARDS, OPENED, STREAMED] = [numbered('card', 300), numbered('opened', 40), numbered('streamed', 40)]

/** A phone whose disk, measured in rows of copies, refuses every write until `excess` of them have gone. */
async function phoneOverBy(excess) {
  const store = new Store(crypto.randomUUID(), model)
  const sized = ['records', 'cardPacks', 'areas']
  let quota = Infinity
  store.use({
    stack: 'dbcore',
    create: (core) => ({
      ...core,
      transaction: (tables, ...rest) => core.transaction([...tables, ...sized], ...rest),
      table: (name) => ({
        ...core.table(name),
        mutate(request) {
          const write = () => core.table(name).mutate(request)
          if (quota === Infinity || !request.values) return write()
          const sizeOf = (table) =>
            table.count({ trans: request.trans, query: { index: table.schema.primaryKey, range: { type: 3 } } })
          return Promise.all(sized.map((each) => sizeOf(core.table(each)))).then((sizes) => {
            if (sizes.reduce((a, b) => a + b) > quota) throw new DOMException('The disk is full', 'QuotaExceededError')
            return write()
          })
        },
      }),
    }),
  })
  await enterAccount(store, ME)
  const cards = CARDS.map((uri) => ({ uri, cid: 'c', rev: '1', name: 'Card' }))
  await applyChanges(store, { cards, removed: [], people: [], cursor: 'c', more: false }, undefined, NOW)
  const record = (uri) => ({ uri, rev: '1', record: { cid: uri, value: { name: 'Whole' } } })
  await ingest(store, [...OPENED, ...STREAMED].map(record), 'index', NOW)
  for (const [i, eventUri] of OPENED.entries())
    await applyGuestList(store, { eventUri, refreshedAt: i, complete: true }, [])
  for (const savedAt of [1, 2]) await store.areas.add({ id: `area${savedAt}`, savedAt, eventUris: [], holders: [ME] })
  quota = (await Promise.all(sized.map((name) => store.table(name).count()))).reduce((a, b) => a + b) - excess
  return store
}

const go = (store, eventUri) => answerEvent(store, { account: ME, eventUri, status: 'going' }, NOW)
const known = async (store, uris) =>
  (await Promise.all(uris.map((uri) => showEvent(store, uri, ME)))).flatMap((shown) => shown?.uri ?? [])
const areas = (store) => store.areas.toCollection().primaryKeys()

test('a little room is made from what nobody has looked at', async () => {
  const store = await phoneOverBy(5)
  await go(store, STREAMED[0])
  expect((await showEvent(store, STREAMED[0], ME)).answer.status).toBe('going')
  expect([await known(store, OPENED), (await allCards(store)).length]).toEqual([OPENED, CARDS.length])
})

test('then from the events opened longest ago, but never the one that is answered', async () => {
  const store = await phoneOverBy(45)
  await go(store, OPENED[0])
  const left = await known(store, OPENED)
  expect(left).toEqual(expect.arrayContaining([OPENED[0], ...OPENED.slice(-10)]))
  expect(left).not.toContain(OPENED[1])
  expect([await areas(store), (await allCards(store)).length]).toEqual([['area1', 'area2'], CARDS.length])
})

test('then from saved areas, the oldest first', async () => {
  const store = await phoneOverBy(81)
  await go(store, CARDS[0])
  expect([await areas(store), (await allCards(store)).length]).toEqual([['area2'], CARDS.length])
})

test.each([
  ['an answer', (store) => go(store, CARDS[0])],
  ['an answer within another command', (store) => writeWithEviction(store, ['outbox'], () => go(store, CARDS[0]))],
  ['a bookmark', async (store) => setSaved(store, await showEvent(store, CARDS[0], ME), true)],
])('and last from some of the cards, sparing the one that %s needs', async (_, command) => {
  const store = await phoneOverBy(200)
  await command(store)
  const left = (await allCards(store)).map(({ uri }) => uri)
  expect(left).toContain(CARDS[0])
  expect(left.length).toBeGreaterThan(30)
})

test('a disk that stays full is reported as that, and the event is still there', async () => {
  const store = await phoneOverBy(1000)
  await expect(go(store, OPENED[0])).rejects.toMatchObject({ name: 'QuotaExceededError' })
  expect(await showEvent(store, OPENED[0], ME)).toMatchObject({ event: { name: 'Whole' }, answer: { status: null } })
})

test('where deleting rows takes room instead of giving it, they are not all lost for nothing', async () => {
  const store = await phoneOverBy(1000)
  const estimate = async () => ({ usage: 1000 - (await store.records.count()) })
  vi.stubGlobal('navigator', { storage: { estimate } })
  onTestFinished(() => void vi.unstubAllGlobals())
  await expect(go(store, CARDS[0])).rejects.toMatchObject({ name: 'QuotaExceededError' })
  expect([await known(store, OPENED), (await allCards(store)).length]).toEqual([OPENED, CARDS.length])
})

import { eventRecord, loseReply, loseRequest } from '../sync/testing/device.ts'
import { describe, expect, test } from 'vitest'
import { EVENT, SEALED_EVENT, SEALED_SERIES, SERIES } from '../domain/records/nsids.ts'
import { openRecord } from '../domain/sealed/envelope.ts'
import { newSeal, sealOf } from '../domain/sealed/seal.ts'
import { usualRepeat } from '../domain/series/repeat.ts'
import { DAY } from '../lib/time/instants.ts'
import { changesAtStake } from '../store/outbox/resolve.ts'
import { deleteWithSeries } from '../store/series/delete-series.ts'
import { saveWithSeries } from '../store/series/edit-series.ts'
import { occurrencesOf } from '../store/series/read-series.ts'
import { topUpSeries } from '../store/series/top-up.ts'
import { reconcile } from '../sync/catch-up/reconcile.ts'
import { editAs, giveUp, keepVersion, labels, questionsOn, sendAnyway, setAudience } from './testing/decisions.ts'
import { deviceOf, invite, publish } from './testing/people.ts'

// Every eighth Tuesday, so that four dates are written at first, and one more every eight weeks.
const FIRST = { startsAt: '2099-01-06T19:00:00.000Z', endsAt: '2099-01-06T21:00:00.000Z', timezone: 'UTC' }
const REPEAT = { ...usualRepeat('weekly'), interval: '8' }
const at = (name) => ({ locations: [{ $type: 'community.lexicon.location.address', name, country: 'CA' }] })

/** One host's two devices, both with the series. */
async function twoDevices(fields = {}) {
  const a = await deviceOf()
  const b = await deviceOf(a.account)
  const value = eventRecord({ ...FIRST, ...at('The hall'), ...fields })
  const uri = await saveWithSeries(a.store, { account: a.did, value, repeat: REPEAT, labels }, Date.now())
  await a.send()
  await reconcile(b.network, b.did)
  if (fields.$seal) await invite(b, a, uri)
  return { a, b, uri }
}

async function queueTopUp(device, rounds) {
  await reconcile(device.network, device.did)
  await topUpSeries(device.store, device.did, Date.parse(FIRST.startsAt) + rounds * 56 * DAY)
}
async function topUp(device, rounds) {
  await queueTopUp(device, rounds)
  await device.send()
}

const dates = async ({ account }) =>
  (await account.list(EVENT)).toSorted((x, y) => x.value.startsAt.localeCompare(y.value.startsAt))
const distinct = async (device, read) => [...new Set((await dates(device)).map(({ value }) => read(value)))]
const inTheClear = async ({ account }) => [...(await account.list(EVENT)), ...(await account.list(SERIES))]
const weekday = ({ startsAt }) => new Date(startsAt).toUTCString().slice(0, 3)

/** Every sealed date and the series' template, each as the key opens it. */
async function opened({ account }, key) {
  const records = [...(await account.list(SEALED_EVENT)), ...(await account.list(SEALED_SERIES))]
  const contents = await Promise.all(records.map(({ uri, value }) => openRecord(uri, value, [key])))
  return contents.map((each) => each?.record.template ?? each?.record)
}
const keyOn = async (device, uri) => sealOf((await device.show(uri)).value).key

describe('the audience', () => {
  test('stays followers when an edit from before the switch arrives, for later dates too', async () => {
    const { a, b, uri } = await twoDevices()
    await editAs(a, uri, at('My home'), 'all')
    await setAudience(b, uri, 'followers')
    await b.send()
    await a.send()
    await topUp(a, 2)
    expect([await inTheClear(a), await a.outbox()]).toEqual([[], []])
    expect((await opened(a, await keyOn(b, uri))).map(({ locations }) => locations[0].name)).toEqual(
      Array(7).fill('My home'),
    )
  })

  test('is not widened for a text that was taken from the other side of a conflict', async () => {
    const { a, b, uri } = await twoDevices({ $seal: newSeal('link', []) })
    await editAs(a, uri, { name: 'For everyone' }, 'all')
    await setAudience(a, uri, 'public')
    await editAs(b, uri, { name: 'For the invited' }, 'all')
    await b.send()
    await a.send()
    await keepVersion(a, 'theirs')
    expect([await inTheClear(a), await questionsOn(a)]).toMatchObject([[], [{ kind: 'wouldExpose', edit: 'theirs' }]])
    const question = (await a.outbox()).find(({ problem }) => problem)
    expect(await changesAtStake(a.store, question)).toMatchObject({
      fields: ['name'],
      record: { template: { name: 'For the invited' } },
    })
    await sendAnyway(a)
    expect([await distinct(a, ({ name }) => name), await a.outbox()]).toEqual([['For the invited'], []])
  })

  test('that is taken from the other side also covers a date which that side left public', async () => {
    const { a, b, uri } = await twoDevices()
    const last = (await dates(a)).at(-1)
    await setAudience(a, uri, 'followers')
    await editAs(a, uri, at('My home'), 'all')
    await deleteWithSeries(b.store, await b.show(last.uri), 'this', Date.now())
    await setAudience(b, uri, 'link')
    await a.account.put(EVENT, { ...last.value, description: 'From another app' }, last.rkey)
    await b.send()
    await giveUp(b)
    expect(await inTheClear(b)).toMatchObject([{ uri: last.uri }])
    await invite(a, b, uri)
    await a.send()
    expect(await keepVersion(a, 'theirs')).toEqual(['audience'])
    expect([await inTheClear(a), await a.outbox()]).toEqual([[], []])
  })

  test('keeps its new link when an edit and a top-up from before it arrive', async () => {
    const { a, b, uri } = await twoDevices({ $seal: newSeal('link', []) })
    const oldKey = await keyOn(a, uri)
    await queueTopUp(a, 1)
    await editAs(a, uri, at('My home'), 'all')
    await setAudience(b, uri, 'link')
    await b.send()
    await a.send()
    expect([await questionsOn(a), (await a.show(uri)).delivery]).toMatchObject([[{ reason: 'keyMissing' }], 'stuck'])
    await invite(a, b, uri)
    await a.send()
    expect(await opened(a, oldKey)).toEqual(Array(6).fill(undefined))
    expect((await opened(a, await keyOn(b, uri))).map(({ locations }) => locations[0].name)).toEqual(
      Array(6).fill('My home'),
    )
  })

  test('is not widened by a top-up that waited, and nobody is asked about one', async () => {
    const { a, b, uri } = await twoDevices()
    await queueTopUp(a, 2)
    await setAudience(b, uri, 'link')
    await b.send()
    await a.send()
    expect([await inTheClear(a), await a.outbox()]).toEqual([[], []])
  })

  test('is not left to dates that were added and deleted, when the change to their series is discarded', async () => {
    const { a, b, uri } = await twoDevices({ $seal: newSeal('link', []) })
    const oldKey = await keyOn(a, uri)
    await queueTopUp(a, 2)
    a.breakNext('applyWrites', loseRequest)
    await a.send()
    await editAs(a, uri, at('My home'), 'all')
    const [, , third] = await occurrencesOf(a.store, (await a.show(uri)).event.series.uri, a.did)
    await deleteWithSeries(a.store, third, 'following', Date.now())
    await setAudience(b, uri, 'public')
    await b.send()
    await a.send()
    await giveUp(a)
    expect([await opened(a, oldKey), await a.outbox()]).toEqual([[], []])
  })

  test('narrows for the dates that another device has added meanwhile', async () => {
    const { a, b, uri } = await twoDevices()
    await setAudience(a, uri, 'link')
    await topUp(b, 2)
    await a.send()
    expect([await inTheClear(a), await a.outbox()]).toEqual([[], []])
    expect((await opened(a, await keyOn(a, uri))).filter(Boolean)).toHaveLength(7)
  })

  test('is widened over an edit made in private only once the person has agreed', async () => {
    const { a, b, uri } = await twoDevices({ $seal: newSeal('link', []) })
    await setAudience(a, uri, 'public')
    await editAs(b, uri, at('My home'), 'all')
    await b.send()
    await a.send()
    expect([await inTheClear(a), await questionsOn(a)]).toEqual([
      [],
      [{ kind: 'wouldExpose', edit: 'theirs', visibility: 'public' }],
    ])
    await sendAnyway(a)
    expect([await distinct(a, ({ locations }) => locations[0].name), await a.outbox()]).toEqual([['My home'], []])
  })

  test('is not widened for an edit whose editor stood open from before', async () => {
    const { a, b, uri } = await twoDevices({ $seal: newSeal('link', []) })
    const { value: base } = await a.show(uri)
    await setAudience(b, uri, 'public')
    await b.send()
    await reconcile(a.network, a.did)
    const edit = {
      account: a.did,
      value: { ...base, ...at('My home') },
      editing: { eventUri: uri, base },
      scope: 'all',
      labels,
    }
    await saveWithSeries(a.store, edit, Date.now())
    await a.send()
    expect(JSON.stringify(await inTheClear(a))).not.toContain('My home')
    await sendAnyway(a)
    expect([await distinct(a, ({ locations }) => locations[0].name), (await inTheClear(a)).length]).toEqual([
      ['My home'],
      5,
    ])
  })

  test.each(['followers', 'link'])(
    'of an event that is made to repeat is the one it has been given since (%s)',
    async (audience) => {
      const a = await deviceOf()
      const b = await deviceOf(a.account)
      const uri = await publish(a, FIRST)
      await reconcile(b.network, b.did)
      await editAs(a, uri, {}, 'this', REPEAT)
      await setAudience(b, uri, audience)
      await b.send()
      await a.send()
      expect(await inTheClear(a)).toEqual([])
      await invite(a, b, uri)
      await a.send()
      expect([await inTheClear(a), (await opened(a, await keyOn(b, uri))).filter(Boolean).length]).toEqual([[], 5])
    },
  )

  test('of a new series that was made private while its first attempt failed is never public', async () => {
    const a = await deviceOf()
    const uri = await saveWithSeries(
      a.store,
      { account: a.did, value: eventRecord(FIRST), repeat: REPEAT, labels },
      Date.now(),
    )
    a.breakNext('applyWrites', loseRequest)
    await a.send()
    await setAudience(a, uri, 'link')
    const bodies = []
    a.onRequest = (_url, init) => bodies.push(init?.body)
    await a.send()
    expect([bodies.join().includes('Repair'), await inTheClear(a), await a.outbox()]).toEqual([false, [], []])
  })

  test('is not widened by a first attempt that is made again after its reply was lost', async () => {
    const a = await deviceOf()
    const b = await deviceOf(a.account)
    const uri = await saveWithSeries(
      a.store,
      { account: a.did, value: eventRecord(FIRST), repeat: REPEAT, labels },
      Date.now(),
    )
    a.breakNext('applyWrites', loseReply)
    await a.send()
    await reconcile(b.network, b.did)
    await setAudience(b, uri, 'followers')
    await b.send()
    await a.send()
    expect([await inTheClear(a), await a.outbox()]).toEqual([[], []])
  })
})

describe('edits for all dates', () => {
  test('to different fields are both kept, on every date that either device adds', async () => {
    const { a, b, uri } = await twoDevices()
    await queueTopUp(a, 2)
    await editAs(a, uri, { description: 'Bring tools' }, 'all')
    await editAs(b, uri, at('The library'), 'all')
    await b.send()
    await topUp(b, 1)
    await a.send()
    await topUp(b, 3)
    expect(await dates(a)).toHaveLength(7)
    expect(await distinct(a, ({ description, locations }) => `${description} ${locations[0].name}`)).toEqual([
      'Bring tools The library',
    ])
    expect(await a.outbox()).toEqual([])
  })

  test.each([
    ['mine', 'From A'],
    ['theirs', 'From B'],
  ])('to one field are one question, and keeping %s holds for every date', async (side, name) => {
    const { a, b, uri } = await twoDevices()
    await editAs(a, uri, { name: 'From A', description: 'Also from A' }, 'all')
    await editAs(b, uri, { name: 'From B' }, 'all')
    await b.send()
    await topUp(b, 1)
    await a.send()
    await topUp(a, 2)
    expect(await keepVersion(a, side)).toEqual(['name'])
    await topUp(a, 3)
    expect(await dates(a)).toHaveLength(7)
    expect([await distinct(a, (date) => `${date.name}, ${date.description}`), await a.outbox()]).toEqual([
      [`${name}, Also from A`],
      [],
    ])
  })

  test('that follow one whose reply was lost do not clash with it', async () => {
    const { a, uri } = await twoDevices()
    await editAs(a, uri, { name: 'Second' }, 'all')
    a.breakNext('applyWrites', loseReply)
    await a.send()
    await setAudience(a, uri, 'link')
    await editAs(a, uri, { name: 'Third' }, 'all')
    await a.send()
    expect([await inTheClear(a), await a.outbox()]).toEqual([[], []])
    expect((await opened(a, await keyOn(a, uri))).map(({ name }) => name)).toEqual(Array(5).fill('Third'))
  })

  test('are discarded as one, and skip a date that was deleted elsewhere', async () => {
    const { a, b, uri } = await twoDevices()
    await editAs(a, uri, { name: 'From A' }, 'all')
    await editAs(b, uri, { name: 'From B' }, 'all')
    await b.send()
    await a.send()
    await giveUp(a)
    expect([await distinct(a, ({ name }) => name), await a.outbox()]).toEqual([['From B'], []])

    await editAs(a, uri, { name: 'Again' }, 'all')
    await deleteWithSeries(b.store, await b.show((await dates(b))[2].uri), 'this', Date.now())
    await b.send()
    await a.send()
    expect([(await dates(a)).map(({ value }) => value.name), await a.outbox()]).toEqual([Array(3).fill('Again'), []])
  })

  test('to the hour on one device and to the day on the other are both kept', async () => {
    const { a, b, uri } = await twoDevices()
    await editAs(a, uri, { startsAt: '2099-01-06T18:00:00.000Z' }, 'all')
    await editAs(b, uri, { startsAt: '2099-01-08T19:00:00.000Z', endsAt: '2099-01-08T21:00:00.000Z' }, 'following')
    await b.send()
    await a.send()
    await topUp(a, 2)
    expect([await distinct(a, (date) => `${weekday(date)} ${date.startsAt.slice(11, 16)}`), await a.outbox()]).toEqual([
      ['Thu 18:00'],
      [],
    ])
  })

  test('do not bring back a series that was deleted elsewhere, unless the person says so', async () => {
    const { a, b, uri } = await twoDevices()
    await editAs(a, uri, { name: 'From A' }, 'all')
    await deleteWithSeries(b.store, await b.show(uri), 'all', Date.now())
    await b.send()
    await a.send()
    expect([await inTheClear(a), await questionsOn(a)]).toEqual([[], [{ kind: 'deletedElsewhere' }]])
    await sendAnyway(a)
    expect([(await inTheClear(a)).length, await distinct(a, ({ name }) => name)]).toEqual([5, ['From A']])
  })
})

describe('the rule', () => {
  test.each([
    ['mine', 'Wed', 4],
    ['theirs', 'Thu', 2],
  ])('changed on both devices is one question, and keeping %s leaves one schedule', async (side, day, count) => {
    const { a, b, uri } = await twoDevices()
    await editAs(a, uri, { startsAt: '2099-01-07T19:00:00.000Z', endsAt: undefined }, 'following')
    await editAs(b, uri, { startsAt: '2099-01-08T19:00:00.000Z', endsAt: undefined }, 'following', {
      ...REPEAT,
      ends: 'after',
      count: '2',
    })
    await b.send()
    await a.send()
    expect(await keepVersion(a, side)).toEqual(['schedule'])
    expect([await distinct(a, weekday), (await dates(a)).length, await a.outbox()]).toEqual([[day], count, []])
  })

  test('that is new drops the dates which another device has added on the old one', async () => {
    const { a, b, uri } = await twoDevices()
    await editAs(a, uri, { startsAt: '2099-01-07T19:00:00.000Z', endsAt: undefined }, 'following')
    await topUp(b, 2)
    await a.send()
    await topUp(b, 2)
    expect([await distinct(a, weekday), (await dates(a)).length, await a.outbox()]).toEqual([['Wed'], 6, []])
  })
})

test('deleting a series takes the dates added elsewhere too, but asks once if it was edited', async () => {
  const { a, b, uri } = await twoDevices()
  await deleteWithSeries(a.store, await a.show(uri), 'all', Date.now())
  await editAs(b, uri, { name: 'Still on' }, 'all')
  await b.send()
  await topUp(b, 1)
  await a.send()
  expect([(await dates(a)).length, await questionsOn(a)]).toEqual([5, [{ kind: 'editedElsewhere' }]])
  await sendAnyway(a)
  expect([await inTheClear(a), await a.outbox()]).toEqual([[], []])
})

import { eventRecord, loseReply, sandboxForFile, TestDevice } from '../sync/testing/device.ts'
import { beforeEach, describe, expect, test } from 'vitest'
import { statusFields } from '../domain/editing/status-label.ts'
import { EVENT, RSVP, SEALED_EVENT, SEALED_SERIES, SERIES } from '../domain/records/nsids.ts'
import { newSeal } from '../domain/sealed/seal.ts'
import { repeatFrom } from '../domain/series/dates.ts'
import { usualRepeat } from '../domain/series/repeat.ts'
import { DAY } from '../lib/time/instants.ts'
import { setStatus } from '../store/event/host-changes.ts'
import { deleteWithSeries } from '../store/series/delete-series.ts'
import { saveWithSeries } from '../store/series/edit-series.ts'
import { seriesAt } from '../store/series/read-series.ts'
import { topUpSeries } from '../store/series/top-up.ts'
import { mirror, reconcile } from '../sync/catch-up/reconcile.ts'

const sandbox = sandboxForFile()
const labels = { cancelled: 'Cancelled: ', postponed: 'Postponed: ' }
// Mondays at 19:00 in Toronto. Its clocks go forward on 8 March 2099.
const FIRST = { startsAt: '2099-02-24T00:00:00.000Z', endsAt: '2099-02-24T02:00:00.000Z', timezone: 'America/Toronto' }
const weekly = (fields = {}) => ({ ...usualRepeat('weekly'), ends: 'after', count: '4', ...fields })
let me
let phone

beforeEach(async () => {
  me = await sandbox.current.createAccount()
  phone = await TestDevice.open(sandbox.current, me)
})

async function start(repeat, fields = {}) {
  await saveWithSeries(
    phone.store,
    { account: me.did, value: eventRecord({ ...FIRST, ...fields }), repeat, labels },
    Date.now(),
  )
  await phone.send()
}
const published = async () =>
  (await me.list(EVENT)).toSorted((a, b) => a.value.startsAt.localeCompare(b.value.startsAt))
const summary = async () => (await published()).map(({ value }) => `${value.startsAt.slice(5, 16)} ${value.name}`)
async function edit(index, scope, fields, repeat?) {
  const { uri: eventUri, value: base } = await phone.show((await published())[index].uri)
  await saveWithSeries(
    phone.store,
    { account: me.did, value: { ...base, ...fields }, editing: { eventUri, base }, scope, repeat, labels },
    Date.now(),
  )
}
async function weeksLater(device, weeks) {
  await reconcile(device.network, me.did)
  await topUpSeries(device.store, me.did, Date.parse(FIRST.startsAt) + weeks * 7 * DAY)
}

test('each date is an ordinary event at the same local time, and all go in one commit', async () => {
  await start(weekly())
  expect(await summary()).toEqual([
    '02-24T00:00 Repair night',
    '03-03T00:00 Repair night',
    '03-09T23:00 Repair night',
    '03-16T23:00 Repair night',
  ])
  const [series] = await me.list(SERIES)
  expect(series.value).toMatchObject({ rule: 'FREQ=WEEKLY;BYDAY=MO;COUNT=4', next: 4 })
  expect((await published()).map(({ value }) => value.series)).toEqual(
    [0, 1, 2, 3].map((index) => ({ uri: series.uri, index })),
  )
  expect(phone.writes).toEqual(['applyWrites'])
})

test('an edit reaches this one, the following or all, and leaves each date’s own changes', async () => {
  await start(weekly())
  await edit(3, 'this', { name: 'Finale' })
  await edit(2, 'following', { startsAt: '2099-03-10T00:00:00.000Z', endsAt: '2099-03-10T01:00:00.000Z' })
  await edit(1, 'all', { description: 'Bring tools' })
  await phone.send()
  expect(await summary()).toEqual([
    '02-24T00:00 Repair night',
    '03-03T00:00 Repair night',
    '03-10T00:00 Repair night',
    '03-17T00:00 Finale',
  ])
  expect((await published()).map(({ value }) => value.description)).toEqual(Array(4).fill('Bring tools'))
})

test('a new rule moves the following dates with their guests, and an interruption is finished later', async () => {
  await start(weekly({ count: '5' }))
  const before = await published()
  const guest = await sandbox.current.createAccount()
  for (const { uri, cid } of [before[2], before[3]])
    await guest.put(RSVP, { status: `${RSVP}#going`, subject: { uri, cid } })
  await mirror(phone.network, guest.did, [RSVP])

  await edit(
    1,
    'following',
    { startsAt: '2099-03-04T00:00:00.000Z', endsAt: undefined },
    weekly({ interval: '3', count: '2' }),
  )
  phone.breakNext('applyWrites', loseReply)
  await phone.send()
  expect(await phone.outbox()).not.toEqual([])
  await phone.send()
  expect(await summary()).toEqual([
    '02-24T00:00 Repair night',
    '03-04T00:00 Repair night',
    '03-16T23:00 Cancelled: Repair night',
    '03-24T23:00 Repair night',
  ])
  expect((await published()).at(-1).uri).toBe(before[2].uri)
  expect((await phone.show(before[2].uri)).counts.going).toBe(1)

  await edit(1, 'following', {}, weekly({ interval: '3', count: '3' }))
  await phone.send()
  expect((await summary()).slice(2)).toEqual([
    '03-16T23:00 Cancelled: Repair night',
    '03-24T23:00 Repair night',
    '04-14T23:00 Repair night',
  ])
  expect(await phone.outbox()).toEqual([])
})

test('two devices top up an open series to the same records, with the latest edit and no deleted date', async () => {
  await start(weekly({ ends: 'never', interval: '8' }))
  await edit(1, 'following', { name: 'Mending night' })
  await deleteWithSeries(phone.store, await phone.show((await published())[3].uri), 'this', Date.now())
  await phone.send()
  const laptop = await TestDevice.open(sandbox.current, me)
  for (const device of [phone, laptop]) await weeksLater(device, 16)
  for (const device of [phone, laptop]) await device.send()
  expect((await published()).map(({ value }) => `${value.series.index} ${value.name[0]}`)).toEqual([
    '0 R',
    '1 M',
    '2 M',
    '4 M',
    '5 M',
  ])
  expect([...(await phone.outbox()), ...(await laptop.outbox())]).toEqual([])
})

test('cancelling or deleting the following dates stops the top-up, and the series goes with its last date', async () => {
  await start(weekly({ ends: 'never', interval: '8' }))
  const dates = await published()
  await setStatus(
    phone.store,
    { account: me.did, eventUri: dates[2].uri, status: 'cancelled', scope: 'following', labels },
    Date.now(),
  )
  await weeksLater(phone, 30)
  await phone.send()
  expect((await published()).map(({ value }) => value.name[0]).join('')).toBe('RRCC')

  await setStatus(
    phone.store,
    { account: me.did, eventUri: dates[2].uri, status: 'scheduled', scope: 'following', labels },
    Date.now(),
  )
  await deleteWithSeries(phone.store, await phone.show(dates[2].uri), 'following', Date.now())
  await phone.send()
  await weeksLater(phone, 30)
  await phone.send()
  expect(await published()).toHaveLength(2)

  await deleteWithSeries(phone.store, await phone.show(dates[1].uri), 'all', Date.now())
  await phone.send()
  expect([await me.list(EVENT), await me.list(SERIES), await phone.outbox()]).toEqual([[], [], []])
})

test('sealing one date seals them all, their series, and those added later', async () => {
  await start(weekly({ ends: 'never', interval: '8' }))
  await edit(2, 'this', { $seal: newSeal('link', []) })
  await phone.send()
  await weeksLater(phone, 8)
  await phone.send()
  const counts = await Promise.all(
    [EVENT, SERIES, SEALED_EVENT, SEALED_SERIES].map(async (each) => (await me.list(each)).length),
  )
  expect(counts).toEqual([0, 0, 5, 1])
  expect(JSON.stringify([await me.list(SEALED_EVENT), await me.list(SEALED_SERIES)])).not.toMatch(/Repair|WEEKLY|2099-/)
})

test('a long series is saved again with no change to most of it', async () => {
  await start({ ...usualRepeat('daily'), ends: 'after', count: '100' })
  await edit(50, 'this', { name: 'Halfway' })
  expect(await phone.outbox()).toMatchObject([{ title: 'Halfway' }])
  await phone.send()
  expect(await me.list(EVENT)).toHaveLength(100)
})

test('a slower rule keeps only the dates within its own horizon', async () => {
  await start(weekly({ ends: 'never' }))
  await edit(0, 'following', {}, usualRepeat('yearly'))
  await phone.send()
  expect((await published()).map(({ value }) => value.startsAt.slice(0, 4))).toEqual(['2099', '2100', '2101'])
})

describe('a date with changes of its own', () => {
  const hours = async () =>
    (await published()).map(({ value }) => `${value.startsAt.slice(5, 16)} to ${value.endsAt.slice(11, 16)}`)
  const days = async () => (await published()).map(({ value }) => value.startsAt.slice(5, 10))
  // Tuesdays, in a zone with no clock changes.
  const on = (day, from = '19:00', to = '21:00') => ({
    startsAt: `2099-${day}T${from}:00.000Z`,
    endsAt: `2099-${day}T${to}:00.000Z`,
    timezone: 'UTC',
  })

  /** The rule as the editor shows it on a date. */
  async function repeatAt(index) {
    const { value, event } = await phone.show((await published())[index].uri)
    return repeatFrom(await seriesAt(phone.store, event.series.uri), value, event.series.index)
  }

  beforeEach(() => start(weekly(), on('01-06')))

  test('takes the following ones to its new day, and to no other', async () => {
    await edit(1, 'this', on('01-14'))
    await edit(1, 'following', on('01-15'))
    await phone.send()
    expect(await days()).toEqual(['01-06', '01-15', '01-22', '01-29'])
  })

  test('stays where it was moved when the count is raised, and the others stay on their day', async () => {
    await edit(1, 'this', on('01-14'))
    await edit(1, 'following', {}, { ...(await repeatAt(1)), count: '5' })
    await phone.send()
    expect(await days()).toEqual(['01-06', '01-14', '01-20', '01-27', '02-03', '02-10'])
  })

  test('ends the series at its planned day when it is deleted with the following', async () => {
    await edit(2, 'this', on('01-22'))
    await phone.send()
    await deleteWithSeries(phone.store, await phone.show((await published())[2].uri), 'following', Date.now())
    await phone.send()
    expect((await me.list(SERIES))[0].value.rule).toBe('FREQ=WEEKLY;BYDAY=TU;UNTIL=20990119')
  })

  test('keeps its start when only the end changes, and its hours when only the day does', async () => {
    await edit(2, 'this', on('01-20', '18:00'))
    await edit(3, 'this', on('01-27', '22:00', '23:00'))
    await edit(1, 'following', on('01-13', '19:00', '20:00'))
    await phone.send()
    expect((await hours()).slice(1)).toEqual(['01-13T19:00 to 20:00', '01-20T18:00 to 20:00', '01-27T22:00 to 23:00'])
    await edit(1, 'following', on('01-14', '19:00', '20:00'))
    await phone.send()
    expect((await hours()).slice(1)).toEqual(['01-14T19:00 to 20:00', '01-21T18:00 to 20:00', '01-28T22:00 to 23:00'])
  })

  test('is rescheduled alone, if it alone was postponed', async () => {
    await setStatus(
      phone.store,
      { account: me.did, eventUri: (await published())[1].uri, status: 'postponed', labels },
      Date.now(),
    )
    await edit(1, 'following', { ...on('01-14'), ...statusFields('Repair night', 'rescheduled', labels) })
    await phone.send()
    expect((await published()).map(({ value }) => value.status.split('#')[1])).toEqual([
      'scheduled',
      'rescheduled',
      'scheduled',
      'scheduled',
    ])
    expect([await days(), (await me.list(SERIES))[0].value.template.status]).toEqual([
      ['01-06', '01-14', '01-21', '01-28'],
      `${EVENT}#scheduled`,
    ])
  })
})

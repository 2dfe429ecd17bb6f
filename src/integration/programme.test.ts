import { deviceOf, devices, look, publish } from './testing/people.ts'
import { describe, expect, test } from 'vitest'
import { parentOf, readEvent } from '../domain/event/event.ts'
import { wordsOf } from '../domain/notices/wording.ts'
import { review } from '../domain/notices/review.ts'
import { readTalk } from '../domain/programme/talk.ts'
import { EVENT } from '../domain/records/nsids.ts'
import { usualRepeat } from '../domain/series/repeat.ts'
import { DAY, HOUR } from '../lib/time/instants.ts'
import { setSaved } from '../store/event/private-marks.ts'
import { importTalks, renameRoom, saveTalk, unsentTalks } from '../store/event/programme.ts'
import { deleteEvent } from '../store/event/delete-event.ts'
import { bringTalksAlong, deletePublicTalks, publicTalksOf, talksLeftBehind } from '../store/event/talks-left-behind.ts'
import { deleteWithSeries, setStatus } from '../store/event/host-changes.ts'
import { conflictOf, resolveConflict } from '../store/outbox/resolve.ts'
import { talksOf } from '../store/event/host-views.ts'
import { calendarOf } from '../store/event/views.ts'
import { involvementsOf } from '../store/inbox/involvements.ts'
import { refreshTalks } from '../sync/catch-up/refresh-person.ts'
import { loseReply, loseRequest } from '../sync/testing/device.ts'
import { editAs, labels, setAudience } from './testing/decisions.ts'

const START = Date.UTC(2099, 2, 11, 9)

const someTalks = (count) =>
  Array.from({ length: count }, (_, i) => ({
    name: `Talk ${i}`,
    startsAt: START + Math.floor(i / 10) * HOUR,
    endsAt: START + (Math.floor(i / 10) + 1) * HOUR,
    room: `Room ${i % 10}`,
  }))

async function conference() {
  const host = await deviceOf()
  const conferenceUri = await publish(host, { name: 'Ropes' })
  const context = { conferenceUri, zone: 'UTC', createdWith: 'test', now: Date.now() }
  const published = async () => (await host.account.list(EVENT)).filter(({ uri }) => uri !== conferenceUri)
  return { host, conferenceUri, context, published }
}

test('300 talks go in a few commits and once each, through a lost request and a lost reply', async () => {
  const { host, conferenceUri, context, published } = await conference()
  const file = someTalks(300)
  await importTalks(host.store, context, file)
  await importTalks(host.store, context, file)
  expect(await unsentTalks(host.store, conferenceUri)).toEqual({ count: 300, isStuck: false })
  host.writes = []
  for (const fault of [loseRequest, loseReply]) {
    host.breakNext('applyWrites', fault)
    await host.send()
    host.clockSkew += HOUR
  }
  await host.send()
  const before = await published()
  expect([await host.outbox(), before.length]).toEqual([[], 300])
  expect(host.writes.filter((method) => method !== 'notifyOfUpdate')).toEqual(Array(4).fill('applyWrites'))
  expect((await host.show(conferenceUri)).event).toMatchObject({ conference: true, rooms: { length: 10 } })
  expect((await calendarOf(host.store, host.did)).map(({ uri }) => uri)).toEqual([conferenceUri])

  const [moved, dropped, kept] = file.map(({ name }) => before.find(({ value }) => value.name === name).uri)
  await importTalks(host.store, context, [{ ...file[0], room: 'Annex' }, ...file.slice(3)], [dropped])
  await host.send()
  const after = new Map((await published()).map(({ uri, cid }) => [uri, cid]))
  const changed = before.filter(({ uri, cid }) => after.get(uri) !== cid).map(({ uri }) => uri)
  expect(new Set(changed)).toEqual(new Set([moved, dropped]))
  expect([after.size, after.has(kept), after.has(dropped)]).toEqual([299, true, false])
})

test('someone who picked a talk hears of its new time and its new room, and nobody else does', async () => {
  const { host, conferenceUri, context } = await conference()
  await importTalks(host.store, context, someTalks(2))
  await host.send()
  const [picker, other] = await devices(2)
  const watches = new Map()
  const newsFor = async (guest) => {
    await refreshTalks(guest.network, host.did)
    const now = Date.now()
    const reviewed = review(watches.get(guest) ?? [], await involvementsOf(guest.store, guest.did, now), {
      since: 0,
      now,
    })
    watches.set(guest, reviewed.watches)
    return reviewed.notices
  }
  for (const guest of [picker, other]) await look(guest, conferenceUri).then(() => newsFor(guest))
  const [picked] = await talksOf(picker.store, conferenceUri, picker.did)
  await setSaved(picker.store, picked, true)
  expect(await newsFor(picker)).toEqual([])

  await saveTalk(host.store, context, { ...readTalk(picked.uri, picked.value), startsAt: START - HOUR }, picked.uri)
  await host.send()
  expect(await newsFor(picker)).toMatchObject([{ kind: 'moved', subject: picked.uri }])
  await renameRoom(host.store, context, picked.event.room, 'Annex')
  await host.send()
  const [notice] = await newsFor(picker)
  const t = (key, facts) => `${key} ${facts?.place}`
  expect(wordsOf(notice, { t, locale: 'en', zone: 'UTC' }).body).toBe('notifications.said.relocated Annex')
  expect(await newsFor(other)).toEqual([])
})

test('a programme is refused whole if it is too long or its event is private, and goes with its conference', async () => {
  const { host, conferenceUri, context, published } = await conference()
  await expect(importTalks(host.store, context, someTalks(501))).rejects.toMatchObject({ reason: 'too-many-talks' })
  expect(await host.outbox()).toEqual([])
  await importTalks(host.store, context, someTalks(2))
  await host.send()
  await setAudience(host, conferenceUri, 'link')
  await expect(importTalks(host.store, context, someTalks(3))).rejects.toMatchObject({ reason: 'sealed' })
  await deleteEvent(host.store, host.did, conferenceUri, Date.now())
  await host.send()
  expect(await published()).toEqual([])
})

/** A conference, on its host's two devices. */
async function onTwoDevices() {
  const made = await conference()
  const laptop = await deviceOf(made.host.account)
  await look(laptop, made.conferenceUri)
  return { ...made, laptop }
}

test('two devices that import the same talks with no signal publish them once, repeats and all', async () => {
  const { host, laptop, context, published } = await onTwoDevices()
  const [first, second, third] = someTalks(3)
  const file = [first, first, { ...second, sourceId: 'A' }, { ...third, sourceId: 'A' }]
  await importTalks(host.store, context, file)
  await importTalks(laptop.store, { ...context, now: context.now + HOUR }, [...file, { ...first, name: 'Extra' }])
  await host.send()
  const before = await published()
  await laptop.send()
  const after = await published()
  expect([await laptop.outbox(), before.length, after.length]).toEqual([[], 4, 5])
  expect(after).toEqual(expect.arrayContaining(before))
})

test('where their files differ about a talk, the later device adds what it can and asks about the rest', async () => {
  const { host, laptop, context, published } = await onTwoDevices()
  const [first, second] = someTalks(2).map((talk) => ({ ...talk, sourceId: talk.name }))
  await importTalks(host.store, context, [first, second])
  await importTalks(laptop.store, context, [
    { ...first, description: 'Bring rope' },
    { ...second, startsAt: START - HOUR },
  ])
  for (const device of [host, laptop]) await device.send()
  const [{ id, problem, value }, ...others] = await laptop.outbox()
  expect([problem, value.name, others]).toEqual([{ kind: 'conflict' }, second.name, []])
  const { fields, theirs } = await conflictOf(laptop.store, await laptop.store.outbox.get(id))
  expect(fields).toEqual(['time'])
  await resolveConflict(laptop.store, id, theirs, [])
  await laptop.send()
  const talks = (await published()).map(({ uri, value: record }) => readTalk(uri, record))
  expect(talks.toSorted((a, b) => a.startsAt - b.startsAt)).toMatchObject([
    { name: second.name, startsAt: START - HOUR },
    { name: first.name, description: 'Bring rope' },
  ])
})

test.each([true, false])('a deleted talk can be imported again (its deletion was sent: %s)', async (isSent) => {
  const { host, context, published } = await conference()
  await importTalks(host.store, context, someTalks(1))
  await host.send()
  const [{ uri }] = await published()
  await deleteEvent(host.store, host.did, uri, Date.now())
  if (isSent) await host.send()
  await importTalks(host.store, context, [{ ...someTalks(1)[0], description: 'Back' }])
  await host.send()
  expect([await host.outbox(), await published()]).toMatchObject([[], [{ uri, value: { description: 'Back' } }]])
})

test('talks follow their conference when asked, one change at a time', async () => {
  const { host, conferenceUri, context, published } = await conference()
  const on = (start) => ({ startsAt: new Date(start).toISOString(), endsAt: new Date(start + HOUR).toISOString() })
  const follow = async (kind) => {
    await bringTalksAlong(host.store, { conferenceUri, zone: 'UTC', labels, kind }, Date.now())
    await host.send()
    return (await published()).map(({ value }) => readEvent(value)).map(({ status, startsAt }) => [status, startsAt])
  }
  const become = (status) => setStatus(host.store, { account: host.did, eventUri: conferenceUri, labels, status }, 0)
  await host.edit(conferenceUri, on(START))
  await importTalks(host.store, context, someTalks(2))
  await become('postponed')
  expect(await follow('postponed')).toEqual(Array(2).fill(['postponed', START]))
  await host.edit(conferenceUri, on(START + 3 * DAY))
  await become('scheduled')
  await follow('scheduled')
  expect(await follow('scheduled')).toEqual(Array(2).fill(['scheduled', START]))
  expect(await follow('moved')).toEqual(Array(2).fill(['scheduled', START + 3 * DAY]))
  expect(await talksLeftBehind(host.store, conferenceUri, 'UTC', Date.now())).toBeUndefined()
})

describe('the talks of one date of a series', () => {
  async function seriesWithTalks() {
    const { host, conferenceUri, context, published } = await conference()
    await editAs(host, conferenceUri, {}, 'this', { ...usualRepeat('weekly'), ends: 'after', count: '2' })
    await importTalks(host.store, context, someTalks(2))
    await host.send()
    const talks = async () => (await published()).filter(({ value }) => parentOf(value))
    expect(await talks()).toHaveLength(2)
    return { host, talks, otherDate: (await published()).find(({ value }) => value.series).uri }
  }

  test('are pointed out on the date from which it is made private', async () => {
    const { host, talks, otherDate } = await seriesWithTalks()
    await setAudience(host, otherDate, 'link')
    expect(await publicTalksOf(host.store, otherDate)).toHaveLength(2)
    await deletePublicTalks(host.store, otherDate, Date.now())
    await host.send()
    expect(await talks()).toEqual([])
  })

  test('go when it is deleted from another date', async () => {
    const { host, talks, otherDate } = await seriesWithTalks()
    await deleteWithSeries(host.store, await host.show(otherDate), 'all', Date.now())
    await host.send()
    expect([await talks(), await host.outbox()]).toEqual([[], []])
  })
})

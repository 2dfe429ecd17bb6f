import { deviceOf, devices, look, publish } from './testing/people.ts'
import { expect, test } from 'vitest'
import { wordsOf } from '../domain/notices/wording.ts'
import { review } from '../domain/notices/review.ts'
import { readTalk } from '../domain/programme/talk.ts'
import { EVENT } from '../domain/records/nsids.ts'
import { HOUR } from '../lib/time/instants.ts'
import { setSaved } from '../store/event/private-marks.ts'
import { deleteTalks, importTalks, renameRoom, saveTalk, unsentTalks } from '../store/event/programme.ts'
import { talksOf } from '../store/event/host-views.ts'
import { calendarOf } from '../store/event/views.ts'
import { involvementsOf } from '../store/inbox/involvements.ts'
import { refreshTalks } from '../sync/catch-up/refresh-person.ts'
import { loseReply, loseRequest } from '../sync/testing/device.ts'
import { setAudience } from './testing/decisions.ts'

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

  const [moved, dropped, kept] = before.map(({ uri }) => uri)
  await importTalks(host.store, context, [{ ...file[0], room: 'Annex' }, ...file.slice(3)], [dropped])
  await host.send()
  const after = new Map((await published()).map(({ uri, cid }) => [uri, cid]))
  expect(before.filter(({ uri, cid }) => after.get(uri) !== cid).map(({ uri }) => uri)).toEqual([moved, dropped])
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
  await deleteTalks(host.store, conferenceUri, Date.now())
  await host.send()
  expect(await published()).toEqual([])
})

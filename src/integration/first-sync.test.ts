import { expect, test, vi } from 'vitest'
import { HISTORY, MAX_FIRST_SYNC, writeHistory } from '../../tools/bench/requests/history.ts'
import { EVENT, RSVP } from '../domain/records/nsids.ts'
import { addressOf } from '../domain/records/uris.ts'
import { isBusy } from '../lib/busy.ts'
import { DAY } from '../lib/time/instants.ts'
import { talksOf } from '../store/event/host-views.ts'
import { calendarOf, countUnfetchedPast, unfetchedPast } from '../store/event/views.ts'
import { NOTHING_SPARE, prune } from '../store/quota/prune.ts'
import { expectViewsCurrent } from '../store/testing/views-oracle.ts'
import { catchUp } from '../sync/catch-up/catch-up.ts'
import { fetchPast, fillCalendar } from '../sync/catch-up/fill-calendar.ts'
import { reconcile } from '../sync/catch-up/reconcile.ts'
import { eventRecord, loseRequest, reply } from '../sync/testing/device.ts'
import { requestsOf } from './testing/live.ts'
import { deviceOf, look, shared } from './testing/people.ts'

/** A new phone of someone with a history that the index has taken in. */
async function newPhone(history) {
  const [host, phone] = [await shared.sandbox.createAccount(), await deviceOf()]
  const uris = await writeHistory(host, phone.account, history)
  await expect.poll(() => shared.index.event(uris.at(-1))).toMatchObject({ rsvpCounts: { going: 1 } })
  const requests = requestsOf(phone)
  /** Those since it was last called. */
  const indexRequests = () => requests.splice(0).filter((url) => url.startsWith(shared.index.url))
  return { host, phone, uris, indexRequests }
}

const namesOn = async ({ store, did }) => (await calendarOf(store, did)).map(({ event }) => event.name)

test('a first sync of 560 RSVPs takes at most 30 requests, and the next catch-up asks for no event', async () => {
  const { phone, indexRequests } = await newPhone(HISTORY)
  const { network, store, did } = phone
  await reconcile(network, did)
  // As in the app, where the answers' arrival also fills the calendar.
  await Promise.all([catchUp(network), fillCalendar(network, did)])
  expect(indexRequests().length).toBeLessThanOrEqual(MAX_FIRST_SYNC)
  const calendar = await calendarOf(store, did)
  expect(calendar.map(({ partial, counts }) => [partial, counts.going])).toEqual(Array(HISTORY.coming).fill([false, 1]))
  expect(await countUnfetchedPast(store, did)).toBe(HISTORY.past)

  await catchUp(network)
  expect(indexRequests().join()).not.toContain('getEvent')
})

test('the past is fetched a period at a time, and then stays without being asked for again', async () => {
  const { host, phone, uris, indexRequests } = await newPhone({ past: 5, coming: 1 })
  const { network, store, did } = phone
  await catchUp(network)
  expect(await namesOn(phone)).toEqual(['Day 1'])

  const lately = { from: Date.now() - 3.5 * DAY }
  expect(await unfetchedPast(store, did, lately)).toEqual([uris[4], uris[3]])
  expect(await unfetchedPast(store, did, { to: Date.now() - 5.5 * DAY })).toEqual([uris[0]])
  indexRequests()
  await fetchPast(network, did, await unfetchedPast(store, did, lately))
  expect(indexRequests()).toHaveLength(1)
  expect(await namesOn(phone)).toEqual(['Day -2', 'Day -1', 'Day 1'])

  // One is opened by its link, and one has been deleted in the meantime.
  expect(await look(phone, uris[2])).toMatchObject({ guests: [{ did }] })
  await host.delete(EVENT, addressOf(uris[1]).rkey)
  await expect.poll(() => shared.index.event(uris[1])).toBeUndefined()
  await fetchPast(network, did, await unfetchedPast(store, did, {}))
  expect(await countUnfetchedPast(store, did)).toBe(0)

  phone.clockSkew = DAY / 2
  indexRequests()
  await catchUp(network)
  expect(indexRequests().filter((url) => url.includes('getEvent'))).toEqual([
    expect.stringMatching(`s\\?uri=${uris[5]}&since`),
  ])
  expect(await namesOn(phone)).toEqual(['Day -5', 'Day -3', 'Day -2', 'Day -1', 'Day 1'])
  await expectViewsCurrent(store)
})

test('a past event that is given a new date, or is postponed, is fetched unasked', async () => {
  const { host, phone, uris } = await newPhone({ past: 2, coming: 0 })
  const edit = async (uri, fields) => {
    const { cid } = await host.put(EVENT, fields, addressOf(uri).rkey)
    await expect.poll(() => shared.index.event(uri)).toMatchObject({ cid })
  }
  await edit(uris[0], { name: 'Put off', startsAt: '2020-03-11T22:00:00.000Z', status: `${EVENT}#postponed` })
  await catchUp(phone.network)
  expect(await namesOn(phone)).toEqual(['Put off'])

  await edit(uris[1], { name: 'Again', startsAt: '2099-03-11T22:00:00.000Z' })
  await catchUp(phone.network)
  await fillCalendar(phone.network, phone.did)
  expect(await phone.show(uris[1])).toMatchObject({ event: { name: 'Again' }, partial: false })
})

test('an index that is busy is left alone, an opened event comes from its PDS, and the next try brings the rest', async () => {
  const { phone, uris } = await newPhone({ past: 60, coming: 1 })
  const { network, did } = phone
  await reconcile(network, did)
  const refuse = vi.fn<() => Promise<Response>>(reply(429, 'RateLimitExceeded', { 'retry-after': '60' }))
  phone.line = (url, send) => (url.startsWith(shared.index.url) ? refuse() : send())
  await expect(fillCalendar(network, did)).rejects.toSatisfy(isBusy)
  expect([refuse.mock.calls.length, await namesOn(phone)]).toEqual([1, []])
  await expect(look(phone, uris[60])).rejects.toSatisfy(isBusy)
  expect(await namesOn(phone)).toEqual(['Day 1'])

  phone.line = (_url, send) => send()
  await fillCalendar(network, did)
  expect(await countUnfetchedPast(phone.store, did)).toBe(60)
  expect(await phone.store.guestLists.get(uris[60])).toMatchObject({ complete: true })
})

test('a conference comes with its unlisted talks, which outlast a pruning for as long as it is in the calendar', async () => {
  const [host, phone] = [await shared.sandbox.createAccount(), await deviceOf()]
  const { network, store, did } = phone
  const { uri, cid } = await host.put(EVENT, eventRecord({ additionalData: { type: 'conference' } }))
  const preferences = { showInDiscovery: false }
  await host.put(EVENT, eventRecord({ name: 'Knots', preferences, additionalData: { parentEvent: { uri } } }))
  const other = await host.put(EVENT, eventRecord({ preferences }))
  const answer = await phone.account.put(RSVP, { status: 'going', subject: { uri, cid } })
  await expect.poll(() => shared.index.event(uri)).toMatchObject({ rsvpCounts: { going: 1 } })
  const talksAfterPruning = async () => {
    await catchUp(network)
    await prune(store, Date.now(), NOTHING_SPARE)
    return (await talksOf(store, uri, did)).map(({ event }) => event.name)
  }
  // The conference itself is fresh by the time that its talks are asked for again.
  phone.breakNext(`listRecords?repo=${encodeURIComponent(host.did)}`, loseRequest)
  expect(await talksAfterPruning()).toEqual([])
  expect([await talksAfterPruning(), await store.records.get(other.uri)]).toEqual([['Knots'], undefined])
  await phone.account.delete(RSVP, answer.rkey)
  expect(await talksAfterPruning()).toEqual([])
})

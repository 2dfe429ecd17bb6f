import { expect, test } from 'vitest'
import { RSVP } from '../domain/records/nsids.ts'
import { newSeal } from '../domain/sealed/seal.ts'
import { hostedBy } from '../store/event/host-views.ts'
import { pullFeed } from '../sync/catch-up/feed.ts'
import { Recounter } from '../sync/catch-up/recount.ts'
import { follow, requestsOf, shownOn } from './testing/live.ts'
import { answer, deviceOf, devices, invite, look, publish, shared } from './testing/people.ts'

/** A device with the event's page open. `expectShown` lets it work until it shows something. */
async function watching(device, uri) {
  await expect.poll(async () => !!(await shared.index.event(uri))).toBe(true)
  await look(device, uri)
  follow(device)
  const recounter = new Recounter(device.network)
  const expectShown = () =>
    expect.poll(async () => {
      const wait = await recounter.run()
      // Polling is quicker than the waits that the app would keep.
      if (wait < Infinity) device.clockSkew += wait
      const { counts, guests, answer: own } = await device.show(uri)
      return { going: counts.going, named: guests.length, own }
    })
  return { recounter, expectShown }
}

test('every switch of the only guest leaves the count at one for a visitor, the host and their other phone', async () => {
  const [host, guest, visitor] = await devices(3)
  const uri = await publish(host, {})
  const pages = await Promise.all([visitor, host, await deviceOf(guest.account)].map((each) => watching(each, uri)))
  const [visitors, hosts, tablets] = pages
  expect((await visitor.show(uri)).counts.going).toBe(0)
  await look(guest, uri)

  for (const discretion of [null, 'anonymous', null, 'host', null]) {
    await answer(guest, uri, 'going', discretion)
    await visitors.expectShown().toMatchObject({ going: 1, named: discretion ? 0 : 1 })
    await hosts.expectShown().toMatchObject({ going: 1, named: discretion === 'anonymous' ? 0 : 1 })
    await tablets
      .expectShown()
      .toMatchObject({ going: 1, own: { status: 'going', discretion: discretion ?? undefined } })
  }
  await answer(guest, uri, null)
  for (const page of pages) await page.expectShown().toMatchObject({ going: 0, named: 0 })
})

test('a count that is read between the two halves of a switch is read again', async () => {
  const [host, guest, visitor] = await devices(3)
  const uri = await publish(host, {})
  await look(guest, uri)
  await answer(guest, uri, 'going', 'host')
  const { expectShown } = await watching(visitor, uri)
  const before = await shared.index.ask('getRSVPCounts', { eventUri: uri })
  visitor.breakNext('getRSVPCounts', async () => Response.json(before))
  await answer(guest, uri, 'going', null)
  await expectShown().toMatchObject({ going: 1, named: 1 })
})

test('a profile row learns from the feed of an answer that was discreet from the start', async () => {
  const [host, guest, visitor] = await devices(3)
  const uri = await publish(host, {})
  const { recounter } = await watching(visitor, uri)
  await look(guest, uri)
  await answer(guest, uri, 'going', 'anonymous')
  await pullFeed(visitor.network)
  await recounter.run()
  expect(await hostedBy(visitor.store, host.did, visitor.did)).toMatchObject([{ counts: { going: 1 } }])
})

test('new guests cost no request, and a stream of withdrawals only a few', async () => {
  const [host, visitor] = await devices(2)
  const uri = await publish(host, {})
  const { recounter } = await watching(visitor, uri)
  const requests = requestsOf(visitor)
  const frozen = Date.now()
  visitor.network.now = () => frozen
  const waver = async (withdraws) => {
    const { rkey } = await host.account.put(RSVP, { status: `${RSVP}#going`, subject: { uri } }, 'mine')
    await shownOn(visitor, uri).toMatchObject({ counts: { going: 1 } })
    if (withdraws) await host.account.delete(RSVP, rkey)
    await shownOn(visitor, uri).toMatchObject({ counts: { going: withdraws ? 0 : 1 } })
    await recounter.run()
  }
  await waver(false)
  expect(requests).toEqual([])
  for (let round = 0; round < 20; round++) await waver(true)
  expect(requests).toEqual(Array(12).fill(expect.stringContaining('getRSVPCounts')))
})

test('a sealed event is never named to the index for a count', async () => {
  const [host, guest] = await devices(2)
  const uri = await publish(host, { $seal: newSeal('link', []) })
  await invite(guest, host, uri)
  follow(guest)
  const { rkey } = await host.account.put(RSVP, { status: `${RSVP}#going`, subject: { uri } })
  await shownOn(guest, uri).toMatchObject({ counts: { going: 1 } })
  await host.account.delete(RSVP, rkey)
  await shownOn(guest, uri).toMatchObject({ counts: { going: 0 } })
  const requests = requestsOf(guest)
  expect([await new Recounter(guest.network).run(), requests]).toEqual([Infinity, []])
})

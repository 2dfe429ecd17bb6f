import { expect, it } from 'vitest'
import { EVENT, LEGACY_EVENT, RSVP } from '../../src/domain/records/nsids.ts'
import { sharedIndex } from '../testing/index-under-test.ts'
import { anEvent } from '../testing/records.ts'

const shared = sharedIndex()
const going = (subject, fields = {}) => ({ subject, status: `${RSVP}#going`, ...fields })

it('gives several events with their guests as the single methods do, and of ended ones only the times', async () => {
  const { sandbox, index } = shared
  const [host, guest] = [await sandbox.createAccount(), await sandbox.createAccount()]
  const [startsAt, endsAt] = ['2020-03-11T20:00:00.000Z', '2020-03-11T22:00:00.000Z']
  const past = await host.put(EVENT, anEvent('Past', { startsAt, endsAt }))
  const unlisted = await host.put(EVENT, anEvent('Unlisted', { preferences: { showInDiscovery: false } }))
  const empty = await host.put(EVENT, anEvent('Empty'))
  const missing = { ...empty, uri: `at://${host.did}/${EVENT}/missing` }
  for (const { uri, cid } of [past, missing, unlisted]) await guest.put(RSVP, going({ uri, cid }))
  await expect.poll(() => index.event(unlisted.uri)).toMatchObject({ rsvpCounts: { going: 1 } })
  await index.idle()

  const uri = [past.uri, unlisted.uri, unlisted.uri.replace(EVENT, LEGACY_EVENT), empty.uri, missing.uri]
  const { events, ended, guestLists } = await index.ask('getEvents', { uri, since: '2021-01-01', rsvps: true })
  expect(new Set(events)).toEqual(new Set([await index.event(unlisted.uri), await index.event(empty.uri)]))
  expect(ended).toEqual([{ uri: past.uri, startsAt: Date.parse(startsAt), endsAt: Date.parse(endsAt) }])
  const lists = [unlisted, empty, missing].map(async ({ uri: eventUri }) => ({
    eventUri,
    rsvps: await index.all('getEventRSVPs', { eventUri }),
  }))
  expect(guestLists).toEqual(await Promise.all(lists))
  expect(await index.ask('getEvents', { uri: past.uri })).toEqual({
    events: [await index.event(past.uri)],
    ended: [],
    guestLists: [],
  })
})

it('leaves out a guest list that is too long or too heavy to come whole', async () => {
  const { sandbox, index } = shared
  const [host, guest] = [await sandbox.createAccount(), await sandbox.createAccount()]
  const [heavy, crowded] = [await host.put(EVENT, anEvent('Heavy')), await host.put(EVENT, anEvent('Crowded'))]
  for (const account of [host, guest]) await account.put(RSVP, going(heavy, { note: 'x'.repeat(60_000) }))
  await expect.poll(() => index.event(heavy.uri)).toMatchObject({ rsvpCounts: { going: 2 } })
  const listed = async () =>
    (await index.ask('getEvents', { uri: [heavy.uri, crowded.uri], rsvps: true })).guestLists.map(
      ({ eventUri }) => eventUri,
    )
  const addGuests = (from, count) =>
    index.sql(
      `INSERT INTO answers (event_uri, did, record_uri, status) SELECT ?, 'did:web:' || (key + ?), '', 'going' FROM json_each(?)`,
      crowded.uri,
      from,
      JSON.stringify(Array(count).fill(0)),
    )
  await addGuests(0, 100)
  expect(await listed()).toEqual([crowded.uri])
  await addGuests(100, 1)
  expect(await listed()).toEqual([])
})

it.each([
  [{}, 'Parameter "uri" is required'],
  [{ uri: `at://alice.test/${EVENT}/a` }, 'with a DID'],
  [{ uri: `at://did:web:a.test/${RSVP}/a` }, 'AT URI of an event'],
  [{ uri: Array(51).fill(`at://did:web:a.test/${EVENT}/a`) }, 'Parameter "uri" is not valid'],
  [{ uri: `at://did:web:a.test/${EVENT}/a`, since: 'soon' }, 'Parameter "since"'],
])('refuses bad input, and names it (%#)', async (params, cause) => {
  const response = await shared.index.request('getEvents', params)
  expect([response.status, (await response.json()).message]).toEqual([400, expect.stringContaining(cause)])
})

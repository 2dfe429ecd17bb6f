import { describe, expect, it } from 'vitest'
import { query } from '../../src/atproto/xrpc.ts'
import { fromColumns } from '../../src/domain/event/card-columns.ts'
import { EVENT, PROFILE, RSVP } from '../../src/domain/records/nsids.ts'
import { FeedReader } from '../testing/feed-reader.ts'
import { startIndex, sharedSandbox } from '../testing/index-under-test.ts'
import { addressed, anEvent, anRsvp, inDays, manyEvents, tagged, UNLISTED } from '../testing/records.ts'

const sandbox = sharedSandbox()

/** An empty index that hears only of one new account's writes, each before the write returns. */
async function setUp() {
  const index = await startIndex(sandbox, { JETSTREAM_URLS: '', RELAY_URL: '' })
  const host = await sandbox.createAccount()
  const put = async (record, rkey?, collection = EVENT) => {
    const written = await host.put(collection, record, rkey)
    await index.notify(written.uri)
    await index.idle()
    return written
  }
  const remove = async ({ rkey, uri }) => {
    await host.delete(EVENT, rkey)
    await index.notify(uri)
  }
  return { index, host, put, remove, device: new FeedReader(index) }
}

const namesOn = (device) => [...device.cards.values()].map(({ name }): string => name).toSorted()

it('a day with no zone is listed until it has ended in the last zone, and one with a zone until it has there', async () => {
  const { index, put } = await setUp()
  const day = { startsAt: '2099-01-10T00:00:00Z', endsAt: '2099-01-11T00:00:00Z', allDay: true }
  await put(anEvent('Anywhere', { ...day, timezone: 'UTC' }))
  await put(anEvent('London', { ...day, timezone: 'Europe/London' }))
  const namesAt = async (start) => (await index.ask('listEvents', { start })).events.map(({ value }) => value.name)
  expect([await namesAt('2099-01-10T23:59:00-10:00'), await namesAt('2099-01-11T12:00:00Z')]).toEqual([
    ['Anywhere'],
    [],
  ])
})

describe('getPeopleRSVPs', () => {
  it('pages through answers to listed events that have not ended, and no others', async () => {
    const { index, host, put } = await setUp()
    const coming = [await put(anEvent('One'), 'a'), await put(anEvent('Two'), 'b')]
    const others = [await put(anEvent('Past', { startsAt: inDays(-2) })), await put(anEvent('Unlisted', UNLISTED))]
    for (const event of [...coming, ...others]) await put(anRsvp(event), undefined, RSVP)
    const page = (cursor?) =>
      query({ origin: index.url, fetch }, 'community.calendar.getPeopleRSVPs', {
        did: [host.did, 'did:web:example.org'],
        limit: 1,
        cursor,
      })
    const first = await page()
    expect([first, await page(first.cursor)]).toEqual([
      {
        rsvps: [
          expect.objectContaining({
            value: expect.objectContaining({ subject: { uri: coming[0].uri, cid: coming[0].cid } }),
          }),
        ],
        cursor: expect.any(String),
      },
      {
        rsvps: [
          expect.objectContaining({
            value: expect.objectContaining({ subject: { uri: coming[1].uri, cid: coming[1].cid } }),
          }),
        ],
      },
    ])
  })
})

describe('getChanges', () => {
  it('starts with a card for every listed event that has not ended, and nothing else', async () => {
    const { host, put, remove, device } = await setUp()
    const fields = {
      startsAt: '2099-05-01T18:00:00Z',
      ...addressed({ locality: 'Québec', country: 'CA' }),
      ...tagged('#Folk'),
    }
    const event = await put(anEvent('Veillée', { ...fields, description: 'Long text' }), 'a')
    await put(anRsvp(event), undefined, RSVP)
    const undated = await put({ name: 'Some day' }, 'b')
    await put(anEvent('Past', { startsAt: inDays(-2) }))
    await put(anEvent('Just ended', { startsAt: inDays(-1), endsAt: inDays(-0.01) }))
    await put(anEvent('Unlisted', UNLISTED))
    await remove(await put(anEvent('Deleted')))

    expect(await device.turn()).toEqual({
      reset: true,
      cards: [
        {
          uri: event.uri,
          cid: event.cid,
          rev: expect.any(String),
          name: 'Veillée',
          startsAt: 4081341600000,
          place: 'Québec',
          lat: 46.812,
          lon: -71.215,
          approximate: true,
          tags: ['folk'],
          townNames: 'quebec city ville de quebec',
          going: 1,
        },
        { uri: undated.uri, cid: undated.cid, rev: expect.any(String), name: 'Some day' },
      ],
      removed: [],
      people: [{ did: host.did, handle: host.handle }],
      cursor: expect.any(String),
      more: false,
    })
  })

  it('can describe each host once in a first reading, and again with any later change', async () => {
    const { index, host, put } = await setUp()
    const events = [await put(anEvent('One'), 'a'), await put(anEvent('Two'), 'b')]
    const ask = (cursor?) => index.ask('getChanges', { cursor, limit: 1, columns: true, hostsOnce: true })
    const described = [{ did: host.did, handle: host.handle }]

    const first = await ask()
    const second = await ask(first.cursor)
    expect([first.people, second.people]).toEqual([described, [{ did: host.did }]])
    const cards = [first, second].flatMap(({ columns }) => fromColumns(columns, [host.did]))
    expect(cards.map(({ uri }): string => uri).toSorted()).toEqual(events.map(({ uri }) => uri))
    expect(await index.ask('getChanges', { cursor: first.cursor, columns: true })).toMatchObject({
      people: described,
      columns: { uri: [cards[1].uri] },
    })

    await put(anEvent('Renamed'), 'b')
    expect((await ask(second.cursor)).people).toEqual(described)
  })

  it('then gives only differences', async () => {
    const { index, host, put, remove, device } = await setUp()
    const [edited, answered, deleted, unlisted, moved, untouched] = [
      await put(anEvent('Edited')),
      await put(anEvent('Answered')),
      await put(anEvent('Deleted')),
      await put(anEvent('Unlisted')),
      await put(anEvent('Moved')),
      await put(anEvent('Untouched')),
    ]
    await device.catchUp()
    const { cursor } = device
    expect(await device.turn()).toEqual({ cards: [], removed: [], people: [], cursor, more: false })

    await put(anEvent('Edited twice'), edited.rkey)
    await put(anRsvp(answered, 'interested'), undefined, RSVP)
    await remove(deleted)
    await put(anEvent('Unlisted', UNLISTED), unlisted.rkey)
    await put(anEvent('Moved to the past', { startsAt: inDays(-9) }), moved.rkey)
    await index.notify(untouched.uri)
    expect(await device.turn()).toMatchObject({
      cards: [{ name: 'Edited twice' }, { name: 'Answered', interested: 1 }, { name: 'Moved to the past' }],
      removed: [deleted.uri, unlisted.uri],
    })

    await host.put(PROFILE, { displayName: 'New name' }, 'self')
    await index.sql('UPDATE accounts SET due_at = 0')
    await index.idle()
    expect(await device.turn()).toMatchObject({ cards: { length: 3 }, people: [{ displayName: 'New name' }] })
  })

  it('never mentions an event that was never listed', async () => {
    const { put, remove, device } = await setUp()
    await device.catchUp()
    const secret = await put(anEvent('Secret', UNLISTED))
    await put(anRsvp(secret), undefined, RSVP)
    await put(anEvent('Still secret', UNLISTED), secret.rkey)
    await remove(secret)
    expect(await device.turn()).toMatchObject({ cards: [], removed: [], people: [] })
  })

  it('serves full pages from the edge cache, and a device still ends up right', async () => {
    const { index, host, put, remove, device } = await setUp()
    await host.createMany(manyEvents(5))
    await put(anEvent('Gathering 5'))
    const first = await index.request('getChanges', { limit: 2 })
    expect(first.headers.get('cache-control')).toBe('public, max-age=0, s-maxage=300')
    const [doomed, renamed] = (await first.json()).cards.map((card) => ({ ...card, rkey: card.uri.split('/').at(-1) }))
    const cost = async () => (await index.request('getChanges', { limit: 2 })).headers.get('server-timing')
    await expect.poll(cost).toContain('"0 rows read"')

    await remove(doomed)
    await put(anEvent('Renamed'), renamed.rkey)
    expect((await device.turn(2)).cards.map(({ name }) => name)).toEqual([doomed.name, renamed.name])
    await device.catchUp(2)
    expect(namesOn(device)).toEqual((await index.names('listEvents')).toSorted())
    const last = await index.request('getChanges', { limit: 2, cursor: device.cursor })
    expect(last.headers.get('cache-control')).toBe('no-cache')
  })

  it('starts a device again only if it missed a removal that has since been forgotten', async () => {
    const { index, put, remove, device: absent } = await setUp()
    const regular = new FeedReader(index)
    await put(anEvent('Kept'))
    const deleted = await put(anEvent('Deleted'))
    await absent.catchUp()
    await remove(deleted)
    await regular.catchUp()
    await index.sql('UPDATE feed SET changed_at = 0')
    await index.restart()
    await expect.poll(() => index.sql('SELECT count(*) AS n FROM feed')).toEqual([{ n: 1 }])

    expect([(await absent.turn()).reset, (await regular.turn()).reset]).toEqual([true, undefined])
    expect([namesOn(absent), namesOn(regular)]).toEqual([['Kept'], ['Kept']])
  })

  it('says nothing when an event is archived, and queries of the past still find it', async () => {
    const { index, put, device } = await setUp()
    await put(anEvent('Bygone', { startsAt: inDays(-2), ...addressed({ locality: 'Québec', country: 'CA' }) }))
    // As if it had been indexed before it ended.
    await index.sql('UPDATE events SET archived = 0')
    await device.catchUp()
    await index.restart()
    await expect.poll(() => index.sql('SELECT archived FROM events')).toEqual([{ archived: 1 }])

    expect(await device.turn()).toMatchObject({ cards: [], removed: [] })
    const start = inDays(-3)
    expect(await index.names('searchEvents', { q: 'bygone', start })).toEqual(['Bygone'])
    expect(await index.names('getNearbyEvents', { lat: 46.8, lon: -71.2, start })).toEqual(['Bygone'])
  })
})

import { describe, expect, it } from 'vitest'
import { ADDRESS, GEO } from '../../src/domain/place/place.ts'
import { EVENT } from '../../src/domain/records/nsids.ts'
import { startIndex, sharedIndex } from '../testing/index-under-test.ts'
import { addressed, anEvent, at, inDays, UNLISTED } from '../testing/records.ts'
import { standIn } from '../testing/stand-in.ts'

const shared = sharedIndex()
const H3 = 'community.lexicon.location.hthree'
const MONTREAL = { latitude: '45.509', longitude: '-73.588', approximate: true }
const positionAt = (index, uri) => async () => (await index.event(uri))?.position

describe('with no geocoder', () => {
  it.each([
    ['its own point', at(45.52, -73.6), { latitude: '45.52', longitude: '-73.6' }],
    ['its town', addressed({ locality: 'Montreal', country: 'Canada' }), MONTREAL],
    [
      'a coarse cell',
      { locations: [{ $type: H3, value: '872baa441ffffff' }] },
      { latitude: '45.50405', longitude: '-73.59109', approximate: true },
    ],
    [
      'a fine cell',
      { locations: [{ $type: H3, value: '8a2baa441007fff' }] },
      { latitude: '45.50405', longitude: '-73.59109' },
    ],
    ['nothing, for an unknown town', addressed({ locality: 'Nowhereville', country: 'CA' }), undefined],
  ])('an event is placed by %s', async (_, fields, position) => {
    const { uri } = await (await shared.sandbox.createAccount()).put(EVENT, anEvent('Placed', fields))
    await shared.index.notify(uri)
    expect((await shared.index.event(uri)).position).toEqual(position)
  })
})

it('reads places that an event refers to, again when it is edited, and only if they are places', async () => {
  const [host, venue] = [await shared.sandbox.createAccount(), await shared.sandbox.createAccount()]
  const address = await venue.put(ADDRESS, { name: 'Salle Alma', locality: 'Montréal', country: 'CA' })
  const point = await host.put(GEO, { latitude: '45.53', longitude: '-73.61' })
  const other = await venue.put('com.example.note', { text: 'Not a place' })
  const locations = [{ $type: 'com.atproto.repo.strongRef', uri: address.uri, cid: address.cid }, point.uri, other.uri]
  const event = await host.put(EVENT, anEvent('Referring', { locations }))

  await expect
    .poll(async () => (await shared.index.event(event.uri))?.places)
    .toEqual({
      [address.uri]: { $type: ADDRESS, name: 'Salle Alma', locality: 'Montréal', country: 'CA' },
      [point.uri]: { $type: GEO, latitude: '45.53', longitude: '-73.61' },
    })
  expect(await shared.index.names('searchEvents', { q: 'alma', lat: 45.53, lon: -73.61, radius: 1 })).toEqual([
    'Referring',
  ])

  await host.delete(GEO, point.rkey)
  await host.put(EVENT, anEvent('Edited', { locations }), event.rkey)
  await expect.poll(positionAt(shared.index, event.uri)).toEqual(MONTREAL)
})

describe('with a geocoder', () => {
  const found = () => Response.json({ features: [{ geometry: { type: 'Point', coordinates: [-73.6001, 45.5302] } }] })
  const FOUND = { latitude: '45.5302', longitude: '-73.6001', approximate: true }
  const street = (number) => addressed({ street: `${number} rue Beaubien`, locality: 'Montréal', country: 'CA' })

  async function startWith(geocoder, interval) {
    const index = await startIndex(shared.sandbox, {
      JETSTREAM_URLS: '',
      RELAY_URL: '',
      GEOCODER_URL: `${geocoder.url}/search?format=geojson`,
      GEOCODER_INTERVAL_SECONDS: interval,
    })
    const host = await shared.sandbox.createAccount()
    const publish = async (fields) => {
      const { uri } = await host.put(EVENT, anEvent('Addressed', fields))
      await index.notify(uri)
      return uri
    }
    return { index, publish }
  }

  it('asks once for each address, at its pace, and not for unlisted or past events', async () => {
    const times = []
    const geocoder = await standIn(() => {
      times.push(Date.now())
      return found()
    })
    const { index, publish } = await startWith(geocoder, '0.5')
    await publish({ ...street(1), ...UNLISTED })
    await publish({ ...street(2), startsAt: inDays(-5) })
    await publish(addressed({ name: 'My place' }))
    for (const uri of [await publish(street(3)), await publish(street(3)), await publish(street(4))]) {
      await expect.poll(positionAt(index, uri)).toEqual(FOUND)
    }
    expect((await index.event(await publish(street(3)))).position).toEqual(FOUND)

    expect(geocoder.requests.map(({ searchParams }) => Object.fromEntries(searchParams))).toEqual([
      { format: 'geojson', limit: '1', q: '3 rue Beaubien, Montréal, CA' },
      { format: 'geojson', limit: '1', q: '4 rue Beaubien, Montréal, CA' },
    ])
    expect(times[1] - times[0]).toBeGreaterThanOrEqual(500)
  })

  it('uses the town while it is down or finds nothing', async () => {
    let isDown = true
    const geocoder = await standIn(({ searchParams }) => {
      if (isDown) return new Response(null, { status: 503 })
      return searchParams.get('q').startsWith('5 ') ? found() : Response.json({ features: [] })
    })
    const { index, publish } = await startWith(geocoder, '0.1')
    const [known, unknown] = [await publish(street(5)), await publish(street(6))]
    await expect.poll(() => geocoder.requests.length).toBeGreaterThan(0)
    expect((await index.event(known)).position).toEqual(MONTREAL)

    isDown = false
    await expect.poll(() => index.health()).toMatchObject({ waiting: { addresses: 0, changes: 0 } })
    expect([(await index.event(known)).position, (await index.event(unknown)).position]).toEqual([FOUND, MONTREAL])
  })
})

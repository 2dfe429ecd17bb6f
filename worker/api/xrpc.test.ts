import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { calendar } from '../../src/domain/generated/community.ts'
import { EVENT, PROFILE, RSVP } from '../../src/domain/records/nsids.ts'
import { startIndex, sharedIndex } from '../testing/index-under-test.ts'
import { anEvent, anRsvp, at, inDays, tagged, UNLISTED } from '../testing/records.ts'

let host, guest, concert, secret
const shared = sharedIndex(async (sandbox) => {
  host = await sandbox.createAccount('maison.test')
  guest = await sandbox.createAccount('gaston.test')
  await host.put(PROFILE, { displayName: 'The host' }, 'self')
  const common = { ...at(45.5, -73.6), ...tagged('music') }
  concert = await host.put(EVENT, anEvent('Concert', { ...common, description: '<p>With <a href="/x">Björk</a></p>' }))
  secret = await host.put(EVENT, anEvent('Concert in secret', { ...common, ...UNLISTED }))
  await host.put(EVENT, anEvent('Last year', { startsAt: inDays(-365) }))
  for (const event of [concert, secret, { uri: `at://${host.did}/${EVENT}/unknown` }])
    await guest.put(RSVP, anRsvp(event))
  await host.put(RSVP, anRsvp(concert, 'interested'))
})

const lexicons = new Map(Object.entries(calendar))

const everyQuery = () => ({
  listEvents: { tag: '#Music' },
  searchEvents: { q: 'concert' },
  getNearbyEvents: { lat: 45.5, lon: -73.6 },
  getEvent: { uri: concert.uri, hydration: 'complete' },
  getCreatorEvents: { did: host.did, includePast: true },
  getEventRSVPs: { eventUri: concert.uri },
  getUserRSVPs: { did: guest.did },
  getRecommendations: { lat: 45.5, lon: -73.6 },
  getChanges: {},
})

describe('every query', () => {
  it('answers as its lexicon says, with the listed event and no trace of the unlisted one', async () => {
    for (const [method, params] of Object.entries(everyQuery())) {
      const answer = await shared.index.ask(method, params)
      lexicons.get(method).$output.schema.check(answer)
      expect(JSON.stringify(answer), method).toContain(concert.rkey)
      expect(JSON.stringify(answer), method).not.toContain(secret.rkey)
    }
  })

  it('is open to any origin, and answers 304 to its own ETag', async () => {
    for (const [method, params] of Object.entries(everyQuery())) {
      const { headers } = await shared.index.request(method, params, { headers: { origin: 'https://other.example' } })
      const again = await shared.index.request(method, params, { headers: { 'if-none-match': headers.get('etag') } })
      const origins = [headers, again.headers].map((all) => all.get('access-control-allow-origin'))
      expect([again.status, ...origins], method).toEqual([304, '*', '*'])
    }
  })

  it('passes a preflight with a token', async () => {
    const headers = {
      origin: 'https://other.example',
      'access-control-request-method': 'GET',
      'access-control-request-headers': 'authorization',
    }
    const response = await shared.index.request('getRecommendations', {}, { method: 'OPTIONS', headers })
    expect([response.status, response.headers.get('access-control-allow-headers')]).toEqual([204, 'authorization'])
  })

  it('can be cached at the edge for as long as the operator says', async () => {
    const index = await startIndex(shared.sandbox, { EDGE_CACHE_SECONDS: '30' })
    const headersOf = async (method) => (await index.request(method)).headers
    expect((await headersOf('listEvents')).get('cache-control')).toBe('public, max-age=0, s-maxage=30')
    await expect.poll(async () => (await headersOf('listEvents')).get('server-timing')).toContain('"0 rows read"')
    expect((await headersOf('getEvent')).get('cache-control')).toBe('no-store')
  })
})

it('answers the same through the sessions that read replicas need', async () => {
  const index = await startIndex(shared.sandbox, { READ_REPLICAS: 'true' })
  expect(await index.names('listEvents')).toEqual(await shared.index.names('listEvents'))
})

describe('an unlisted event', () => {
  it('answers getEvent and getEventRSVPs', async () => {
    expect(await shared.index.event(secret.uri)).toMatchObject({ uri: secret.uri, rsvpCounts: { going: 1 } })
    expect(await shared.index.all('getEventRSVPs', { eventUri: secret.uri })).toMatchObject([{ did: guest.did }])
  })

  it('might be any that the index lacks, so getUserRSVPs leaves those out too', async () => {
    const rsvps = await shared.index.all('getUserRSVPs', { did: guest.did, limit: 1 })
    expect(rsvps.map(({ value }) => value.subject.uri)).toEqual([concert.uri])
  })
})

it('hydrates an event to the level asked for, by DID or handle', async () => {
  const uri = `at://maison.test/${EVENT}/${concert.rkey}`
  const [minimal, standard, complete] = await Promise.all(
    ['minimal', undefined, 'complete'].map(
      async (hydration) => (await shared.index.ask('getEvent', { uri, hydration })).event,
    ),
  )
  expect([minimal.creator, minimal.position]).toEqual([{ did: host.did }, undefined])
  expect([standard.creator, standard.rsvps]).toEqual([
    { did: host.did, handle: 'maison.test', displayName: 'The host' },
    undefined,
  ])
  expect(complete.rsvps.map(({ person }) => person.handle).toSorted()).toEqual(['gaston.test', 'maison.test'])
})

it('pages and filters answers, and includes the past only when asked', async () => {
  const { index } = shared
  expect(await index.all('getEventRSVPs', { eventUri: concert.uri, limit: 1 })).toHaveLength(2)
  expect(await index.all('getEventRSVPs', { eventUri: concert.uri, status: 'interested' })).toMatchObject([
    { did: host.did },
  ])
  expect(await index.all('getUserRSVPs', { did: guest.did, status: 'notgoing' })).toEqual([])
  expect(await index.names('getCreatorEvents', { did: host.did })).toEqual(['Concert'])
  expect(await index.names('getCreatorEvents', { did: host.did, includePast: true, limit: 1 })).toEqual([
    'Last year',
    'Concert',
  ])
})

describe('search', () => {
  it.each([
    ['"concert', ['Concert']],
    ['(concert) * ^bjork:', ['Concert']],
    ['concert OR nothing', []],
    ['NEAR(concert bjork)', []],
    ['era:current', []],
    ['href', []],
    ["'; DROP TABLE events; --", []],
    ['🎉', []],
  ])('takes %s as plain words', async (q, names) => {
    expect(await shared.index.names('searchEvents', { q })).toEqual(names)
  })

  it('takes any text', async () => {
    const syntax = fc.constantFrom(
      '"',
      '*',
      '(',
      ')',
      ':',
      '{',
      '-',
      '+',
      '^',
      ' AND ',
      ' NOT ',
      '\u0000',
      '\\',
      '%',
      '東',
      '\u0301',
    )
    const text = fc.string({
      unit: fc.oneof(syntax, fc.string({ unit: 'binary', maxLength: 3 })),
      minLength: 1,
      maxLength: 200,
      size: 'medium',
    })
    const isAnswered = async (q) => (await shared.index.request('searchEvents', { q: `${q} ` })).status === 200
    await fc.assert(fc.asyncProperty(text, isAnswered), { seed: 3, numRuns: 150 })
  })
})

describe('a bad request', () => {
  const SOME_EVENT = `at://did:plc:${'a'.repeat(24)}/${EVENT}/1`

  it.each([
    ['listEvents?limit=0', 'limit'],
    ['listEvents?limit=101', 'limit'],
    ['listEvents?limit=ten', 'limit'],
    ['listEvents?limit=1&limit=2', 'limit'],
    ['listEvents?cursor=%25%25', 'cursor'],
    [`listEvents?cursor=${btoa('["nearby",1,2,3]')}`, 'cursor'],
    [`listEvents?cursor=${btoa('["list","1",22]')}`, 'cursor'],
    ['listEvents?start=tomorrow', 'start'],
    ['listEvents?end=2027-02-30', 'end'],
    ['listEvents?start=2027-02-02&end=2027-02-01', 'end'],
    ['listEvents?creator=maison.test', 'creator'],
    ['listEvents?mode=online', 'mode'],
    ['listEvents?status=going', 'status'],
    ['listEvents?tag=%23', 'tag'],
    ['searchEvents', 'q'],
    ['searchEvents?q=a&lat=1', 'lon'],
    ['searchEvents?q=a&timezone=Mars', 'timezone'],
    ['getNearbyEvents', 'lat'],
    ['getNearbyEvents?lat=91&lon=0', 'lat'],
    ['getNearbyEvents?lat=0&lon=0x10', 'lon'],
    ['getNearbyEvents?lat=0&lon=0&radius=2.5', 'radius'],
    ['getNearbyEvents?bbox=1,2,3', 'bbox'],
    ['getNearbyEvents?bbox=1,5,3,4', 'bbox'],
    ['getNearbyEvents?bbox=1,,3,4', 'bbox'],
    ['getEvent', 'uri'],
    [`getEvent?uri=${SOME_EVENT.replace(EVENT, RSVP)}`, 'uri'],
    [`getEvent?uri=${SOME_EVENT}&hydration=all`, 'hydration'],
    ['getCreatorEvents?did=did:plc:a&includePast=yes', 'includePast'],
    ['getEventRSVPs?eventUri=nope', 'eventUri'],
    ['getUserRSVPs', 'did'],
    ['getChanges?cursor=0', 'cursor'],
    ['getRecommendations?lon=1', 'lat'],
  ])('%s gets a 400 that names "%s"', async (request, name) => {
    const response = await shared.index.fetch(`/xrpc/community.calendar.${request}`)
    expect([response.status, await response.json()]).toEqual([
      400,
      { error: 'InvalidRequest', message: expect.stringContaining(`Parameter "${name}" `) },
    ])
  })

  it.each([
    ['GET', `/xrpc/community.calendar.getEvent?uri=${SOME_EVENT}`, 404, 'NotFound'],
    ['POST', '/xrpc/community.calendar.listEvents', 405, 'InvalidRequest'],
    ['GET', '/xrpc/community.calendar.notifyOfUpdate', 405, 'InvalidRequest'],
    ['POST', '/xrpc/community.calendar.notifyOfUpdate', 400, 'InvalidRequest'],
    ['GET', '/xrpc/community.calendar.nothing', 501, 'MethodNotImplemented'],
    ['GET', '/api/nothing', 404, 'NotFound'],
  ])('%s %s gets a %i that any origin can read', async (method, path, status, error) => {
    const response = await shared.index.fetch(path, { method })
    expect([
      response.status,
      (await response.json()).error,
      response.headers.get('access-control-allow-origin'),
    ]).toEqual([status, error, '*'])
  })
})

it('refuses a body that is nested 8,000 deep, and says why', async () => {
  const body = `{"uri":${'['.repeat(8000)}${']'.repeat(8000)}}`
  const response = await shared.index.fetch('/xrpc/community.calendar.notifyOfUpdate', { method: 'POST', body })
  expect([response.status, (await response.json()).message]).toEqual([400, expect.stringContaining('nested')])
})

it('resolves handles as a PDS does', async () => {
  const resolve = async (handle) =>
    (await shared.index.fetch(`/xrpc/com.atproto.identity.resolveHandle?handle=${handle}`)).json()
  expect(await resolve('Maison.Test')).toEqual({ did: host.did })
  expect(await resolve('nobody.test')).toEqual({ error: 'InvalidRequest', message: 'Unable to resolve handle' })
  expect((await resolve('a/b')).message).toContain('Parameter "handle"')
})

it('describes every method in lexicons/ as OpenAPI', async () => {
  const text = await (await shared.index.fetch('/api/docs')).text()
  const { openapi, paths, components } = JSON.parse(text)
  const methods = [...lexicons.values()].flatMap((lexicon) => ('$lxm' in lexicon ? `/xrpc/${lexicon.$lxm}` : []))
  expect(openapi).toBe('3.1.0')
  expect(Object.keys(paths).toSorted()).toEqual(methods.toSorted())
  expect(paths['/xrpc/community.calendar.getUserRSVPs'].get.parameters.slice(0, 3)).toMatchObject([
    { name: 'did', in: 'query', required: true, schema: { type: 'string', format: 'did' } },
    { name: 'status', required: false, schema: { enum: ['going', 'interested', 'notgoing'] } },
    { name: 'limit', schema: { type: 'integer', minimum: 1, maximum: 100, default: 25 } },
  ])
  for (const [, name] of text.matchAll(/"#\/components\/schemas\/(\w+)"/g))
    expect(components.schemas).toHaveProperty(name)
})

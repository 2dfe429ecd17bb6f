import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { EVENT, LEGACY_EVENT, LEGACY_RSVP, PROFILE, RSVP } from '../../src/domain/records/nsids.ts'
import { startIndex, sharedIndex } from '../testing/index-under-test.ts'
import { commitFrame, jetstreamStandIn } from '../testing/jetstream-stand-in.ts'
import { anEvent, anRsvp, inDays, tagged } from '../testing/records.ts'

const shared = sharedIndex()
const eventAt = (uri) => () => shared.index.event(uri)
const countsAt = (uri) => async () => (await shared.index.event(uri))?.rsvpCounts

/** An account that the index has read in full, so that only the stream can tell it more. */
async function knownHost() {
  const host = await shared.sandbox.createAccount()
  const event = await host.put(EVENT, anEvent('Picnic'))
  await expect.poll(eventAt(event.uri)).toMatchObject({ creator: { handle: host.handle } })
  await shared.index.idle()
  return { host, event }
}

describe('records', () => {
  it('are created, updated and deleted', async () => {
    const { host } = await knownHost()
    const record = anEvent('Quilting', { theme: { name: 'blobs' } })
    const { uri, cid, rkey } = await host.put(EVENT, record)
    const { rev } = (await host.agent.com.atproto.sync.getLatestCommit({ did: host.did })).data
    await expect.poll(eventAt(uri)).toEqual({
      uri,
      cid,
      rev,
      value: { $type: EVENT, ...record },
      creator: { did: host.did, handle: host.handle },
      rsvpCounts: { going: 0, interested: 0, notgoing: 0 },
      indexedAt: expect.stringMatching(/^\d{4}-.+Z$/),
    })

    await host.put(EVENT, anEvent('Weaving', tagged('looms')), rkey)
    await expect.poll(() => shared.index.names('listEvents', { tag: 'looms' })).toEqual(['Weaving'])
    expect(await shared.index.names('searchEvents', { q: 'quilting' })).toEqual([])

    await host.delete(EVENT, rkey)
    await expect.poll(() => shared.index.ask('getEvent', { uri })).toMatchObject({ error: 'NotFound' })
    await shared.index.idle()
    expect(await shared.index.sql(`SELECT * FROM listings WHERE facet = 'tag:looms'`)).toEqual([])
    expect(await shared.index.sql(`SELECT rowid FROM search WHERE search MATCH 'c0weaving'`)).toEqual([])
  })

  it('show a migrated event once, with the answers to both copies', async () => {
    const [host, early, late] = await Promise.all([1, 2, 3].map(() => shared.sandbox.createAccount()))
    const legacy = await host.put(LEGACY_EVENT, anEvent('Old copy'))
    await early.put(LEGACY_RSVP, { subject: { uri: legacy.uri, cid: legacy.cid }, status: `${LEGACY_RSVP}#going` })
    await expect.poll(eventAt(legacy.uri)).toMatchObject({ uri: legacy.uri, rsvpCounts: { going: 1 } })

    const current = await host.put(EVENT, anEvent('New copy'), legacy.rkey)
    await late.put(RSVP, anRsvp(current))
    await expect.poll(eventAt(legacy.uri)).toMatchObject({ uri: current.uri, rsvpCounts: { going: 2 } })
    expect(await shared.index.names('getCreatorEvents', { did: host.did })).toEqual(['New copy'])

    await host.delete(EVENT, legacy.rkey)
    await expect.poll(eventAt(current.uri)).toMatchObject({ uri: legacy.uri, rsvpCounts: { going: 2 } })
  })

  it('count people, each by their latest answer', async () => {
    const { host: guest, event } = await knownHost()
    await guest.put(RSVP, anRsvp(event, 'going', { createdAt: inDays(-3) }))
    await guest.put(RSVP, anRsvp(event, 'going'))
    const latest = await guest.put(RSVP, anRsvp(event, 'notgoing', { createdAt: inDays(-1) }), '0-sorts-first')
    await expect.poll(countsAt(event.uri)).toEqual({ going: 0, interested: 0, notgoing: 1 })
    expect(await shared.index.all('getEventRSVPs', { eventUri: event.uri })).toMatchObject([
      { uri: latest.uri, did: guest.did, status: 'notgoing', person: { handle: guest.handle } },
    ])

    await guest.delete(RSVP, latest.rkey)
    await expect.poll(countsAt(event.uri)).toEqual({ going: 1, interested: 0, notgoing: 0 })
  })

  it('follow an RSVP that is pointed at another event, even one that comes later', async () => {
    const { host, event } = await knownHost()
    const { rkey } = await host.put(RSVP, anRsvp(event, 'interested'))
    await expect.poll(countsAt(event.uri)).toMatchObject({ interested: 1 })
    const uri = `at://${host.did}/${EVENT}/later`
    await host.put(RSVP, anRsvp({ uri }, 'interested'), rkey)
    await expect.poll(countsAt(event.uri)).toMatchObject({ interested: 0 })
    expect(await shared.index.all('getEventRSVPs', { eventUri: uri })).toHaveLength(1)

    await host.put(EVENT, anEvent('Later'), 'later')
    await expect.poll(countsAt(uri)).toMatchObject({ interested: 1 })
  })
})

describe('accounts', () => {
  it('show a new profile and a new handle', async () => {
    const { host, event } = await knownHost()
    await host.put(PROFILE, { displayName: 'Mère Thérèse' }, 'self')
    await expect.poll(eventAt(event.uri)).toMatchObject({ creator: { displayName: 'Mère Thérèse' } })
    await host.agent.com.atproto.identity.updateHandle({ handle: 'renamed.test' })
    await expect.poll(eventAt(event.uri)).toMatchObject({ creator: { handle: 'renamed.test' } })
  })

  it('show no handle that resolves to someone else', async () => {
    const { host, event } = await knownHost()
    const { plcClient, plcRotationKey, sequencer } = shared.sandbox.pds.context
    await plcClient.updateHandle(host.did, plcRotationKey, (await shared.sandbox.createAccount()).handle)
    await sequencer.sequenceIdentity(host.did)
    await expect.poll(async () => (await shared.index.event(event.uri)).creator).toEqual({ did: host.did })
  })

  it('are not kept for people with no calendar records', async () => {
    const stranger = await shared.sandbox.createAccount()
    await stranger.put(PROFILE, { displayName: 'Stranger' }, 'self')
    await knownHost()
    expect(await shared.index.sql('SELECT did FROM accounts WHERE did = ?', stranger.did)).toEqual([])
  })

  function asAdmin() {
    const { adminPassword } = JSON.parse(readFileSync(join(shared.sandbox.dataDir, 'pds/secrets.json'), 'utf8'))
    return { headers: { authorization: `Basic ${btoa(`admin:${adminPassword}`)}` } }
  }
  const takeDown = (applied) => (account) =>
    account.agent.com.atproto.admin.updateSubjectStatus(
      { subject: { $type: 'com.atproto.admin.defs#repoRef', did: account.did }, takedown: { applied } },
      asAdmin(),
    )

  it.each([
    [
      'deactivated',
      (account) => account.agent.com.atproto.server.deactivateAccount({}),
      (account) => account.agent.com.atproto.server.activateAccount(),
    ],
    ['taken down', takeDown(true), takeDown(false)],
  ])('are hidden while %s, with their answers, and come back', async (_, leave, comeBack) => {
    const [{ host, event }, other] = [await knownHost(), await knownHost()]
    await host.put(RSVP, anRsvp(other.event))
    await other.host.put(RSVP, anRsvp(event))
    await expect.poll(countsAt(other.event.uri)).toMatchObject({ going: 1 })

    await leave(host)
    await expect.poll(countsAt(other.event.uri)).toMatchObject({ going: 0 })
    expect(await shared.index.event(event.uri)).toBeUndefined()

    await comeBack(host)
    await expect.poll(countsAt(other.event.uri)).toMatchObject({ going: 1 })
    await expect.poll(eventAt(event.uri)).toMatchObject({ creator: { handle: host.handle }, rsvpCounts: { going: 1 } })
  })

  it('are erased when deleted', async () => {
    const { host, event } = await knownHost()
    await host.put(PROFILE, { displayName: 'Soon gone' }, 'self')
    await host.agent.com.atproto.admin.deleteAccount({ did: host.did }, asAdmin())
    await expect.poll(eventAt(event.uri)).toBeUndefined()
    await shared.index.idle()
    expect(await shared.index.sql('SELECT uri FROM records WHERE did = ?', host.did)).toEqual([])
    expect(await shared.index.sql('SELECT handle, profile FROM accounts WHERE did = ?', host.did)).toEqual([
      { handle: null, profile: null },
    ])
  })
})

it('counts and skips what it cannot use, and carries on', async () => {
  const host = await jetstreamStandIn()
  const index = await startIndex(shared.sandbox, { JETSTREAM_URLS: host.url, RELAY_URL: '' })
  await expect.poll(() => host.connections).toBe(1)
  const did = `did:plc:${'c'.repeat(24)}`
  const uriOf = (rkey) => `at://${did}/${EVENT}/${rkey}`
  host.send(commitFrame(did, EVENT, 'spoiled', anEvent('Fine at first')))
  await expect.poll(() => index.event(uriOf('spoiled'))).toBeDefined()

  const awkward = 'a\u0000b \ud800 "\'; DROP TABLE events; --'
  const deep = JSON.stringify(commitFrame(did, EVENT, 'deep', anEvent('Deep', { nest: 0 })))
  host.send(
    'not JSON',
    commitFrame(did, EVENT, 'bad key!', anEvent('Bad key')),
    commitFrame(did, EVENT, 'spoiled', { name: 42 }, { cid: 'bafyother' }),
    commitFrame(did, EVENT, 'huge', anEvent('Huge', { description: 'x'.repeat(200_000) })),
    deep.replace('"nest":0', `"nest":${'['.repeat(20_000)}${']'.repeat(20_000)}`),
    commitFrame(did, RSVP, 'no-subject', { status: 'going' }),
    commitFrame(did, RSVP, 'to-a-post', anRsvp({ uri: `at://${did}/app.bsky.feed.post/1` })),
    commitFrame(did, EVENT, 'awkward', {
      name: awkward,
      startsAt: '0000-01-01',
      endsAt: '9999-12-31',
      locations: [{ $type: 'community.lexicon.location.address', locality: awkward }, 7, null],
      ...tagged('a\u0000b', 'a\u0000c', '\ud800', '\ud801'),
    }),
    commitFrame(did, EVENT, 'good', anEvent('Good')),
  )

  await expect.poll(() => index.names('listEvents')).toEqual([awkward, 'Good'])
  expect(await index.health()).toMatchObject({
    skipped: { frames: 2, records: 5, reasons: { noName: 1, notAnAnswer: 2, tooLarge: 2 } },
  })
  expect(host.connections).toBe(1)
})

it('indexes every named event, whatever else is in it', async () => {
  const host = await jetstreamStandIn()
  const index = await startIndex(shared.sandbox, { JETSTREAM_URLS: host.url, RELAY_URL: '' })
  await expect.poll(() => host.connections).toBe(1)
  const junk = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.string({ unit: 'binary' }),
    fc.constantFrom('__proto__', 'constructor', 'a, b', '90', '8fffffffffffffff'),
  )
  const date = fc.oneof(
    junk,
    fc.date({ noInvalidDate: true }).map((value) => value.toISOString()),
  )
  const fieldsOf = (keys) => Object.fromEntries(keys.split(' ').map((key) => [key, junk]))
  const $type = fc.constantFrom('address', 'geo', 'fsq', 'hthree').map((kind) => `community.lexicon.location.${kind}`)
  const place = fc.record(
    { $type, ...fieldsOf('name street locality region country latitude longitude value uri') },
    { requiredKeys: ['$type'] },
  )
  const record = fc.record({
    ...fieldsOf('description timezone allDay mode status media uris preferences'),
    name: fc.string({ unit: 'binary' }).map((text) => `x${text}`),
    startsAt: date,
    endsAt: date,
    locations: fc.array(fc.oneof(place, junk), { maxLength: 3 }),
    additionalData: fc.record({ tags: fc.array(junk), externalSource: junk }),
  })
  const did = `did:plc:${'g'.repeat(24)}`
  host.send(...fc.sample(record, { seed: 5, numRuns: 500 }).map((value, i) => commitFrame(did, EVENT, `e${i}`, value)))
  await expect.poll(() => index.sql('SELECT count(*) AS n FROM events')).toEqual([{ n: 500 }])
})

describe('notifyOfUpdate', () => {
  it('shows a create, an edit, an answer and a delete at once, with no stream', async () => {
    const index = await startIndex(shared.sandbox, { JETSTREAM_URLS: '', RELAY_URL: '' })
    const host = await shared.sandbox.createAccount()
    const event = await host.put(EVENT, anEvent('First'))
    await index.notify(event.uri)
    expect(await index.names('listEvents')).toEqual(['First'])
    await index.idle()

    await host.put(EVENT, anEvent('Second'), event.rkey)
    await index.notify(event.uri)
    await index.notify((await host.put(RSVP, anRsvp(event))).uri)
    expect(await index.all('listEvents')).toMatchObject([{ value: { name: 'Second' }, rsvpCounts: { going: 1 } }])

    await host.delete(EVENT, event.rkey)
    await index.notify(event.uri)
    expect(await index.names('listEvents')).toEqual([])
  })

  it('keeps nothing for a record that does not exist', async () => {
    const { did } = await shared.sandbox.createAccount()
    expect((await shared.index.notify(`at://${did}/${EVENT}/nothing`)).status).toBe(200)
    expect(await shared.index.sql('SELECT did FROM accounts WHERE did = ?', did)).toEqual([])
  })

  it.each([
    [`at://did:plc:${'d'.repeat(24)}/${EVENT}/1`, 404, 'is not an active account'],
    [`at://did:plc:${'d'.repeat(24)}/app.bsky.feed.post/1`, 400, '"uri" must be the AT URI of an event, RSVP or proof'],
    ['https://example.com', 400, '"uri" is not valid'],
    [undefined, 400, '"uri" is required'],
    ['x'.repeat(20_000), 413, 'over 16384 bytes'],
  ])('refuses bad input %#', async (uri, status, message) => {
    const response = await shared.index.notify(uri)
    expect([response.status, (await response.json()).message]).toEqual([status, expect.stringContaining(message)])
  })
})

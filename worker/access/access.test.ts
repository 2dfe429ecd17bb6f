import { P256Keypair } from '@atproto/crypto'
import { describe, expect, it } from 'vitest'
import { signedToken } from '../../src/atproto/identity/testing/signed-token.ts'
import { EVENT, LEGACY_EVENT, RSVP } from '../../src/domain/records/nsids.ts'
import { picturePath } from '../../src/domain/records/pictures.ts'
import { FeedReader } from '../testing/feed-reader.ts'
import { startIndex, sharedIndex } from '../testing/index-under-test.ts'
import { anEvent, anRsvp, at, inDays, tagged } from '../testing/records.ts'

const shared = sharedIndex()
const RECOMMEND = 'community.calendar.getRecommendations'

const audienceOf = (index) => `did:web:localhost%3A${new URL(index.url).port}#muster_index`
const bearing = (token) => ({ headers: { authorization: `Bearer ${token}` } })

/** From the account's own PDS, as the app would get it. */
async function tokenFor(account, lxm = RECOMMEND, aud = audienceOf(shared.index)) {
  return (await account.agent.com.atproto.server.getServiceAuth({ aud, lxm })).data.token
}

async function outcomeOf(token) {
  const response = await shared.index.request('getRecommendations', {}, bearing(token))
  return [response.status, (await response.json()).error]
}

describe('service auth', () => {
  it('names the Worker by a did:web document', async () => {
    const { id, service } = await (await shared.index.fetch('/.well-known/did.json')).json()
    expect([id + service[0].id, service[0].serviceEndpoint]).toEqual([audienceOf(shared.index), shared.index.url])
  })

  it("accepts a PDS's token once, even when it is sent many times at once", async () => {
    const token = await tokenFor(await shared.sandbox.createAccount())
    const outcomes = await Promise.all([1, 2, 3, 4].map(() => outcomeOf(token)))
    expect(outcomes.map(String).toSorted()).toEqual(['200,', '401,JwtReplayed', '401,JwtReplayed', '401,JwtReplayed'])
  })

  it('refuses a token for another method, service or account', async () => {
    const account = await shared.sandbox.createAccount()
    const claims = { iss: `did:plc:${'e'.repeat(24)}`, aud: audienceOf(shared.index), lxm: RECOMMEND }
    expect(await outcomeOf(await tokenFor(account, 'community.calendar.getEvent'))).toEqual([
      401,
      'BadJwtLexiconMethod',
    ])
    expect(await outcomeOf(await tokenFor(account, RECOMMEND, 'did:web:other.example#muster_index'))).toEqual([
      401,
      'BadJwtAudience',
    ])
    expect(await outcomeOf(await signedToken(await P256Keypair.create(), claims))).toEqual([401, 'BadJwtSignature'])
    expect(await outcomeOf('nonsense')).toEqual([401, 'BadJwt'])
  })

  it('follows a rotation from a K-256 key to a P-256 one', async () => {
    const account = await shared.sandbox.createAccount()
    expect(await outcomeOf(await tokenFor(account))).toEqual([200, undefined])
    const key = await P256Keypair.create()
    const { plcClient, plcRotationKey } = shared.sandbox.pds.context
    await plcClient.updateAtprotoKey(account.did, plcRotationKey, key.did())

    const claims = { iss: account.did, aud: audienceOf(shared.index), lxm: RECOMMEND }
    await expect.poll(async () => outcomeOf(await signedToken(key, claims))).toEqual([200, undefined])
    expect(await outcomeOf(await tokenFor(account))).toEqual([401, 'BadJwtSignature'])
  })
})

it('recommends by follows, tags and distance to a caller, and says why', async () => {
  const { sandbox, index } = shared
  const [caller, friend, ...hosts] = await Promise.all([1, 2, 3, 4, 5, 6].map(() => sandbox.createAccount()))
  const later = { startsAt: inDays(60), ...at(46, -73) }
  await caller.put('app.bsky.graph.follow', { subject: friend.did, createdAt: inDays(0) })
  await caller.put(EVENT, anEvent('My own', later))
  await friend.put(EVENT, anEvent('Hosted by a friend', later))
  const attended = await hosts[0].put(EVENT, anEvent('Attended by a friend', later))
  await friend.put(RSVP, anRsvp(attended))
  await caller.put(
    RSVP,
    anRsvp(await hosts[1].put(EVENT, anEvent('Already answered', { ...later, ...tagged('chess') }))),
  )
  await hosts[2].put(EVENT, anEvent('More chess', { ...later, ...tagged('chess') }))
  const last = await hosts[3].put(EVENT, anEvent('Next door', { ...later, ...at(45.51, -73.6) }))
  await expect.poll(() => index.event(last.uri)).toBeDefined()
  await index.idle()

  const here = { lat: 45.5, lon: -73.6 }
  const response = await index.request('getRecommendations', here, bearing(await tokenFor(caller)))
  expect(response.headers.get('cache-control')).toBe('private, no-cache')
  expect((await response.json()).events.map(({ value, reason }) => [value.name, reason])).toEqual([
    ['Hosted by a friend', { kind: 'followedHost' }],
    ['Attended by a friend', { kind: 'followedGuests', count: 1 }],
    ['More chess', { kind: 'tag', tag: 'chess' }],
    ['Next door', { kind: 'nearby' }],
  ])
  expect(await index.all('getRecommendations', here)).toMatchObject({
    length: 6,
    0: { uri: last.uri, distanceMeters: 1112 },
  })

  const social = bearing(await tokenFor(caller, 'community.calendar.getEvent'))
  const { event } = await index.ask('getEvent', { uri: attended.uri, hydration: 'social' }, social)
  expect(event.followedRsvps).toMatchObject([{ did: friend.did, status: 'going' }])
})

describe('rate limits', () => {
  /** Repeats a request until it is refused. The local limiter counts by the minute, so that may take two allowances. */
  async function exhaust(request, allowance) {
    for (let sent = 0; sent <= 3 * allowance; sent += 20) {
      const responses = await Promise.all(Array.from({ length: 20 }, (_, i) => request(sent + i)))
      await Promise.all(responses.map((response) => response.arrayBuffer()))
      const refusal = responses.find(({ status }) => status === 429)
      if (refusal) return { retryAfter: refusal.headers.get('retry-after'), allowed: sent + 20 >= allowance }
    }
    return 'never refused'
  }

  it('hold for an account, even on loopback', async () => {
    const [noisy, quiet] = [await shared.sandbox.createAccount(), await shared.sandbox.createAccount()]
    const token = await tokenFor(noisy)
    const key = await shared.sandbox.pds.context.actorStore.keypair(noisy.did)
    const call = async () => {
      const claims = { iss: noisy.did, aud: audienceOf(shared.index), lxm: 'community.calendar.getEvent' }
      return shared.index.request(
        'getEvent',
        { uri: `at://${noisy.did}/${EVENT}/none`, hydration: 'social' },
        bearing(await signedToken(key, claims)),
      )
    }
    expect(await outcomeOf(token)).toEqual([200, undefined])
    // Someone who has seen a token must not be able to use up its owner's allowance.
    for (let replays = 0; replays < 301; replays++) expect(await outcomeOf(token)).toEqual([401, 'JwtReplayed'])
    expect(await exhaust(call, 299)).toEqual({ retryAfter: '60', allowed: true })
    expect(await outcomeOf(await tokenFor(quiet))).toEqual([200, undefined])
  })
})

it("hides the accounts and records on the operator's denylist, until they are taken off it", async () => {
  const [spammer, host, guest] = await Promise.all([1, 2, 3].map(() => shared.sandbox.createAccount()))
  const withCover = async (account, text) => {
    const content = await account.uploadBlob(Buffer.from(`GIF89a ${text}`), 'image/gif')
    const event = await account.put(
      EVENT,
      anEvent(text, { ...tagged('denial'), media: [{ role: 'thumbnail', content }] }),
    )
    return { ...event, picture: picturePath(account.did, content.ref.$link) }
  }
  const events = [await withCover(spammer, 'Spam'), await withCover(host, 'Abuse'), await withCover(host, 'Fine')]
  const [, abuse, fine] = events
  await host.put(LEGACY_EVENT, anEvent('Abuse, old copy'), abuse.rkey)
  await spammer.put(RSVP, anRsvp(fine))
  const rude = await guest.put(RSVP, anRsvp(fine))
  await host.put(RSVP, anRsvp(fine))

  const index = await startIndex(shared.sandbox)
  const device = new FeedReader(index)
  const shown = async () => {
    await device.catchUp()
    return {
      listed: await index.names('listEvents', { tag: 'denial' }),
      found: await Promise.all(events.map(async ({ uri }) => (await index.event(uri))?.rsvpCounts.going)),
      cards: events.map(({ uri }) => device.cards.has(uri)),
      pictures: await Promise.all(events.map(async ({ picture }) => (await index.fetch(picture)).status)),
    }
  }
  const everything = {
    listed: ['Spam', 'Abuse', 'Fine'],
    found: [0, 0, 3],
    cards: [true, true, true],
    pictures: [200, 200, 200],
  }
  expect(await shown()).toEqual(everything)

  await index.restart({ DENYLIST: `${spammer.did}, ${abuse.uri}\n${rude.uri}` })
  await expect.poll(shown).toEqual({
    listed: ['Fine'],
    found: [undefined, undefined, 1],
    cards: [false, false, true],
    pictures: [404, 404, 200],
  })
  await index.notify((await spammer.put(EVENT, anEvent('More spam', { ...tagged('denial') }), 'more')).uri)
  expect(await index.names('listEvents', { tag: 'denial' })).toEqual(['Fine'])

  await index.restart()
  await expect.poll(shown).toEqual({ ...everything, listed: [...everything.listed, 'More spam'] })
})

it('fetches no private address unless the operator allows it', async () => {
  const { did } = await shared.sandbox.createAccount()
  const index = await startIndex(shared.sandbox, { ALLOWED_ORIGINS: '', JETSTREAM_URLS: '', RELAY_URL: '' })
  const response = await index.notify(`at://${did}/${EVENT}/1`)
  expect([response.status, (await response.json()).message]).toEqual([
    502,
    expect.stringContaining('not a plain HTTPS address'),
  ])
})

import { readdirSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { EVENT, PROFILE } from '../../src/domain/records/nsids.ts'
import { picturePath } from '../../src/domain/records/pictures.ts'
import { startIndex, sharedIndex } from '../testing/index-under-test.ts'
import { addressed, anEvent, UNLISTED } from '../testing/records.ts'
import { standIn } from '../testing/stand-in.ts'

const PNG = Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex')
const HOSTILE = `"><script>alert(1)</script> & </title><!-- $& '`

let host, cover
const shared = sharedIndex(async (sandbox) => {
  host = await sandbox.createAccount('maison.test')
  cover = await host.uploadBlob(PNG, 'image/png')
  await host.put(PROFILE, { displayName: HOSTILE }, 'self')
  const media = [{ role: 'thumbnail', content: cover, alt: 'A poster' }]
  const place = addressed({ name: 'La Tulipe', locality: 'Montréal', country: 'CA' })
  const times = { startsAt: '2099-05-01T19:00:00-04:00', endsAt: '2099-05-01T22:00:00-04:00' }
  await host.put(
    EVENT,
    anEvent('Bal folk', {
      ...times,
      ...place,
      media,
      description: '## Live\n**Bring** [shoes](https://example.org)',
      status: `${EVENT}#rescheduled`,
    }),
    'bal',
  )
  await host.put(
    EVENT,
    anEvent(HOSTILE, {
      ...UNLISTED,
      ...addressed({ name: HOSTILE }),
      description: HOSTILE,
      media: [{ ...media[0], alt: HOSTILE }],
    }),
    'hostile',
  )
  await host.put(
    EVENT,
    anEvent('Fair', {
      allDay: true,
      timezone: 'Asia/Tokyo',
      startsAt: '2099-04-30T15:00:00Z',
      endsAt: '2099-05-02T15:00:00Z',
    }),
    'fair',
  )
  await host.put(EVENT, { description: 'No name' })
})

const textAt = async (path, init?) => (await shared.index.fetch(path, init)).text()
const structuredData = (page) => JSON.parse(/<script type="application\/ld\+json">(.*?)<\/script>/s.exec(page)[1])
const metaOf = (page) =>
  Object.fromEntries(
    [...page.matchAll(/<meta (?:property|name)="([^"]+)" content="([^"]*)">/g)].map(([, key, value]) => [key, value]),
  )

describe('the app', () => {
  it.each([
    '/',
    '/index.html',
    '/discover',
    '/oauth/callback',
    '/p/maison.test',
    '/p/maison.test/e/missing',
    '/p/%E0/e/%00',
  ])('opens at %s, under a policy that lets no foreign or inline script run', async (path) => {
    const response = await shared.index.fetch(path, { redirect: 'manual' })
    expect([response.status, response.headers.get('cache-control')]).toEqual([200, 'no-cache'])
    expect(response.headers.get('content-security-policy')).toMatch(
      /^default-src 'none'; script-src 'self'; .*frame-ancestors 'none'$/,
    )
    expect(await response.text()).toContain('<div id="root">')
  })

  it('has hashed files cached for good, the service worker revalidated, and missing files missing', async () => {
    const outcome = async (path, init?) => {
      const { status, headers } = await shared.index.fetch(path, init)
      return [status, headers.get('cache-control')]
    }
    expect(await outcome(`/assets/${readdirSync('dist/app/assets')[0]}`)).toEqual([
      200,
      'public, max-age=31536000, immutable',
    ])
    const etag = (await shared.index.fetch('/sw.js')).headers.get('etag')
    expect(await outcome('/sw.js', { headers: { 'if-none-match': etag } })).toEqual([304, 'no-cache'])
    expect(await outcome('/assets/gone.js')).toEqual([404, 'no-store'])
    expect(await outcome('/gone.png')).toEqual([404, 'no-store'])
  })

  it('is told its network, and is an OAuth client of whatever origin it is on', async () => {
    expect(JSON.parse(await textAt('/api/config'))).toEqual({
      calendarProviders: {},
      plcUrl: shared.sandbox.plcUrl,
      jetstreamUrls: [shared.sandbox.jetstreamUrl],
      allowHttp: true,
      suggestedAccounts: [],
    })
    expect(JSON.parse(await textAt('/oauth-client-metadata.json')).redirect_uris).toEqual([
      `${shared.index.url}/oauth/callback`,
    ])

    const vars = {
      PUBLIC_URL: 'https://events.example.org/',
      ALLOWED_ORIGINS: '',
      JETSTREAM_URLS: '',
      RELAY_URL: '',
    }
    const response = await (await startIndex(shared.sandbox, vars)).fetch('/oauth-client-metadata.json')
    expect((await response.json()).client_id).toBe('https://events.example.org/oauth-client-metadata.json')
    expect(response.headers.get('content-security-policy')).toContain("connect-src 'self' https:;")
  })
})

describe("an event's page", () => {
  it('carries Open Graph tags and schema.org data', async () => {
    const page = await textAt('/p/maison.test/e/bal')
    const [url, image] = [`/p/${host.did}/e/bal`, picturePath(host.did, cover.ref.$link)].map(
      (path) => shared.index.url + path,
    )
    const summary = expect.stringMatching(
      /^Rescheduled · Friday, May 1, 2099 · .*11:00.* · La Tulipe, Montréal · Live Bring shoes$/,
    )
    expect(page).toContain('<title>Bal folk · Muster</title>')
    expect(metaOf(page)).toEqual({
      'og:type': 'website',
      'og:site_name': 'Muster',
      'og:title': 'Bal folk',
      'og:description': summary,
      'og:url': url,
      'og:image': image,
      'og:image:alt': 'A poster',
      description: summary,
      'twitter:card': 'summary_large_image',
    })
    expect(structuredData(page)).toMatchObject({
      '@type': 'Event',
      name: 'Bal folk',
      startDate: '2099-05-01T23:00:00.000Z',
      endDate: '2099-05-02T02:00:00.000Z',
      eventStatus: 'https://schema.org/EventRescheduled',
      eventAttendanceMode: 'https://schema.org/OfflineEventAttendanceMode',
      location: [{ name: 'La Tulipe', address: { addressLocality: 'Montréal', addressCountry: 'CA' } }],
    })
  })

  it('shows the event before any script has run, in the reader’s language', async () => {
    const shownAt = async (rkey, language) => {
      const page = await textAt(`/p/maison.test/e/${rkey}`, { headers: { 'accept-language': language } })
      return /<main>.*<\/main>/s
        .exec(page)[0]
        .replace(/<[^>]*>/g, ' ')
        .replace(/\s+/g, ' ')
    }
    expect(await shownAt('bal', 'en')).toMatch(
      /^ Rescheduled Bal folk Hosted by &quot;&gt;&lt;script.* Friday, May 1, 2099 .*11:00 PM.*UTC La Tulipe Montréal.* Live Bring shoes $/,
    )
    expect(await shownAt('fair', 'fr')).toMatch(/^ Fair Organisé par .* vendredi 1.* samedi 2 mai 2099 $/)
  })

  it('gives an all-day event its own dates', async () => {
    expect(structuredData(await textAt(`/p/${host.did}/e/fair`))).toMatchObject({
      startDate: '2099-05-01',
      endDate: '2099-05-02',
    })
  })

  it('keeps text as text, and an unlisted event out of search engines', async () => {
    const page = await textAt('/p/maison.test/e/hostile')
    expect(page).not.toMatch(/<script>|<!--/)
    expect(page.match(/<\/title>/g)).toHaveLength(1)
    expect(metaOf(page)).toMatchObject({
      'og:title': '&quot;&gt;&lt;script&gt;alert(1)&lt;/script&gt; &amp; &lt;/title&gt;&lt;!-- $&amp; &#39;',
      robots: 'noindex',
    })
    expect(structuredData(page)).toMatchObject({ name: HOSTILE, organizer: { name: HOSTILE } })
  })

  it('still opens when the database fails', async () => {
    const index = await startIndex(shared.sandbox)
    await index.sql('ALTER TABLE events RENAME TO lost')
    expect((await index.request('listEvents')).status).toBe(503)
    expect(await (await index.fetch('/p/maison.test/e/bal')).text()).toContain('<div id="root">')
  })
})

describe('a picture', () => {
  async function stored(account, bytes, type) {
    const content = await account.uploadBlob(bytes, type)
    await account.put('com.example.holder', { content })
    return picturePath(account.did, content.ref.$link)
  }

  it('comes from its PDS, to be kept for good', async () => {
    const response = await shared.index.fetch(picturePath(host.did, cover.ref.$link))
    expect(Buffer.from(await response.arrayBuffer())).toEqual(PNG)
    expect(Object.fromEntries(response.headers)).toMatchObject({
      'content-type': 'image/png',
      'cache-control': 'public, max-age=31536000, immutable',
      'x-content-type-options': 'nosniff',
    })
  })

  it('is refused if it is not a raster image, is missing or is badly named', async () => {
    const paths = [
      await stored(host, Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" onload="alert(1)"/>'), 'image/png'),
      picturePath((await shared.sandbox.createAccount()).did, cover.ref.$link),
      picturePath(`did:plc:${'f'.repeat(24)}`, cover.ref.$link),
      picturePath(host.did, 'cover.png'),
      picturePath('maison.test', cover.ref.$link),
    ]
    expect(await Promise.all(paths.map(async (path) => (await shared.index.fetch(path)).status))).toEqual([
      415, 404, 404, 400, 400,
    ])
  })

  it.each([
    ['other bytes', Buffer.concat([PNG, PNG]), 'something other than this CID'],
    ['too many', Buffer.alloc(9 * 2 ** 20), 'over 8388608 bytes'],
  ])('is refused if its PDS sends %s', async (_, bytes, message) => {
    const { did } = await shared.sandbox.createAccount()
    const { plcClient, plcRotationKey } = shared.sandbox.pds.context
    await plcClient.updatePds(did, plcRotationKey, (await standIn(() => new Response(bytes))).url)
    const response = await shared.index.fetch(picturePath(did, cover.ref.$link))
    expect([response.status, (await response.json()).message]).toEqual([502, expect.stringContaining(message)])
  })
})

describe('pages for operators and developers', () => {
  const asBrowser = (language) => ({ headers: { accept: 'text/html', 'accept-language': language } })

  it('report lag, backfill and skipped records, in either language', async () => {
    const english = await textAt('/api/status', asBrowser('de, en;q=0.8'))
    expect(english).toMatch(/Age of the last stored message<\/th><td>\d+ seconds?</)
    expect(english).toContain('Accounts known</th><td>1<')
    expect(english).toContain('Events with no name</th><td>1<')
    expect(await textAt('/api/status', asBrowser('fr-FR'))).toMatch(/lang="fr-CA".*État de l’index/s)
  })

  it('document the API', async () => {
    const page = await textAt('/api/docs', asBrowser('en'))
    expect(page).toContain('GET community.calendar.searchEvents')
    expect(page).toContain('<code>integer 1–100 = 25</code>')
  })
})

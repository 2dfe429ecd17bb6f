import { describe, expect, it } from 'vitest'
import { COLLECTION, EVENT, PROFILE, SEALED_EVENT, SERIES } from '../../src/domain/records/nsids.ts'
import { sharedIndex } from '../testing/index-under-test.ts'
import { addressed, anEvent, inDays, UNLISTED } from '../testing/records.ts'

const HOSTILE = `"><script>alert(1)</script> $&`

let host
const shared = sharedIndex(async (sandbox) => {
  host = await sandbox.createAccount('atelier.test')
  await host.put(PROFILE, { displayName: 'L’Atelier' }, 'self')
  const put = (rkey, name, fields = {}) => host.put(EVENT, anEvent(name, fields), rkey)
  const bal = await put('bal', HOSTILE, { startsAt: inDays(2), ...addressed({ name: 'La Tulipe' }) })
  const quiet = await put('quiet', 'Quiet', UNLISTED)
  const past = await put('past', 'Past', { startsAt: inDays(-2) })
  await host.put(COLLECTION, { name: 'Dances', events: [bal, quiet, past].map(({ uri }) => uri) }, 'dances')
  await host.put(SEALED_EVENT, { version: 1, audience: 'link', sealed: 'A'.repeat(1400) }, 'secret')

  const { uri } = await put('conf', 'Conf', { timezone: 'Asia/Tokyo', additionalData: { type: 'conference' } })
  const talk = (startsAt, room) => ({ ...UNLISTED, startsAt, additionalData: { parentEvent: { uri }, room } })
  await put('late', 'Closing', talk('2099-05-01T15:30:00Z', 'Hall'))
  await put('early', 'Opening', talk('2099-05-01T00:00:00Z', 'Loft'))
  const stranger = await sandbox.createAccount()
  await stranger.put(EVENT, anEvent('Gatecrasher', talk('2099-05-01T01:00:00Z', 'Loft')))

  const series = (index) => ({ ...UNLISTED, series: { uri: `at://${host.did}/${SERIES}/choir`, index } })
  await put('d0', 'Choir', { ...series(0), startsAt: inDays(-7) })
  await put('d1', 'Choir', { ...series(1), startsAt: inDays(1), status: `${EVENT}#cancelled` })
  await put('d2', 'Choir', { ...series(2), startsAt: inDays(8) })
})

const get = (path, init?) => shared.index.fetch(path, { redirect: 'manual', ...init })
const textAt = async (path) => (await get(path)).text()
const wordsAt = async (path) =>
  /<body>.*/s
    .exec(await textAt(path))[0]
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ')
const tagAt = async (path, name) => new RegExp(`"${name}" content="([^"]*)"`).exec(await textAt(path))?.[1]

describe('an embed', () => {
  it.each(['', '/e/bal', '/c/dances', '/e/conf/programme'])('of %j may be framed, and has no script', async (path) => {
    const response = await get(`/embed/p/atelier.test${path}`)
    expect(response.status).toBe(200)
    expect(response.headers.get('content-security-policy')).toMatch(
      /^default-src 'none'; style-src[^;]*; img.*ancestors \*$/,
    )
    expect(await response.text()).not.toMatch(/<script|<form|<button/)
    expect((await get(`/p/atelier.test${path}`)).headers.get('content-security-policy')).toMatch(/ancestors 'none'$/)
  })

  it('lists only what is listed and still to come', async () => {
    for (const path of ['', '/c/dances']) {
      const words = await wordsAt(`/embed/p/${host.did}${path}`)
      expect(words).toMatch(/&lt;script&gt;.* La Tulipe/)
      expect(words).not.toMatch(/Quiet|Past|Choir|Opening/)
    }
  })

  it('has a conference’s own talks, by its own days', async () => {
    expect(await wordsAt('/embed/p/atelier.test/e/conf/programme')).toMatch(
      /^ Conf Friday, May 1.*GMT\+9 9:00 AM Opening Loft Saturday, May 2.* 12:30 AM Closing Hall See more/,
    )
  })

  it('takes a language and a theme from its address', async () => {
    expect(await textAt('/embed/p/atelier.test/e/bal?lang=fr&theme=dark')).toContain('lang="fr-CA" data-theme="dark"')
    expect(await textAt('/embed/p/atelier.test/e/bal?theme="x')).toContain('data-theme="auto"')
  })

  it('says the same of a sealed event as of none', async () => {
    const paths = [
      '/p/atelier.test/e/secret',
      '/p/atelier.test/e/none',
      '/p/atelier.test/e/bal/programme',
      '/p/%E0',
      '/you',
    ]
    const replies = await Promise.all(paths.map((path) => get(`/embed${path}`)))
    expect(replies.map(({ status }) => status)).toEqual(paths.map(() => 404))
    expect(new Set(await Promise.all(replies.map((reply) => reply.text()))).size).toBe(1)
  })
})

describe('oEmbed', () => {
  const ask = (url, rest = '') => get(`/api/oembed?url=${encodeURIComponent(url)}${rest}`)

  it.each(['', '/e/bal', '/c/dances'])('is found from the page at %j, and leads to its embed', async (path) => {
    const [, address] = /json\+oembed" href="([^"]+)"/.exec(await textAt(`/p/atelier.test${path}`))
    const answer = await (await fetch(`${address}&maxwidth=300`)).json()
    expect(answer).toMatchObject({ version: '1.0', type: 'rich', width: 300 })
    expect(answer.html).toMatch(/^<iframe [^<>]*><\/iframe>$/)
    expect(/src="([^"]+)"/.exec(answer.html)[1]).toBe(`${shared.index.url}/embed/p/${host.did}${path}`)
  })

  it('refuses a sealed event, another site, another format and a size that is none', async () => {
    const page = `${shared.index.url}/p/atelier.test/e`
    const replies = await Promise.all([
      ask(`${page}/secret`),
      ask('https://elsewhere.example/p/atelier.test'),
      ask(`${page}/bal`, '&format=xml'),
      ask(`${page}/bal`, '&maxheight=tall'),
      ask('nonsense'),
    ])
    expect(replies.map(({ status }) => status)).toEqual([404, 404, 501, 400, 400])
  })
})

describe('a link', () => {
  it('to a host or a collection has a preview that says what is next', async () => {
    expect(await tagAt('/p/atelier.test', 'og:title')).toBe('L’Atelier')
    expect(await tagAt('/p/atelier.test/c/dances', 'og:title')).toBe('Dances')
    expect(await tagAt('/p/atelier.test', 'og:description')).toMatch(/^Next: &quot;&gt;&lt;script.* \$&amp; · \w+day/)
  })

  it('to an event with no cover still has a picture', async () => {
    const picture = await fetch(await tagAt('/p/atelier.test/e/bal', 'og:image'))
    expect([picture.status, picture.headers.get('content-type')]).toEqual([200, 'image/png'])
  })

  it('to a series goes to the next date that is going ahead', async () => {
    expect((await get('/p/atelier.test/s/choir')).headers.get('location')).toBe(`/p/${host.did}/e/d2`)
    expect(await textAt('/p/atelier.test/s/unknown')).toContain('<div id="root">')
  })
})

import { describe, expect, it, vi } from 'vitest'
import { standIn } from '../testing/stand-in.ts'
import { guardedFetch, refusalOf } from './guarded-fetch.ts'

const STRICT = { allowPrivateNetwork: false }
const redirectTo = (location) => new Response(null, { status: 302, headers: { location } })

// These are only ever given to a mock.
const REFUSED = [
  'http://pds.example.org/',
  'file:///etc/hosts',
  'https://user:secret@pds.example.org/',
  ...`localhost localhost. app.localhost intranet printer.local db.internal 127.0.0.1 127.1 0x7f.1 2130706433 0.0.0.0
    10.0.0.1 172.16.0.1 192.168.0.1 169.254.0.1 100.64.0.1 224.0.0.1 [::1] [::] [fd00::1] [fe80::1] [::ffff:10.0.0.1]
    [64:ff9b::a00:1] [2002:a00:1::]`
    .split(/\s+/)
    .map((host) => `https://${host}/`),
]

describe('the guard', () => {
  it.each(REFUSED)('refuses %s, directly or by a redirect', async (address) => {
    const fetch = vi.fn<() => Promise<Response>>(async () => redirectTo(address))
    await expect(guardedFetch(fetch, STRICT)(address)).rejects.toMatchObject({ name: 'RefusedFetchError' })
    await expect(guardedFetch(fetch, STRICT)('https://pds.example.org/')).rejects.toMatchObject({
      name: 'RefusedFetchError',
    })
    expect(fetch.mock.calls).toMatchObject([['https://pds.example.org/', { redirect: 'manual' }]])
  })

  it.each([
    ['http://127.0.0.1:2583', ['http://localhost:2583/xrpc'], ['http://localhost:2584', 'http://127.0.0.2:2583']],
    ['http://10.0.0.1', ['http://10.0.0.1/xrpc'], ['http://10.0.0.1:81', 'http://10.0.0.2', 'http://example.org']],
    ['loopback', ['http://localhost:1', 'http://[::1]:2'], ['https://10.0.0.1', 'http://localhost.example.org']],
  ])('that allows %s allows no more', (origin, allowed, refused) => {
    const guard = { ...STRICT, allowedOrigins: [origin] }
    expect([...allowed, ...refused].filter((address) => !refusalOf(address, guard))).toEqual(allowed)
  })

  it('follows a few public redirects, and no more', async () => {
    const fetch = async (url) => (url.endsWith('/old') ? redirectTo('/new') : new Response(url))
    expect(await (await guardedFetch(fetch, STRICT)('https://pds.example.org/old')).text()).toBe(
      'https://pds.example.org/new',
    )
    await expect(guardedFetch(async () => redirectTo('/again'), STRICT)('https://pds.example.org/')).rejects.toThrow(
      'pds.example.org redirects more than 3 times',
    )
  })

  it('stops reading an endless body', async () => {
    const endless = async () =>
      new Response(new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(100)) }))
    const response = await guardedFetch(endless, { ...STRICT, maxBytes: 1000 })('https://pds.example.org/')
    await expect(response.text()).rejects.toThrow('The response is over 1000 bytes')
  })

  it('gives up on a server that hangs', async () => {
    const { url } = await standIn(() => new Promise(() => {}))
    await expect(guardedFetch(fetch, { allowPrivateNetwork: true, timeout: 50 })(url)).rejects.toMatchObject({
      name: 'UnreachableError',
      message: expect.stringContaining('did not answer in time'),
    })
  })
})

import { expect, test } from 'vitest'
import { EVENT } from '../../src/domain/records/nsids.ts'
import { linkedPicturePath } from '../../src/domain/records/pictures.ts'
import { sharedIndex } from '../testing/index-under-test.ts'
import { anEvent } from '../testing/records.ts'
import { standIn } from '../testing/stand-in.ts'

const shared = sharedIndex()
const PNG = Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex')

async function pictured(body) {
  const site = await standIn(
    () => new Response(body, { headers: { 'content-type': 'image/png', 'set-cookie': 'a=b' } }),
  )
  const link = `${site.url}/poster.png`
  const host = await shared.sandbox.createAccount()
  const { uri, rkey } = await host.put(EVENT, anEvent('Bal', { uris: [{ name: 'Event Image', uri: link }] }))
  await shared.index.notify(uri)
  return { site, uri, path: linkedPicturePath(uri, link), page: `/p/${host.did}/e/${rkey}` }
}

test('an event’s outside picture comes through the Worker, the only place that its page may load one from', async () => {
  const { path, page } = await pictured(PNG)
  const { status, headers, body } = await shared.index.fetch(path)
  expect([status, headers.get('content-type'), headers.get('set-cookie')]).toEqual([200, 'image/png', null])
  expect(Buffer.from(await new Response(body).arrayBuffer())).toEqual(PNG)
  const response = await shared.index.fetch(page)
  expect(response.headers.get('content-security-policy')).toContain("img-src 'self' blob: data:;")
  expect(await response.text()).toContain(`content="${shared.index.url}${path}"`)
})

test.each([
  ['an SVG', '<svg xmlns="http://www.w3.org/2000/svg"/>', 415],
  ['a page', '<!doctype html>', 415],
  ['one that is too large', Buffer.concat([PNG, Buffer.alloc(9 * 2 ** 20)]), 502],
])('%s is not passed on', async (_name, body, status) => {
  expect((await shared.index.fetch((await pictured(body)).path)).status).toBe(status)
})

test('no address is fetched but the one that a published event gives', async () => {
  const { site, uri } = await pictured(PNG)
  for (const path of [
    linkedPicturePath(uri, `${site.url}/other.png`),
    linkedPicturePath(`${uri}x`, `${site.url}/poster.png`),
  ])
    expect((await shared.index.fetch(path)).status).toBe(404)
  expect(site.requests).toEqual([])
})

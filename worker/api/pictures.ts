import { isCidForBytes, parseCidSafe } from '@atproto/lex-data'
import { isValidDid } from '@atproto/syntax'
import { UnknownIdentityError } from '../../src/atproto/identity/identity.ts'
import { xrpcUrl } from '../../src/atproto/xrpc.ts'
import { readEvent } from '../../src/domain/event/event.ts'
import { linkedPicturePath, picturePath } from '../../src/domain/records/pictures.ts'
import { eventUriOf } from '../../src/domain/records/uris.ts'
import { wideHashOf } from '../../src/lib/text/hash.ts'
import { SECOND } from '../../src/lib/time/instants.ts'
import { isBlobHidden } from '../catalog/denylist.ts'
import { findEvent } from '../catalog/views.ts'
import { type Context, identityOf } from '../context.ts'
import { Network } from '../network/network.ts'
import { ApiError, badParameter, upstreamFailure } from './errors.ts'

const LIMITS = { maxBytes: 8 * 2 ** 20, timeout: 20 * SECOND }

/** By their first bytes in hexadecimal, since the uploader chose the type that the PDS reports. SVG can run scripts. */
const RASTER_TYPES = {
  'image/jpeg': /^ffd8ff/,
  'image/png': /^89504e470d0a1a0a/,
  'image/gif': /^474946383[79]61/,
  'image/webp': /^52494646.{8}57454250/,
  'image/avif': /^.{8}66747970617669(66|73)/,
}

const noSuchPicture = () => new ApiError(404, 'NotFound', 'There is no such picture')
const notFetched = (error: unknown) => upstreamFailure('The picture could not be fetched', error)

function rasterType(bytes: Uint8Array): string | undefined {
  const start = Array.from(bytes.subarray(0, 12), (byte) => byte.toString(16).padStart(2, '0')).join('')
  return Object.entries(RASTER_TYPES).find(([, signature]) => signature.test(start))?.[0]
}

type Bytes = Uint8Array<ArrayBuffer>

/** Undefined if there is nothing at the address. */
async function download(c: Context, url: string): Promise<Bytes | undefined> {
  const response = await new Network(c.var.settings, LIMITS).fetch(url)
  if (response.ok) return new Uint8Array(await response.arrayBuffer())
  await response.body?.cancel()
  if (response.status === 400 || response.status === 404) return undefined
  throw new Error(`HTTP ${response.status}`)
}

/** Undefined if there is no such account or blob. */
async function fetchBlob(c: Context, did: string, cid: string): Promise<Bytes | undefined> {
  try {
    const { pds } = await identityOf(c, did)
    return await download(c, xrpcUrl(pds, 'com.atproto.sync.getBlob', { did, cid }))
  } catch (error) {
    if (error instanceof UnknownIdentityError) return undefined
    throw notFetched(error)
  }
}

/** Serves what `load` gives, if it is a picture, with nothing of its source's headers. */
async function serveCached(c: Context, path: string, caching: string, load: () => Promise<Bytes | undefined>) {
  const key = c.var.origin + path
  const cached = await caches.default.match(key)
  if (cached) return new Response(cached.body, cached)

  const bytes = await load()
  if (!bytes) throw noSuchPicture()
  const type = rasterType(bytes)
  if (!type) throw new ApiError(415, 'UnsupportedMediaType', 'It is not a JPEG, PNG, GIF, WebP or AVIF picture')
  const response = new Response(bytes, { headers: { 'Content-Type': type, 'Cache-Control': caching } })
  c.executionCtx.waitUntil(caches.default.put(key, response.clone()))
  return response
}

/** A picture from someone's PDS, so that devices need not tell every PDS what they look at. */
export async function servePicture(c: Context): Promise<Response> {
  const did = c.req.param('did')
  const cid = parseCidSafe(c.req.param('cid') ?? '')
  if (!isValidDid(did)) throw badParameter('did', 'must be a DID')
  if (!cid) throw badParameter('cid', 'must be a CID')
  // Before the cache, so that a takedown does not wait for it.
  if (await isBlobHidden(c.var.db, did, cid.toString())) throw noSuchPicture()

  return serveCached(c, picturePath(did, cid.toString()), 'public, max-age=31536000, immutable', async () => {
    const bytes = await fetchBlob(c, did, cid.toString())
    if (bytes && !(await isCidForBytes(cid, bytes).catch(() => false)))
      throw new ApiError(502, 'UpstreamFailure', 'The PDS sent something other than this CID')
    return bytes
  })
}

/** The outside picture that an indexed event links to. The caller names only the event, so this is no open proxy. */
export async function serveLinkedPicture(c: Context): Promise<Response> {
  const { did = '', rkey = '', hash } = c.req.param()
  const uri = eventUriOf(did, rkey)
  const link = readEvent((await findEvent(c.var.db, uri))?.value)?.imageLink
  if (!link || wideHashOf(link) !== hash) throw noSuchPicture()
  return serveCached(c, linkedPicturePath(uri, link), 'public, max-age=86400', () =>
    download(c, link).catch((error: unknown) => {
      throw notFetched(error)
    }),
  )
}

import { isCidForBytes, parseCidSafe } from '@atproto/lex-data'
import { isValidDid } from '@atproto/syntax'
import { UnknownIdentityError } from '../../src/atproto/identity.ts'
import { xrpcUrl } from '../../src/atproto/xrpc.ts'
import { picturePath } from '../../src/core/records/pictures.ts'
import { SECOND } from '../../src/core/time/instants.ts'
import { isBlobHidden } from '../catalog/denylist.ts'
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

function rasterType(bytes: Uint8Array): string | undefined {
  const start = Array.from(bytes.subarray(0, 12), (byte) => byte.toString(16).padStart(2, '0')).join('')
  return Object.entries(RASTER_TYPES).find(([, signature]) => signature.test(start))?.[0]
}

/** Undefined if there is no such account or blob. */
async function fetchBlob(c: Context, did: string, cid: string): Promise<Uint8Array<ArrayBuffer> | undefined> {
  try {
    const { pds } = await identityOf(c, did)
    const response = await new Network(c.var.settings, LIMITS).fetch(
      xrpcUrl(pds, 'com.atproto.sync.getBlob', { did, cid }),
    )
    if (response.ok) return new Uint8Array(await response.arrayBuffer())
    await response.body?.cancel()
    if (response.status === 400 || response.status === 404) return undefined
    throw new Error(`HTTP ${response.status}`)
  } catch (error) {
    if (error instanceof UnknownIdentityError) return undefined
    throw upstreamFailure('The picture could not be fetched', error)
  }
}

/** A picture from someone's PDS, so that devices need not tell every PDS what they look at. */
export async function servePicture(c: Context): Promise<Response> {
  const did = c.req.param('did')
  const cid = parseCidSafe(c.req.param('cid') ?? '')
  if (!isValidDid(did)) throw badParameter('did', 'must be a DID')
  if (!cid) throw badParameter('cid', 'must be a CID')
  // Before the cache, so that a takedown does not wait for it.
  if (await isBlobHidden(c.var.db, did, cid.toString())) throw noSuchPicture()

  const key = c.var.origin + picturePath(did, cid.toString())
  const cached = await caches.default.match(key)
  if (cached) return new Response(cached.body, cached)

  const bytes = await fetchBlob(c, did, cid.toString())
  if (!bytes) throw noSuchPicture()
  const genuine = await isCidForBytes(cid, bytes).catch(() => false)
  if (!genuine) throw new ApiError(502, 'UpstreamFailure', 'The PDS sent something other than this CID')
  const type = rasterType(bytes)
  if (!type) throw new ApiError(415, 'UnsupportedMediaType', 'The blob is not a JPEG, PNG, GIF, WebP or AVIF picture')

  const response = new Response(bytes, {
    headers: { 'Content-Type': type, 'Cache-Control': 'public, max-age=31536000, immutable' },
  })
  c.executionCtx.waitUntil(caches.default.put(key, response.clone()))
  return response
}

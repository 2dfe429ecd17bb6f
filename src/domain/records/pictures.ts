import { compact, type JsonObject, objectOf, objectsOf, textOf } from '../../lib/json.ts'
import { wideHashOf } from '../../lib/text/hash.ts'
import { addressOf } from './uris.ts'

export interface Picture {
  cid: string
  alt?: string
}

/** The CID of a blob reference, in its current or its original untyped form. */
export function blobCid(blob: unknown): string | undefined {
  const cid = objectOf(objectOf(blob).ref).$link ?? objectOf(blob).cid
  return typeof cid === 'string' && /^b[a-z2-7]{20,120}$/.test(cid) ? cid : undefined
}

/** The `media` entry that serves as the cover. An entry with no role is a banner. */
export function coverEntry(record: JsonObject): JsonObject | undefined {
  const media = objectsOf(record.media).filter((entry) => blobCid(entry.content))
  return ['thumbnail', 'header', 'banner']
    .map((role) => media.find((entry) => (entry.role ?? 'banner') === role))
    .find(Boolean)
}

export function readCover(record: JsonObject): Picture | undefined {
  const entry = coverEntry(record)
  const cid = blobCid(entry?.content)
  return cid ? compact({ cid, alt: textOf(entry?.alt) }) : undefined
}

/** The CID of the one picture that Muster may have added to a record: the cover of an event or series, or a badge's image. */
export const uploadedBy = (record: JsonObject | null | undefined): string | undefined =>
  record ? (readCover(objectOf(record.template ?? record))?.cid ?? blobCid(record.image)) : undefined

/** Where the Worker serves a picture from someone's repository. */
export const picturePath = (did: string, cid: string): string => `/img/${did}/${cid}`

/** Where the Worker serves the outside picture that an event links to. A new link gives a new address. */
export function linkedPicturePath(eventUri: string, link: string): string {
  const { repo, rkey } = addressOf(eventUri)
  return `/img/${repo}/${rkey}/${wideHashOf(link)}`
}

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

/** The blobs of the pictures that Muster may have added to a record: a cover, a badge's or group's image, or a note's. */
export function uploadedBlobs(record: JsonObject | null | undefined): JsonObject[] {
  if (!record) return []
  const cover = coverEntry(objectOf(record.template ?? record))?.content
  return objectsOf([cover ?? record.image, ...objectsOf(record.images).map(({ image }) => image)]).filter(blobCid)
}

/** Their CIDs. */
export const uploadedBy = (record: JsonObject | null | undefined): string[] =>
  uploadedBlobs(record).flatMap((blob) => blobCid(blob) ?? [])

/** Where the Worker serves a picture from someone's repository. */
export const picturePath = (did: string, cid: string): string => `/img/${did}/${cid}`

/** Where the Worker serves the outside picture that an event links to. A new link gives a new address. */
export function linkedPicturePath(eventUri: string, link: string): string {
  const { repo, rkey } = addressOf(eventUri)
  return `/img/${repo}/${rkey}/${wideHashOf(link)}`
}

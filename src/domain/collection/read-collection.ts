import { isValidDid } from '@atproto/syntax'
import { arrayOf, compact, objectOf, textOf } from '../../lib/json.ts'
import { isEventCollection, SERIES } from '../records/nsids.ts'
import { blobCid } from '../records/pictures.ts'
import { canonicalEventUri, referencedUri } from '../records/uris.ts'
import { COLLECTION_LIMITS, type ListField, type Collection } from './collection.ts'

/** Undefined if the record has no name. Whatever in its lists does not belong there is skipped. */
export function readCollection(record: unknown): Collection | undefined {
  const written = objectOf(record)
  const name = textOf(written.name, COLLECTION_LIMITS.name)
  const listIn = (field: ListField, read: (value: unknown) => string | undefined) =>
    [...new Set(arrayOf(written[field]).flatMap((value) => read(value) ?? []))].slice(0, COLLECTION_LIMITS[field])
  if (!name) return undefined
  return compact({
    name,
    description: textOf(written.description, COLLECTION_LIMITS.description),
    image: blobCid(written.image),
    eventUris: listIn('events', (value) => {
      const uri = referencedUri(value, isEventCollection)
      return uri && canonicalEventUri(uri)
    }),
    seriesUris: listIn('series', (value) => referencedUri(value, (collection) => collection === SERIES)),
    organisers: listIn('organisers', (value) => (isValidDid(value) ? value : undefined)),
  })
}

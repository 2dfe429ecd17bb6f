// The package exports these only together with its whole client and every lexicon, which come to 600 kB.
import { detectFacets as detect } from '../../../node_modules/@atproto/api/dist/rich-text/detection.js'
import { UnicodeString } from '../../../node_modules/@atproto/api/dist/rich-text/unicode.js'
import type { JsonObject } from '../../lib/json.ts'
import { insideMarkdownLink, readFacets } from '../event/description.ts'

/**
 * The mentions, links and tags of a description, as atmo.rsvp expects them. A mention keeps the DID it had in
 * `previous`; a new one that `resolveHandle` cannot place stays plain text.
 */
export async function detectFacets(
  description: string,
  previous: JsonObject,
  resolveHandle: (handle: string) => Promise<string | undefined>,
): Promise<JsonObject[]> {
  const text = new UnicodeString(description.trim())
  const known = new Map(readFacets(previous).map((span) => [span.text, span.did]))
  const facets = (detect(text) ?? [])
    .toSorted((a, b) => a.index.byteStart - b.index.byteStart)
    .filter(({ index }) => !insideMarkdownLink(text.slice(0, index.byteStart)))
    .map(async ({ index, features }): Promise<JsonObject[]> => {
      const [feature] = features
      if (!feature || !('did' in feature)) return [{ index, features }]
      // Until it is resolved, the library leaves the handle in `did`.
      const did = known.get(`@${feature.did}`) ?? (await resolveHandle(feature.did))
      return did ? [{ index, features: [{ ...feature, did }] }] : []
    })
  return (await Promise.all(facets)).flat()
}

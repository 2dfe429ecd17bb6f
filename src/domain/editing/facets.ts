import { RichText } from '@atproto/api'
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
  const text = new RichText({ text: description.trim() })
  text.detectFacetsWithoutResolution()
  const known = new Map(readFacets(previous).map((span) => [span.text, span.did]))
  const facets = (text.facets ?? [])
    .filter(({ index }) => !insideMarkdownLink(text.unicodeText.slice(0, index.byteStart)))
    .map(async ({ index, features }): Promise<JsonObject[]> => {
      const [feature] = features
      if (!feature || !('did' in feature)) return [{ index, features }]
      // Until it is resolved, the library leaves the handle in `did`.
      const did = known.get(`@${feature.did}`) ?? (await resolveHandle(feature.did))
      return did ? [{ index, features: [{ ...feature, did }] }] : []
    })
  return (await Promise.all(facets)).flat()
}

import { resolveHandle } from '../../atproto/identity/identity.ts'
import { logged } from '../../lib/error-log.ts'
import type { JsonObject } from '../../lib/json.ts'
import { SECOND } from '../../lib/time/instants.ts'
import { device } from '../../store/device.ts'
import { findPerson } from '../../store/people/people.ts'

/** Saving does not wait long for a mention: unresolved, it is still readable text. */
const MENTION_TIMEOUT = 2 * SECOND

/** Nothing of a sealed text is looked up. */
async function didOf(handle: string, isSealed: boolean): Promise<string | undefined> {
  const briefly = (url: string) => fetch(url, { signal: AbortSignal.timeout(MENTION_TIMEOUT) })
  const known = await findPerson(device, handle.toLowerCase())
  if (known || isSealed) return known?.did
  return resolveHandle({ origin: location.origin, fetch: briefly }, handle).catch(logged('look up a mention'))
}

/** The mentions, links and tags in a text. A mention keeps the DID that it had in `previous`. */
export async function mentionFacets(
  text: string,
  previous: JsonObject | undefined,
  isSealed: boolean,
): Promise<JsonObject[]> {
  // Spares the large library when the text cannot hold any.
  if (!/[@#]|\w\.\w/.test(text)) return []
  const { detectFacets } = await import('../../domain/editing/facets.ts')
  return detectFacets(text, previous ?? {}, (handle) => didOf(handle, isSealed))
}

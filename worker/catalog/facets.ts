import type { Mode, Status } from '../../src/domain/event/event.ts'

/** The facet that every listed event has. */
export const ANY = ''

// Encoded, so that a facet is plain ASCII whatever was typed and can be found by its quotes in a JSON array.
const facet = (kind: string, value: string): string => `${kind}:${encodeURIComponent(value.toWellFormed())}`

export const creatorFacet = (did: string): string => facet('creator', did)
export const tagFacet = (tag: string): string => facet('tag', tag)

/** Nearly every event is in person and scheduled, so those values have no facet of their own. */
export const modeFacet = (mode: Mode): string | undefined => (mode === 'inperson' ? undefined : facet('mode', mode))

export const statusFacet = (status: Status): string | undefined =>
  status === 'scheduled' ? undefined : facet('status', status)

/** The facets among these values, the likeliest to be rare first. */
export function facetsOf(values: { creator?: string; tags?: string[]; status?: Status; mode?: Mode }): string[] {
  const { creator, tags = [], status, mode } = values
  const facets = [creator && creatorFacet(creator), ...tags.map(tagFacet), status && statusFacet(status)]
  return [...new Set([...facets, mode && modeFacet(mode), ANY])].filter((entry) => entry !== undefined)
}

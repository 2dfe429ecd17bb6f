import { type JsonObject, objectOf } from '../../lib/json.ts'
import { sealOf } from '../sealed/seal.ts'
import { differingFields } from './merge.ts'

/** Who can see an event, from the fewest people to the most. */
const VISIBILITIES = ['link', 'followers', 'unlisted', 'public'] as const
export type Visibility = (typeof VISIBILITIES)[number]

export function visibilityOf(event: JsonObject): Visibility {
  const { showInDiscovery } = objectOf(event.preferences)
  return sealOf(event)?.audience ?? (showInDiscovery === false || showInDiscovery === 0 ? 'unlisted' : 'public')
}

export const isMoreVisible = (event: JsonObject, than: JsonObject): boolean =>
  VISIBILITIES.indexOf(visibilityOf(event)) > VISIBILITIES.indexOf(visibilityOf(than))

/** Whether a change shuts someone out: by a narrower audience, or by a new key for the same one. */
export const shutsOut = (before: JsonObject, after: JsonObject): boolean =>
  isMoreVisible(before, after) || (!isMoreVisible(after, before) && sealOf(before)?.key !== sealOf(after)?.key)

/** The fields of an event that a person wrote, as opposed to its audience and the places given out inside a seal. */
export const editedFields = (before: JsonObject, after: JsonObject): string[] =>
  differingFields(before, after).filter((field) => field !== 'audience' && !field.startsWith('.confirmedGuests'))

/** Whose edit a merge would show to more people than it was written for, if anyone's. */
export function exposedBy(mine: JsonObject, theirs: JsonObject, merged: JsonObject): 'mine' | 'theirs' | undefined {
  if (isMoreVisible(merged, mine) && editedFields(theirs, merged).length) return 'mine'
  return isMoreVisible(merged, theirs) && editedFields(mine, merged).length ? 'theirs' : undefined
}

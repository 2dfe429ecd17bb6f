// What the oldest supported iOS lacks, by MDN's browser compatibility data.
import { createRequire } from 'node:module'
import type { CompatData, Identifier } from '@mdn/browser-compat-data'
import { OLDEST_IOS } from '../../build/browsers.ts'

// Imported as JSON, its 20 MB would go through the type checker.
export const data = createRequire(import.meta.url)('@mdn/browser-compat-data') as CompatData

/** A use of something that is lacking. */
export interface Finding {
  /** As in "URL.canParse", "requestIdleCallback" or "css field-sizing". */
  feature: string
  where: string
}

const isByOldest = (version: unknown): boolean =>
  typeof version === 'string' &&
  /\d/.test(version) &&
  version.replace('≤', '').localeCompare(OLDEST_IOS, 'en', { numeric: true }) <= 0

/** What the data does not know of, such as a custom property, is not lacking. */
export function isLacking(feature: Identifier | undefined, prefixed = false): boolean {
  if (!feature?.__compat) return false
  return ![feature.__compat.support.safari_ios ?? []]
    .flat()
    .some(
      ({ version_added, version_removed, flags, prefix, alternative_name }) =>
        isByOldest(version_added) &&
        !isByOldest(version_removed) &&
        !flags &&
        !alternative_name &&
        (prefixed || !prefix),
    )
}

export const partsOf = (feature: Identifier | undefined): [string, Identifier][] =>
  Object.entries(feature ?? {}).filter((entry): entry is [string, Identifier] => entry[0] !== '__compat')

const { builtins } = data.javascript as { builtins: Identifier }
const owners = [...partsOf(data.api), ...partsOf(builtins), ...partsOf(builtins.Intl)]

/** Every member of every interface and built-in object. */
export const MEMBERS = owners.flatMap(([owner, feature]) =>
  partsOf(feature).map(([key, member]) => ({
    owner,
    name: key.replace(/_static$/, '').replace(/^(.*)_event$/, 'on$1'),
    isStatic: key.endsWith('_static'),
    lacking: isLacking(member) || isLacking(feature),
  })),
)

/** As in "Map.groupBy". `Response.json` is both a static and a method, so it is lacking only as the first. */
export const lackingMembers = (statics: boolean): Set<string> =>
  new Set(
    MEMBERS.filter(({ lacking, isStatic }) => lacking && (statics || !isStatic)).map(
      ({ owner, name }) => `${owner}.${name}`,
    ),
  )

export const LACKING_GLOBALS = new Set([
  ...[...partsOf(data.api), ...partsOf(builtins)].flatMap(([name, feature]) => (isLacking(feature) ? name : [])),
  ...MEMBERS.filter(({ owner, lacking }) => owner === 'Window' && lacking).map(({ name }) => name),
])

import { wideHashOf } from '../../lib/text/hash.ts'
import { PROFILE } from '../records/nsids.ts'
import { addressOf, canonicalEventUri, repoOf } from '../records/uris.ts'
import { isPictureWarning } from './self-labels.ts'

/** What a label does in Muster. */
export type Effect = 'hide' | 'hideSignedOut' | 'warn' | 'hidePictures'

const EFFECTS = new Map<string, Effect>([
  ['!takedown', 'hide'],
  ['!suspend', 'hide'],
  ['!hide', 'hide'],
  ['!no-unauthenticated', 'hideSignedOut'],
  ['!warn', 'warn'],
])

/** Undefined for a value that Muster does not act on. */
export const effectOf = (value: string): Effect | undefined =>
  isPictureWarning(value) ? 'hidePictures' : EFFECTS.get(value)

/** What the operator and their labelers hold against accounts and records, as a device keeps it. */
export interface Restrictions {
  version: string
  /** By `restrictionKey`. `sig` spares checking a label's signature again. */
  held: Record<string, { effect: Effect; until?: number; sig?: string }[]>
}

/** One name for all the forms of a record. A label on a profile is one on its account. */
export function labelledSubject(uri: string): string {
  if (!uri.startsWith('at://')) return uri
  const { repo, collection } = addressOf(uri)
  return !collection || collection === PROFILE ? repo : canonicalEventUri(uri)
}

/** A hash, so that the operator's list can be checked without being published. */
export const restrictionKey = (uri: string): string => wideHashOf(labelledSubject(uri))

export interface Restriction {
  isHidden: boolean
  isWarned: boolean
  hidesPictures: boolean
}

/** How an account, or a record together with its author, may be shown. */
export function restrictionOn(
  restrictions: Restrictions | null | undefined,
  subject: string,
  { viewer, now }: { viewer: string | undefined; now: number },
): Restriction {
  const subjects = restrictions ? [subject, ...(subject.startsWith('at://') ? [repoOf(subject)] : [])] : []
  const effects = subjects
    .flatMap((each) => restrictions?.held[restrictionKey(each)] ?? [])
    .flatMap(({ effect, until = Infinity }) => (until > now ? effect : []))
  return {
    isHidden: effects.includes('hide') || (!viewer && effects.includes('hideSignedOut')),
    isWarned: effects.includes('warn'),
    hidesPictures: effects.includes('hidePictures'),
  }
}

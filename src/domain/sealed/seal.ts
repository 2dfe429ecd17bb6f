// On the device a sealed event is an ordinary event record with a `$seal`. That field is why it is encrypted on its
// way out, and it never leaves in the clear. docs/privacy.md has the format.
import { arrayOf, compact, type JsonObject, objectOf } from '../../lib/json.ts'

export const SEALED_VERSION = 1

export const AUDIENCES = ['followers', 'link'] as const
export type Audience = (typeof AUDIENCES)[number]

export interface Seal {
  audience: Audience
  /** Opens the event. */
  key: string
  /** Open its guests' answers: the one in use, then those of earlier links. */
  answerKeys: string[]
  /** Those who had answered when this key was issued. Only their answers count without it. */
  earlierGuests: string[]
  /** Such guests whom the readers must not learn of, because they answered in private: see hidden-guests.ts. */
  hiddenGuests?: string[]
  /** Host-only answers count if the Worker had them by this time. Naming their guests would give them away. */
  heldUntil?: number
  /** Some of the earlier guests may have answered in the open, or at the Worker. */
  wasPublic?: boolean
}

const KEY_BYTES = 32
const MAX_ANSWER_KEYS = 20

export const isKey = (value: unknown): value is string => typeof value === 'string' && /^[\w-]{43}$/.test(value)

export const newKey = (): string =>
  btoa(String.fromCharCode(...crypto.getRandomValues(new Uint8Array(KEY_BYTES))))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replace('=', '')

/** The seal of an event, or of a series' template. */
export function sealOf(record: unknown): Seal | undefined {
  const { $seal, template } = objectOf(record)
  const { key, answerKeys, earlierGuests, ...rest } = objectOf($seal ?? objectOf(template).$seal)
  if (!isKey(key)) return undefined
  return {
    audience: rest.audience === 'followers' ? 'followers' : 'link',
    key,
    answerKeys: arrayOf(answerKeys).filter(isKey).slice(0, MAX_ANSWER_KEYS),
    earlierGuests: arrayOf(earlierGuests).filter((did) => typeof did === 'string'),
    hiddenGuests: arrayOf(rest.hiddenGuests).filter((alias) => typeof alias === 'string'),
    heldUntil: typeof rest.heldUntil === 'number' ? rest.heldUntil : undefined,
    wasPublic: rest.wasPublic === true,
  }
}

/**
 * Fresh keys, which shut out whoever holds only the previous ones. Followers never get the answer keys of an
 * invitation link, since those open a guest list that was private.
 */
export function newSeal(audience: Audience, guests: string[], previous?: Seal): Seal {
  const inherited = previous?.audience === 'link' && audience === 'followers' ? [] : (previous?.answerKeys ?? [])
  return {
    audience,
    key: newKey(),
    answerKeys: [newKey(), ...inherited].slice(0, MAX_ANSWER_KEYS),
    earlierGuests: [...new Set(guests)].toSorted(),
    wasPublic: previous ? previous.wasPublic : guests.length > 0,
  }
}

/** The guests whom the host has confirmed inside a sealed event, where a public proof would name them. */
export const sealedConfirmations = ({ confirmedGuests }: JsonObject): string[] =>
  Object.entries(objectOf(confirmedGuests)).flatMap(([did, confirmed]) => (confirmed === true ? did : []))

export function withSealedConfirmations(event: JsonObject, dids: string[], confirmed: boolean): JsonObject {
  const changed = Object.fromEntries(dids.map((did) => [did, confirmed || undefined]))
  const guests = compact({ ...objectOf(event.confirmedGuests), ...changed })
  return compact({ ...event, confirmedGuests: Object.keys(guests).length ? guests : undefined })
}

/** The event for everyone to read: no keys, and no list of guests. */
export const unsealed = (event: JsonObject): JsonObject =>
  compact({ ...event, $seal: undefined, confirmedGuests: undefined })

/** What the holders of its key find a sealed answer or note by. See tags.ts. */
export const readTag = ({ tag }: JsonObject): string | undefined =>
  typeof tag === 'string' && /^[\w-]{16}$/.test(tag) ? tag : undefined

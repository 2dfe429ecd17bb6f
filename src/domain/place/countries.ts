import { nameKey } from './place-names.ts'

/** Region codes that name a union or a placeholder, not a country. */
const NOT_COUNTRIES = new Set(['EU', 'EZ', 'QO', 'UN', 'XA', 'XB', 'ZZ'])
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'.split('')

export interface Country {
  code: string
  name: string
}

const lists = new Map<string, Country[]>()

/** Every country that the runtime can name, in alphabetical order. Intl has no list, so each code is tried. */
export function countries(language: string): Country[] {
  const known = lists.get(language)
  if (known) return known
  const names = new Intl.DisplayNames(language, { type: 'region', fallback: 'none' })
  const list = LETTERS.flatMap((first) => LETTERS.map((second) => first + second))
    .filter((code) => !NOT_COUNTRIES.has(code) && new Intl.Locale(`und-${code}`).region === code)
    .map((code) => ({ code, name: names.of(code) ?? '' }))
    .filter(({ name }) => name)
    .toSorted((a, b) => a.name.localeCompare(b.name, language))
  lists.set(language, list)
  return list
}

const NAME_LANGUAGES = ['en', 'fr', 'de', 'es', 'it', 'pt', 'nl', 'sv', 'pl', 'ja']
const NICKNAMES = new Map(
  Object.entries({
    US: ['usa', 'united states of america'],
    GB: ['uk', 'great britain', 'england', 'scotland', 'wales', 'northern ireland'],
    NL: ['the netherlands', 'holland'],
    CZ: ['czech republic'],
    TR: ['turkey'],
  }).flatMap(([code, names]) => names.map((name) => [name, code])),
)

const codesByLanguage = new Map<string, Map<string, string>>()

function codesIn(language: string): Map<string, string> {
  const codes =
    codesByLanguage.get(language) ??
    new Map(countries(language).flatMap(({ code, name }) => [name, code].map((written) => [nameKey(written), code])))
  codesByLanguage.set(language, codes)
  return codes
}

/** The ISO code for a code, or for a name in a widely written language; atmo.rsvp writes names. */
export function countryCode(country: string | undefined): string | undefined {
  if (!country) return undefined
  const key = nameKey(country)
  const language = NAME_LANGUAGES.find((candidate) => codesIn(candidate).has(key))
  return language ? codesIn(language).get(key) : NICKNAMES.get(key)
}

/** Only a region that the tag states: guessing one from the language would put Londoners in the United States. */
export const regionOf = (languageTag: string): string =>
  /^[a-z]+(?:-[A-Za-z]{4})?-([A-Z]{2})\b/.exec(languageTag)?.[1] ?? ''

import { fold } from '../text/fold.ts'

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

/** The ISO code for a code or an English or French name; atmo.rsvp writes names. */
export function countryCode(country: string | undefined): string | undefined {
  if (!country) return undefined
  const wanted = fold(country)
  return [...countries('en'), ...countries('fr')].find(
    ({ code, name }) => code.toLowerCase() === wanted || fold(name) === wanted,
  )?.code
}

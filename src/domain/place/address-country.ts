import { countryCode } from './countries.ts'
import { nameKey } from './place-names.ts'
import { regionCodes } from './regions.ts'

/** By country, its towns that have another country's name in some language. */
const NAMESAKES = Object.entries({
  US: 'lebanon, jamaica, holland, jersey, peru, jordan, malta, cuba, panama, palestine, san marino, guadalupe',
  ES: 'granada, guadalupe, montserrat, santa lucia, san martin',
  MX: 'guadalupe',
  NI: 'granada',
  CO: 'armenia, granada, libano',
  AR: 'san martin',
  BR: 'santa helena',
  AU: 'denmark',
})
const POSTAL_CODES: Record<string, RegExp> = {
  US: /\b\d{5}(-\d{4})?$/,
  CA: /\b[A-Z]\d[A-Z] ?\d[A-Z]\d$/i,
  AU: /\b\d{4}$/,
}

/** Their addresses often end in a province's two letters, as "Torino, TO" does, and those are not listed here. */
const WITH_PROVINCE_CODES = new Set(['IT', 'CH', 'BR', 'MX', 'ES', 'IN', 'NL', 'AR'])

const keyOf = (part = '') => nameKey(part.replace(/\S*\d\S*/g, ' '))
const countriesWithRegion = (key: string) => regionCodes(key).map((code) => code.slice(0, 2))

/** What the end of a one-line address says of its country. "Georgia" and "CA" could each be two things. */
function readEnd(address: string): { sure?: string; named?: string; coded?: string; possible: string[] } {
  // A postal code that stands alone at the end belongs to the part before it.
  const [last = '', before] = address
    .replace(/,(?= *(?:[\d-]{4,10}|[A-Z]\d[A-Z] ?\d[A-Z]\d)$)/, '')
    .split(',')
    .slice(1)
    .toReversed()
  const key = keyOf(last)
  const [named, regional] = [countryCode(key), countriesWithRegion(key)]
  const byPostalCode = regional.find((country) => POSTAL_CODES[country]?.test(last.trim()))
  const isCode = key.length === 2 && key !== 'uk' && key !== 'us' && /^[a-z]+$/.test(key)
  const followsOwnRegion = !!named && countriesWithRegion(keyOf(before)).includes(named)
  const withTown = NAMESAKES.filter(([, towns]) => towns.split(', ').includes(key)).map(([country]) => country)
  const isPlain = !isCode && !regional.length && !withTown.length
  return {
    sure: byPostalCode ?? (isPlain || followsOwnRegion ? named : undefined),
    named: isCode ? undefined : named,
    coded: isCode && !regional.length ? named : undefined,
    possible: [...withTown, ...regional],
  }
}

/** The country that an address names beyond doubt. */
export const countryNamedIn = (address: string): string | undefined => readEnd(address).sure

/** The country of a one-line address: the one that it names beyond doubt, else that of its point, else the one given. */
export function countryOfAddress(
  address: string,
  { located, given }: { located?: string; given?: string },
): string | undefined {
  const { sure, named, coded, possible } = readEnd(address)
  const likely = named ?? (WITH_PROVINCE_CODES.has(given ?? '') ? undefined : coded)
  return sure ?? located ?? (given && possible.includes(given) ? given : (likely ?? (given || undefined)))
}

import { fold } from '../../lib/text/fold.ts'
import { modernZone, zoneCity, zonesAbbreviated } from '../../lib/time/zone-names.ts'
import { readZone } from '../../lib/time/zones.ts'

export interface ZoneChoice {
  id: string
  zone: string
  label: string
  detail: string
}

/** Each word follows a space, so that "est" is not found in "West". */
const wordsOf = (text: string) =>
  ` ${fold(text)
    .replace(/[\s_/'’.-]+/g, ' ')
    .trim()}`

export function describeZone(zone: string, locale: string, label = zoneCity(zone)): ZoneChoice {
  const name = (timeZoneName: 'longGeneric' | 'long' | 'shortOffset') =>
    new Intl.DateTimeFormat(locale, { timeZone: zone, timeZoneName })
      .formatToParts()
      .find(({ type }) => type === 'timeZoneName')?.value
  // For a zone that it has no words for, `Intl` gives the offset again.
  const inWords = (style: 'longGeneric' | 'long') => name(style)?.replace(/^(GMT|UTC)\P{L}*$/u, '')
  const detail = [inWords('longGeneric') || inWords('long'), name('shortOffset')].filter(Boolean).join(' · ')
  return { id: `${zone}${wordsOf(label)}`, zone, label, detail }
}

type ListedZone = ZoneChoice & { words: string }

export const listZones = (locale: string): ListedZone[] =>
  [...new Set(['UTC', ...Intl.supportedValuesOf('timeZone')])].map((listed) => {
    const choice = describeZone(readZone(modernZone(listed)) ?? listed, locale)
    return { ...choice, words: wordsOf(`${choice.zone} ${listed} ${choice.detail}`) }
  })

/** The best matches first, and the one that the text names in full, if any. */
export function searchZones(text: string, zones: ListedZone[], towns: ZoneChoice[]) {
  const wanted = wordsOf(text)
  const places = [...zones, ...towns]
  const named = [
    ...zonesAbbreviated(text.trim()).flatMap((meant) => zones.filter(({ zone }) => zone === meant)),
    ...places.filter(({ label }) => wordsOf(label) === wanted),
    ...zones.filter(({ zone }) => wordsOf(zone) === wanted),
  ]
  const begun = places.filter(({ label }) => wordsOf(label).startsWith(wanted))
  const mentioned = zones.filter(({ words }) => words.includes(wanted))
  // A town can be found by a name in another language, which its label does not show.
  const ranked = named.length ? [...named, ...mentioned] : [...begun, ...mentioned, ...towns]
  const matches = ranked.filter(({ id }, i) => ranked.findIndex((other) => other.id === id) === i)
  return { matches, exact: named.at(0) }
}

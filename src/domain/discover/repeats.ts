import { fold } from '../../lib/text/fold.ts'
import { hashOf } from '../../lib/text/hash.ts'
import type { EventCard } from '../event/card.ts'
import { isCalledOff } from '../event/event.ts'
import { repoOf } from '../records/uris.ts'

/** Fewer dates than this are listed one by one. */
const MIN_SERIES = 3

/** Only a number that says it counts meetings. Any other may be the subject: Apollo 13, Symphony No. 5. */
const COUNTER = /#\s?\d+|\b(?:week|session|meeting|meetup|semaine|seance|rencontre) \d+\b|第\d+回/g

/** Apps mark repeats in different ways or not at all, so a series is one host's events of one name and place. */
export function seriesIdOf({ uri, name, place, lat, lon }: EventCard): string {
  const uncounted = fold(name).replace(COUNTER, (counter) => counter.replace(/[#\s]*\d+|第|回/g, ''))
  const spot = place ?? (lat === undefined ? undefined : `${lat.toFixed(2)} ${lon?.toFixed(2)}`)
  return hashOf(`${repoOf(uri)} ${uncounted.trim()} ${spot}`).toString(36)
}

interface Dated {
  card: EventCard
  series: string
  /** Its series is known to be too short to fold, which spares a search counting most events. */
  isAlone?: boolean
}

const isOff = ({ card }: Dated): boolean => !!card.status && isCalledOff(card.status)

export function markThoseAlone(events: Dated[]): void {
  for (const dates of Map.groupBy(events, ({ series }) => series).values())
    for (const event of dates) event.isAlone = dates.length < MIN_SERIES
}

/** In the same order, with each series folded into the first of its dates that goes ahead, and a count of the rest. */
export function foldRepeats<Match extends Dated>(matches: Match[]): (Match & { more?: number })[] {
  const allSeries = new Map<string, { shown: Match; dates: number }>()
  const tallies = matches.map((match) => {
    if (match.isAlone) return undefined
    const tally = allSeries.get(match.series) ?? { shown: match, dates: 0 }
    if (!tally.dates++) allSeries.set(match.series, tally)
    else if (isOff(tally.shown) && !isOff(match)) tally.shown = match
    return tally
  })
  const rows: (Match & { more?: number })[] = []
  matches.forEach((match, i) => {
    const tally = tallies[i]
    if (!tally || tally.dates < MIN_SERIES) rows.push(match)
    else if (tally.shown === match) rows.push({ ...match, more: tally.dates - 1 })
  })
  return rows
}

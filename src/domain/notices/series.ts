import { compact } from '../../lib/json.ts'
import { addressOf } from '../records/uris.ts'
import { type ChangeNotice, isChange, type Notice } from './notice.ts'

/** Anyone can name another host's series, which does not make their event one of its dates. */
export const ownSeries = (eventUri: string, seriesUri: string | undefined): string | undefined =>
  seriesUri && addressOf(seriesUri).repo === addressOf(eventUri).repo ? seriesUri : undefined

export const seriesIn = (notice: Notice): string | undefined => (isChange(notice) ? notice.series?.uri : undefined)

const startOf = ({ event }: ChangeNotice): number => event?.startsAt ?? Infinity

/** Two notices as one, if they tell of different dates of one series. It leads to the soonest. */
export function joinDates(a: Notice, b: Notice): Notice | undefined {
  if (!isChange(a) || !isChange(b) || !a.series || a.series.uri !== b.series?.uri) return undefined
  const subjects = [...a.series.subjects, ...b.series.subjects]
  if (new Set(subjects).size < subjects.length || (a.kind === 'sealed') !== (b.kind === 'sealed')) return undefined
  const differ = a.kind !== b.kind || (a.kind === 'relocated' && a.event?.place !== b.event?.place)
  const mixed = a.series.mixed ?? b.series.mixed ?? (differ || undefined)
  return {
    ...(startOf(b) < startOf(a) ? b : a),
    series: compact({ uri: a.series.uri, subjects, count: subjects.length, mixed }),
  }
}

/** One notice for each series. */
export function gatherDates(notices: Notice[]): Notice[] {
  const gathered: Notice[] = []
  for (const notice of notices) {
    const joined = gathered.map((earlier) => joinDates(earlier, notice))
    const at = joined.findIndex(Boolean)
    gathered[at < 0 ? gathered.length : at] = joined[at] ?? notice
  }
  return gathered
}

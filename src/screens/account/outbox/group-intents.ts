import type { Intent } from '../../../store/engine/intents.ts'
import { isPartOfSeriesChange, isSeriesChange, seriesOfIntent } from '../../../store/outbox/outbox.ts'

export type IntentGroup = [first: Intent, ...related: Intent[]]

/**
 * What one action queued under one name, such as the dates of a series. Those that ask the same question share a card,
 * but a conflict has its own two sides and so stands alone.
 */
export function groupIntents(intents: Intent[]): IntentGroup[] {
  const changing = new Set<string>(intents.filter(isSeriesChange).map(({ uri }) => uri))
  const groups = Map.groupBy(intents, (intent) => {
    const { id, batch, problem, queuedAt, title } = intent
    const series = seriesOfIntent(intent) ?? ''
    if (isSeriesChange(intent) || (!problem && changing.has(series) && isPartOfSeriesChange(intent))) return series
    return batch === undefined || problem?.kind === 'conflict' ? id : JSON.stringify([queuedAt, title, problem?.kind])
  })
  return [...groups.values()].flatMap((group): IntentGroup[] => {
    const first = group.find(({ problem }) => problem) ?? group[0]
    return first ? [[first, ...group.filter((intent) => intent !== first)]] : []
  })
}

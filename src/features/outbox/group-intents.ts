import type { Intent } from '../../store/intents.ts'

export type IntentGroup = [first: Intent, ...related: Intent[]]

/** What one action queued under one name, such as the dates of a series. One that needs the person stands alone. */
export function groupIntents(intents: Intent[]): IntentGroup[] {
  const groups = Map.groupBy(intents, ({ id, batch, problem, queuedAt, title }) =>
    batch === undefined || problem ? id : `${queuedAt} ${title}`,
  )
  return [...groups.values()].flatMap(([first, ...related]): IntentGroup[] => (first ? [[first, ...related]] : []))
}

import { compact } from '../json.ts'
import type { EventCard } from './card.ts'

/** Cards field by field, with null where a card lacks one. Like values side by side compress about a fifth better. */
export type CardColumns = Partial<Record<keyof EventCard | 'duration', unknown[]>>

/** Cards come out in order of URI, so that a host's are together, and `endsAt` becomes a `duration`, which repeats. */
export function toColumns(cards: EventCard[]): CardColumns {
  const rows = cards
    .toSorted((a, b) => (a.uri < b.uri ? -1 : 1))
    .map(
      ({ endsAt, ...card }): Record<string, unknown> =>
        compact({ ...card, duration: endsAt === undefined ? undefined : endsAt - (card.startsAt ?? 0) }),
    )
  const fields = new Set(rows.flatMap((row) => Object.keys(row)))
  return Object.fromEntries([...fields].map((field) => [field, rows.map((row) => row[field] ?? null)]))
}

export function fromColumns(columns: CardColumns): EventCard[] {
  const fields = Object.entries(columns)
  return (columns.uri ?? []).map((_, i) => {
    const row = compact(Object.fromEntries(fields.map(([field, values]) => [field, values[i]])))
    const { duration, ...card } = row as unknown as EventCard & { duration?: number }
    return duration === undefined ? card : { ...card, endsAt: (card.startsAt ?? 0) + duration }
  })
}

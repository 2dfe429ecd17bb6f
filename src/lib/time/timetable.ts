import { blocksOf } from './layout.ts'
import type { Schedule } from './schedule.ts'

/**
 * A day's rooms side by side. `lines` are the minutes at which an hour or a talk starts or ends, and a talk runs from
 * one line to another. The rows between them can each be as tall as their talks need, and the rooms still agree.
 */
export function timetableOf<T extends { event: Schedule }>(rooms: T[][], day: string, zone: string) {
  const columns = rooms.map((talks) => blocksOf(talks, day, zone, 1))
  const edges = columns.flat().flatMap(({ from, to }) => [from, to])
  const [first, last] = [Math.floor(Math.min(...edges) / 60), Math.max(...edges) / 60]
  const hours = Array.from({ length: Math.max(0, Math.ceil(last - first)) }, (_, i) => (first + i) * 60)
  return { columns, hours, lines: [...new Set([...hours, ...edges])].toSorted((a, b) => a - b) }
}

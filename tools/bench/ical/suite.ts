import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { figure, type Finding } from '../report.ts'
import { madeUpCalendar } from './calendar.ts'
import type { Cost } from './measure.ts'

const EVENTS = 4000

function costOf(events: number): Cost & { file: string } {
  const input = madeUpCalendar(events)
  const command = [process.execPath, join(import.meta.dirname, 'measure.ts')]
  // By way of a shell that stays, since a direct child starts with this process's size as its peak.
  const printed = execFileSync('sh', ['-c', '"$@" || exit', 'sh', ...command], { input, encoding: 'utf8' })
  const cost: Cost = JSON.parse(printed)
  return { ...cost, file: `${figure(input.length / 2 ** 20)} MB, ${figure(cost.occurrences)} occurrences` }
}

/** How the reader's time and memory grow, up to a file near the size limit. */
export async function benchmarkCalendarReader(): Promise<Finding[]> {
  const [small, large] = [costOf(EVENTS), costOf(10 * EVENTS)]
  return [
    {
      name: 'Time to read ten times the file',
      value: large.milliseconds / small.milliseconds,
      unit: '×',
      atMost: 12,
      detail: `${figure(small.milliseconds)} ms (${small.file}), then ${figure(large.milliseconds)} ms (${large.file})`,
    },
    {
      name: 'Peak memory to read ten times the file',
      value: large.megabytes / small.megabytes,
      unit: '×',
      atMost: 12,
      detail: `The process grew by ${figure(small.megabytes)} MB, then ${figure(large.megabytes)} MB`,
    },
  ]
}

// Reads the calendar on standard input and prints what that cost. A process of its own has a peak memory of its own.
import { readFileSync } from 'node:fs'
import { readCalendar } from '../../../src/domain/ical/read.ts'
import { madeUpCalendar, PERIOD } from './calendar.ts'

export interface Cost {
  milliseconds: number
  megabytes: number
  occurrences: number
}

const ROUNDS = 5
const options = { ...PERIOD, viewerZone: 'UTC' }
const peakMegabytes = () => process.resourceUsage().maxRSS / 1024

// Loads the runtime's zone data, which is no part of a file's cost.
readCalendar(madeUpCalendar(20), options)
const before = peakMegabytes()
const bytes = readFileSync(0)
const occurrences = readCalendar(bytes, options).occurrences.length
const megabytes = peakMegabytes() - before

const times = Array.from({ length: ROUNDS }, () => {
  const started = performance.now()
  readCalendar(bytes, options)
  return performance.now() - started
})
console.log(JSON.stringify({ milliseconds: Math.min(...times), megabytes, occurrences } satisfies Cost))

// `npm run bench [SUITE]…`
import { availableParallelism, cpus } from 'node:os'
import { benchmarkLaunch } from '../bench/device/launch-suite.ts'
import { benchmarkMemory } from '../bench/device/memory.ts'
import { benchmarkNotes } from '../bench/device/notes.ts'
import { benchmarkRsvp } from '../bench/device/rsvp.ts'
import { benchmarkDevice } from '../bench/device/suite.ts'
import { benchmarkGuests } from '../bench/guests/suite.ts'
import { benchmarkCalendarReader } from '../bench/ical/suite.ts'
import { inChromium } from '../bench/in-chromium.ts'
import { benchmarkBackfill } from '../bench/index/backfill.ts'
import { benchmarkLoad } from '../bench/index/load.ts'
import { benchmarkIndex } from '../bench/index/suite.ts'
import { benchmarkSize } from '../bench/launch-size.ts'
import { type Finding, holds, tableOf } from '../bench/report.ts'
import { benchmarkRequests } from '../bench/requests/suite.ts'
import { benchmarkSignatures } from '../bench/signatures/suite.ts'
import { NegativeAnswer, reportingFailure } from '../cli/exit-status.ts'

const SUITES = new Map<string, () => Promise<Finding[]>>([
  ['index', benchmarkIndex],
  ['backfill', benchmarkBackfill],
  ['load', benchmarkLoad],
  ['requests', inChromium(benchmarkRequests)],
  ['launch', inChromium(benchmarkLaunch)],
  ['device', inChromium(benchmarkDevice)],
  ['rsvp', inChromium(benchmarkRsvp)],
  ['notes', inChromium(benchmarkNotes)],
  ['memory', inChromium(benchmarkMemory)],
  ['guests', inChromium(benchmarkGuests)],
  ['size', benchmarkSize],
  ['signatures', inChromium(benchmarkSignatures)],
  ['ical', benchmarkCalendarReader],
])

await reportingFailure(async () => {
  const asked = process.argv.slice(2)
  const unknown = asked.find((name) => !SUITES.has(name))
  if (unknown) throw new Error(`There is no benchmark "${unknown}". Choose from: ${[...SUITES.keys()].join(', ')}`)

  console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}`)
  const missed: Finding[] = []
  for (const [name, run] of SUITES) {
    if (asked.length && !asked.includes(name)) continue
    const findings = await run()
    console.log(`\n## ${name}\n\n${tableOf(findings)}`)
    missed.push(...findings.filter((finding) => !holds(finding)))
  }
  if (missed.length) throw new NegativeAnswer(`Missed: ${missed.map(({ name }) => name).join('; ')}`)
})

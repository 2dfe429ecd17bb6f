// `npm run simulate [FIRST-LAST]`
import { build } from '../build/build.ts'
import { runTool } from '../build/run-tool.ts'
import { reportingFailure } from '../cli/exit-status.ts'

const env = { MUSTER_SCHEDULES: process.argv[2] ?? '1-1000' }
await reportingFailure(async () => {
  await build()
  await runTool('vitest', ['run', 'simulation.test.ts'], { verbose: true, env })
})

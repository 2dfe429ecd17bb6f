// `npm run simulate [FIRST-LAST]`
import { runTool } from '../build/run-tool.ts'
import { reportingFailure } from '../cli/exit-status.ts'

const env = { MUSTER_SCHEDULES: process.argv[2] ?? '1-1000' }
await reportingFailure(() => runTool('vitest', ['run', 'src/sync/simulation.test.ts'], { verbose: true, env }))

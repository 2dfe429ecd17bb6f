// `npm test`
import { installChromium } from '../browser/chromium.ts'
import { build } from '../build/build.ts'
import { installPostgres } from '../build/postgres.ts'
import { runTool } from '../build/run-tool.ts'
import { reportingFailure } from '../cli/exit-status.ts'

await reportingFailure(async () => {
  await installChromium()
  await installPostgres()
  await build()
  await runTool('vitest', ['run'], { verbose: true })
  await runTool('playwright', ['test', '--grep-invert', '@slow'], { verbose: true })
})

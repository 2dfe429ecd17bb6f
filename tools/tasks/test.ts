// `npm test`
import { installChromium } from '../browser/chromium.ts'
import { build } from '../build/build.ts'
import { runTool } from '../build/run-tool.ts'
import { reportingFailure } from '../cli/exit-status.ts'

await reportingFailure(async () => {
  await installChromium()
  await build()
  await runTool('vitest', ['run'], { verbose: true })
  await runTool('playwright', ['test', '--grep-invert', '@slow'], { verbose: true })
})

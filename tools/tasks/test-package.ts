// `npm run test:package`
import { installChromium } from '../browser/chromium.ts'
import { runTool } from '../build/run-tool.ts'
import { reportingFailure } from '../cli/exit-status.ts'

await reportingFailure(async () => {
  await installChromium()
  await runTool('playwright', ['test', 'package.spec'], { verbose: true })
})

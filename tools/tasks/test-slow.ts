// `npm run test:slow [FILE]…`: the browser tests that `npm test` leaves out.
import { installChromium } from '../browser/chromium.ts'
import { installFirefox } from '../browser/firefox.ts'
import { installWebKit } from '../browser/webkit.ts'
import { runTool } from '../build/run-tool.ts'
import { reportingFailure } from '../cli/exit-status.ts'

await reportingFailure(async () => {
  await installChromium()
  await installFirefox()
  await installWebKit()
  await runTool('playwright', ['test', '--grep', '@slow', ...process.argv.slice(2)], { verbose: true })
})

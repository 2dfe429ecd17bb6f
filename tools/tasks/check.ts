// `npm run check`. A failed check does not stop the rest, so that one run shows everything there is to fix.
import { runTool } from '../build/run-tool.ts'
import { assertBrowserSupport } from '../check/browsers/check.ts'
import { assertLexiconsFresh } from '../check/lexicons.ts'
import { reportingFailure } from '../cli/exit-status.ts'

const verbose = true

await reportingFailure(() => runTool('biome', ['format', '.'], { verbose }))
await reportingFailure(() =>
  runTool('oxlint', ['--type-aware', '--deny-warnings', '--report-unused-disable-directives'], { verbose }),
)
await reportingFailure(() => runTool('tsc', ['-b'], { verbose }))
await reportingFailure(assertLexiconsFresh)
await reportingFailure(assertBrowserSupport)

// `npm run lexicons`
import { GENERATED_DIR, generateLexicons } from '../check/lexicons.ts'
import { reportingFailure } from '../cli/exit-status.ts'

await reportingFailure(() => generateLexicons(GENERATED_DIR))

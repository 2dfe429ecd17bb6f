// `npm run build`
import { build } from '../build/build.ts'
import { reportingFailure } from '../cli/exit-status.ts'

await reportingFailure(() => build({ force: true }))

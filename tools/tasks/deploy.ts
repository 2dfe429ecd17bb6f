// `npm run deploy [-- WRANGLER-ARGUMENT…]`
import { reportingFailure } from '../cli/exit-status.ts'
import { deploy } from '../deploy/deploy.ts'

await reportingFailure(() => deploy(process.argv.slice(2)))

// `npm run rebuild-index [-- [--keep-old] WRANGLER-ARGUMENT…]`
import { WRANGLER_CONFIG } from '../build/project.ts'
import { reportingFailure } from '../cli/exit-status.ts'
import { deploy } from '../deploy/deploy.ts'
import { rebuildIndex } from '../deploy/rebuild-index.ts'

await reportingFailure(() => rebuildIndex(process.argv.slice(2), { config: WRANGLER_CONFIG, deploy, say: console.log }))

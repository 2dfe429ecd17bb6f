// `npm start` is `muster serve` with the opposite default: the sandbox, unless --live is given.
import { runCli } from '../cli/program.ts'

const args = process.argv.slice(2)
await runCli(['serve', ...(args.includes('--live') ? args.filter((arg) => arg !== '--live') : ['--sandbox', ...args])])

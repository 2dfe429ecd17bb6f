// Builds all that `npm pack` ships.
import { build } from '../build/build.ts'
import { reportingFailure } from '../cli/exit-status.ts'
import { buildCommand } from '../package/build-command.ts'

await reportingFailure(async () => {
  await build()
  await buildCommand()
})

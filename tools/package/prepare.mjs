// npm's `prepare` script, the only one that it runs both before `npm pack` and for an install from a git URL.
// It also runs after every install in a checkout, which has no use for a package.
import { realpathSync } from 'node:fs'

const { npm_command: command = '', npm_config_local_prefix: project = '.' } = process.env
const isOwnInstall = realpathSync(project) === realpathSync('.') && !['pack', 'publish'].includes(command)

if (!isOwnInstall) {
  process.argv.splice(2, Infinity, 'tools/tasks/package.ts')
  await import('../launch.mjs')
}

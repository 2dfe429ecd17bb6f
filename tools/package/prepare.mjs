// npm's `prepare` script, the only one that it runs both before `npm pack` and for an install from a git URL.
// It also runs after every install in a checkout, which needs no package, but may need a newer Node.
import { realpathSync } from 'node:fs'
import { fetchRecentNode, isNodeRecent } from '../recent-node.mjs'

const { npm_command: command = '', npm_config_local_prefix: project = '.' } = process.env
const isOwnInstall = realpathSync(project) === realpathSync('.') && !['pack', 'publish'].includes(command)

if (!isOwnInstall) {
  process.argv.splice(2, Infinity, 'tools/tasks/package.ts')
  await import('../launch.mjs')
} else if (!isNodeRecent) {
  await fetchRecentNode()
}

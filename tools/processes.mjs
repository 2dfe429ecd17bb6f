// Plain JavaScript with no dependencies, because it runs before there is a Node that reads TypeScript.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { constants } from 'node:os'

const PARENT_CHECK_MS = 500

/**
 * Runs a command to its end, passing stop signals on to it, and gives its exit status.
 * @type {(command: string, args: string[], options: import('node:child_process').SpawnOptions) => Promise<number>}
 */
export const run = async (command, args, options) => {
  const child = spawn(command, args, options)
  /** @param {NodeJS.Signals} signal */
  const forward = (signal) => child.kill(signal)
  process.on('SIGINT', forward).on('SIGTERM', forward)
  await once(child, 'exit').finally(() => process.off('SIGINT', forward).off('SIGTERM', forward))
  return child.signalCode ? 128 + constants.signals[child.signalCode] : (child.exitCode ?? 1)
}

/**
 * Runs the npm that started this process, if one did. Standard output is left to the entry point.
 * @type {(args: string[], cwd: string) => Promise<number>}
 */
export const runNpm = (args, cwd) => {
  const { npm_execpath: npm, npm_node_execpath: node = process.execPath } = process.env
  const quietly = [...args, '--no-audit', '--no-fund', '--loglevel=error']
  /** @type {import('node:child_process').SpawnOptions} */
  const options = { cwd, stdio: ['ignore', process.stderr, process.stderr] }
  return npm ? run(node, [npm, ...quietly], options) : run('npm', quietly, options)
}

/** If npm is killed outright it passes no signal on, and a server left behind would hold its ports. */
export function stopWithNpm() {
  if (!process.env.npm_lifecycle_event) return
  const parent = process.ppid
  const timer = setInterval(() => {
    if (process.ppid === parent) return
    clearInterval(timer)
    process.kill(process.pid, 'SIGTERM')
  }, PARENT_CHECK_MS).unref()
}

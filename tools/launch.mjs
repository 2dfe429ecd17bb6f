// Runs a TypeScript entry point on a fresh clone: `node tools/launch.mjs ENTRY [ARGUMENT]…`.
// Plain JavaScript with no dependencies, because it starts before there is a Node that reads TypeScript.
// The npm scripts `exec` it: npm sends stop signals only to their shell, and dash does not pass them on.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { constants } from 'node:os'
import { join, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'

const ROOT = fileURLToPath(new URL('..', import.meta.url))
const BUNDLED_NODE = join(ROOT, 'node_modules/.bin/node')
const PARENT_CHECK_MS = 500

/** @type {(path: string) => { packages: Record<string, { version?: string, optional?: boolean }> }} */
const readLockfile = (path) => JSON.parse(readFileSync(join(ROOT, path), 'utf8'))

/** Compares the lockfile with npm's own record of what it has installed. */
function isInstalled() {
  if (!existsSync(join(ROOT, 'node_modules/.package-lock.json'))) return false
  const installed = readLockfile('node_modules/.package-lock.json').packages
  return Object.entries(readLockfile('package-lock.json').packages).every(
    ([path, { version, optional }]) =>
      path === '' || (installed[path] ? installed[path].version === version : optional),
  )
}

/**
 * Runs a command to its end, passing stop signals on to it, and gives its exit status.
 * @type {(command: string, args: string[], options: import('node:child_process').SpawnOptions) => Promise<number>}
 */
const run = async (command, args, options) => {
  const child = spawn(command, args, options)
  /** @param {NodeJS.Signals} signal */
  const forward = (signal) => child.kill(signal)
  process.on('SIGINT', forward).on('SIGTERM', forward)
  await once(child, 'exit')
  process.off('SIGINT', forward).off('SIGTERM', forward)
  return child.signalCode ? 128 + constants.signals[child.signalCode] : (child.exitCode ?? 1)
}

async function install() {
  console.error('Installing dependencies…')
  const command = existsSync(join(ROOT, 'node_modules')) ? ['install', '--no-save'] : ['ci']
  const args = [...command, '--include=dev', '--include=optional', '--no-audit', '--no-fund', '--loglevel=error']
  const { npm_execpath: npm, npm_node_execpath: node = process.execPath } = process.env
  /** @type {import('node:child_process').SpawnOptions} Standard output belongs to the entry point. */
  const options = { cwd: ROOT, stdio: ['ignore', process.stderr, process.stderr] }
  const status = await (npm ? run(node, [npm, ...args], options) : run('npm', args, options))
  if (status !== 0) process.exit(status)
}

/** If npm is killed outright it passes no signal on, and a server left behind would hold its ports. */
function stopWithParent() {
  const parent = process.ppid
  const timer = setInterval(() => {
    if (process.ppid === parent) return
    clearInterval(timer)
    process.kill(process.pid, 'SIGTERM')
  }, PARENT_CHECK_MS).unref()
}

const [entry = '', ...entryArguments] = process.argv.slice(2)
if (process.env.npm_lifecycle_event) stopWithParent()
if (!isInstalled()) await install()

if (process.features.typescript) {
  process.argv.splice(1, 2, resolve(entry))
  await import(pathToFileURL(entry).href)
} else if (existsSync(BUNDLED_NODE)) {
  process.exitCode = await run(BUNDLED_NODE, [entry, ...entryArguments], { stdio: 'inherit' })
} else {
  console.error(`Muster needs Node 22.19 or later on this platform, and this is ${process.version}.`)
  process.exitCode = 2
}

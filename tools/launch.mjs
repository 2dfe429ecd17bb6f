// Runs a TypeScript entry point on a fresh clone: `node tools/launch.mjs ENTRY [ARGUMENT]…`.
// Plain JavaScript with no dependencies, because it starts before there is a Node that reads TypeScript.
// The npm scripts `exec` it: npm sends stop signals only to their shell, and dash does not pass them on.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { runNpm, stopWithNpm } from './processes.mjs'
import { runOnRecentNode } from './recent-node.mjs'

const ROOT = fileURLToPath(new URL('..', import.meta.url))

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

async function install() {
  console.error('Installing dependencies…')
  const command = existsSync(join(ROOT, 'node_modules')) ? ['install', '--no-save'] : ['ci']
  const status = await runNpm([...command, '--include=dev', '--include=optional'], ROOT)
  if (status !== 0) process.exit(status)
}

const [entry = '', ...entryArguments] = process.argv.slice(2)
stopWithNpm()
if (!isInstalled()) await install()
await runOnRecentNode(entry, entryArguments)

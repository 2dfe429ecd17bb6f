import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { ROOT } from '../build/project.ts'

/** The PDS and what serves beside it. They are large and partly native, so an installed Muster comes without them. */
export const SANDBOX_PACKAGES = [
  '@atproto/pds',
  '@atproto/sync',
  '@atproto/xrpc-server',
  '@did-plc/server',
  'express',
  'sharp',
  'ws',
]

type Versions = Record<string, string>

/** The shell commands that add the sandbox to the folder where Muster is installed. */
function installCommands(): string[] {
  const { devDependencies, overrides }: { devDependencies: Versions; overrides: Versions } = JSON.parse(
    readFileSync(join(ROOT, 'package.json'), 'utf8'),
  )
  return [
    // npm heeds only the outermost project's overrides. Ours picks a SQLite that needs no compiler.
    ...Object.entries(overrides).map(([name, range]) => `npm pkg set 'overrides.${name}=${range}'`),
    `npm install --ignore-scripts ${SANDBOX_PACKAGES.map((name) => `'${name}@${devDependencies[name]}'`).join(' ')}`,
  ]
}

export function assertSandboxInstalled(): void {
  const folders = createRequire(import.meta.url).resolve.paths('muster') ?? []
  if (SANDBOX_PACKAGES.every((name) => folders.some((folder) => existsSync(join(folder, name))))) return
  const commands = installCommands().map((command) => `  ${command}`)
  throw new Error(
    `--sandbox runs a PDS, whose packages are not installed. In the folder where Muster is, run:\n\n${commands.join('\n')}\n`,
  )
}

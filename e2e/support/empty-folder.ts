import { type ChildProcess, execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { createInterface } from 'node:readline'
import { text } from 'node:stream/consumers'
import { promisify } from 'node:util'
import { ROOT } from '../../tools/build/project.ts'

/** Without what `npm test` added, the checkout's own Node above all. Settings such as the registry stay. */
const strangersEnvironment = (): NodeJS.ProcessEnv => ({
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(MUSTER_|npm_(?!config_)|npm_config_local_prefix)/.test(name)),
  ),
  PATH: (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => !folder.startsWith(ROOT))
    .join(delimiter),
})

/** A folder outside the checkout, and a shell in it. */
export class EmptyFolder {
  readonly path = mkdtempSync(join(tmpdir(), 'muster-installed-'))
  readonly #options = { cwd: this.path, env: strangersEnvironment() }
  readonly #servers: { child: ChildProcess; ended: Promise<string> }[] = []

  /** Gives standard output, and throws unless the exit status is 0. */
  async run(command: string): Promise<string> {
    return (await promisify(execFile)('sh', ['-c', command], this.#options)).stdout
  }

  /** Starts `npx muster serve`, and gives its address, or its complaint. */
  serve(flags: string[], variables: Record<string, string>): Promise<string> {
    const env = { ...this.#options.env, ...variables }
    const child = spawn('npx', ['--no', 'muster', 'serve', ...flags], { ...this.#options, env })
    // The pipe closes only when npx and everything that it started have ended.
    const ended = text(child.stderr)
    this.#servers.push({ child, ended })
    return Promise.race([once(createInterface(child.stdout), 'line').then(String), ended])
  }

  async stopServers(): Promise<void> {
    for (const { child, ended } of this.#servers.splice(0)) {
      child.kill()
      await ended
    }
  }

  async remove(): Promise<void> {
    await this.stopServers()
    await rm(this.path, { recursive: true })
  }
}

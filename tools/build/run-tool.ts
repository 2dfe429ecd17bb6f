import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { delimiter, dirname, join } from 'node:path'
import { ROOT } from './project.ts'

/** Keeps wrangler from calling Cloudflare for anything but a deployment. */
const OFFLINE = {
  WRANGLER_SEND_METRICS: 'false',
  WRANGLER_SEND_ERROR_REPORTS: 'false',
  WRANGLER_HIDE_BANNER: 'true',
  CLOUDFLARE_CF_FETCH_ENABLED: 'false',
}

interface ToolOptions {
  /** Show its output as it comes, rather than only if it fails. */
  verbose?: boolean
  env?: NodeJS.ProcessEnv
}

/** Runs a program from the project's root, with this Node and the project's packages first on the path. */
export async function runTool(command: string, args: string[], options?: ToolOptions): Promise<void> {
  await readTool(command, args, options)
}

/** The same, giving its standard output unless that is shown. */
export async function readTool(command: string, args: string[], { verbose, env }: ToolOptions = {}): Promise<string> {
  const PATH = [dirname(process.execPath), join(ROOT, 'node_modules/.bin'), process.env.PATH].join(delimiter)
  const child = spawn(command, args, {
    cwd: ROOT,
    env: { ...process.env, ...OFFLINE, ...env, PATH },
    stdio: verbose ? 'inherit' : ['ignore', 'pipe', 'pipe'],
  })
  const output: Buffer[] = []
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (chunk: Buffer) => output.push(chunk))

  const printed: Buffer[] = []
  child.stdout?.on('data', (chunk: Buffer) => printed.push(chunk))

  const stop = () => child.kill('SIGINT')
  process.on('SIGINT', stop).on('SIGTERM', stop)
  try {
    await once(child, 'close')
  } finally {
    process.off('SIGINT', stop).off('SIGTERM', stop)
  }
  if (child.exitCode === 0) return Buffer.concat(printed).toString()
  const outcome = child.killed ? 'was stopped' : 'failed'
  throw new Error(`${command} ${args.join(' ')} ${outcome}\n${Buffer.concat(output).toString()}`.trim())
}

import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { runTool } from '../build/run-tool.ts'

export function findOnPath(command: string): string | undefined {
  const candidates = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, command))
  return candidates.find((path) => existsSync(path))
}

export const canUseApt = (): boolean => process.getuid?.() === 0 && !!findOnPath('apt-get')

export async function installByApt(...packages: string[]): Promise<void> {
  const options = { verbose: true, env: { DEBIAN_FRONTEND: 'noninteractive' } }
  await runTool('apt-get', ['update', '-qq'], options)
  await runTool('apt-get', ['install', '-qq', '--no-install-recommends', ...packages], options)
}

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { build } from '../build/build.ts'
import type { LaunchManifest } from '../build/launch-script.ts'
import { APP_DIR, LAUNCH_MANIFEST } from '../build/project.ts'
import { precacheSize } from './precache-size.ts'
import { type Finding, figure } from './report.ts'

export const readLaunchManifest = (): LaunchManifest => JSON.parse(readFileSync(LAUNCH_MANIFEST, 'utf8'))

const kilobytes = (file: string) => gzipSync(readFileSync(join(APP_DIR, file))).length / 1000

/** Of the build that is there, in the language whose words are longest. */
export function launchSize(): Finding {
  const { scripts, words } = readLaunchManifest()
  const code = scripts.reduce((sum, file) => sum + kilobytes(file), 0)
  const text = Math.max(...words.map(kilobytes))
  const detail = `${figure(code)} kB of code and ${figure(text)} kB of words`
  return { name: 'Script needed to draw the calendar, gzipped', value: code + text, unit: ' kB', atMost: 200, detail }
}

export async function benchmarkSize(): Promise<Finding[]> {
  await build()
  return [launchSize(), precacheSize()]
}

import { readFileSync } from 'node:fs'
import { basename, join, relative } from 'node:path'
import { BROWSER_CHECK, OLDEST_IOS } from '../../build/browsers.ts'
import { APP, build } from '../../build/build.ts'
import { filesUnder } from '../../build/fingerprint.ts'
import { APP_DIR, ROOT } from '../../build/project.ts'
import { IN_BUILD, IN_SOURCE, POLYFILLED } from './accepted.ts'
import type { Finding } from './compatibility.ts'
import { lackingInScript } from './scripts.ts'
import { lackingInSource } from './source.ts'
import { lackingInStyles } from './styles.ts'

const PROJECTS = ['src/tsconfig.json', 'src/sw/tsconfig.json'].map((path) => join(ROOT, path))

function lackingInFile(path: string): string[] {
  if (path.endsWith('.css')) return lackingInStyles(readFileSync(path, 'utf8'))
  if (!path.endsWith('.js')) return []
  return lackingInScript(readFileSync(path, 'utf8'), basename(path).startsWith(BROWSER_CHECK) ? 2015 : undefined)
}

/** Throws if the app's source, or anything in its build, relies on what the oldest supported iOS lacks. */
export async function assertBrowserSupport(): Promise<void> {
  await build({ targets: [APP] })
  const inSource = lackingInSource(PROJECTS).filter(({ feature, where }) => !IN_SOURCE[where]?.includes(feature))
  const inBuild = filesUnder(APP_DIR)
    .flatMap((path) => lackingInFile(path).map((feature): Finding => ({ feature, where: relative(ROOT, path) })))
    .filter(({ feature }) => !IN_BUILD.has(feature))
  const lines = [...inSource, ...inBuild]
    .filter(({ feature }) => !POLYFILLED.has(feature))
    .map(({ feature, where }) => `  ${feature} in ${where}`)
  if (!lines.length) return
  throw new Error(
    [
      `iOS ${OLDEST_IOS} lacks:`,
      ...new Set(lines),
      'Do without it, or add it to src/lib/polyfills.ts. If its absence is harmless, say why in tools/check/browsers/accepted.ts.',
    ].join('\n'),
  )
}

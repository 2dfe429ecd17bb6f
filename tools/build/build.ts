import { existsSync } from 'node:fs'
import { readFile, rm, writeFile } from 'node:fs/promises'
import { fingerprint } from './fingerprint.ts'
import { APP_DIR, ROOT, WORKER_DIR, WRANGLER_CONFIG } from './project.ts'
import { runTool } from './run-tool.ts'

interface Target {
  name: string
  outputDir: string
  inputs: string[]
  build(): Promise<void>
}

const COMMON_INPUTS = ['package-lock.json', 'tools/build', 'lexicons', 'locales']

export const APP: Target = {
  name: 'app',
  outputDir: APP_DIR,
  inputs: [...COMMON_INPUTS, 'src', 'public', 'index.html', 'vite.config.ts', 'tools/map-data', 'tools/gazetteer'],
  // A test runner sets NODE_ENV, which would give React's development build.
  build: () => runTool('vite', ['build'], { env: { NODE_ENV: 'production' } }),
}

export const WORKER: Target = {
  name: 'Worker',
  outputDir: WORKER_DIR,
  inputs: [...COMMON_INPUTS, 'src/lib', 'src/domain', 'src/atproto', 'worker', 'tools/gazetteer'],
  async build() {
    await rm(WORKER_DIR, { recursive: true, force: true })
    await runTool('wrangler', ['deploy', '--dry-run', '--config', WRANGLER_CONFIG, '--outdir', WORKER_DIR])
    await runTool('node', ['tools/build/write-worker-manifest.ts'])
  },
}

/** Builds the targets that are missing or whose inputs have changed. The app comes first: the Worker serves it. */
export async function build({ targets = [APP, WORKER], force = false } = {}): Promise<void> {
  for (const target of targets) {
    const stampPath = `${target.outputDir}.fingerprint`
    const stamp = fingerprint(ROOT, target.inputs)
    const isBuilt = existsSync(target.outputDir) && existsSync(stampPath)
    if (!force && isBuilt && (await readFile(stampPath, 'utf8')) === stamp) continue

    console.error(`Building the ${target.name}…`)
    await rm(stampPath, { force: true })
    await target.build()
    await writeFile(stampPath, stamp)
  }
}

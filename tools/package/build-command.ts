import { cp } from 'node:fs/promises'
import { join } from 'node:path'
import { build } from 'vite'
import { ROOT } from '../build/project.ts'
import { SANDBOX_PACKAGES } from './sandbox-packages.ts'

/** As deep as tools/build, so that the bundle finds the package's root as the source does. */
const COMMAND_DIR = join(ROOT, 'dist/cli')

/** Bundles the `muster` command with its libraries, apart from workerd and the sandbox's. */
export async function buildCommand(): Promise<void> {
  await build({
    root: ROOT,
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    ssr: { noExternal: true, external: ['miniflare', ...SANDBOX_PACKAGES] },
    build: {
      ssr: 'tools/cli/main.ts',
      outDir: COMMAND_DIR,
      rolldownOptions: { output: { chunkFileNames: '[name]-[hash].js' } },
    },
  })
  for (const data of ['listings', 'programme.csv'])
    await cp(join(ROOT, 'tools/sandbox/demo', data), join(COMMAND_DIR, data), { recursive: true })
}

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { type Plugin, transformWithOxc } from 'vite'
import { BROWSER_TARGETS } from './browsers.ts'
import { englishFallback } from './locales.ts'
import { ROOT } from './project.ts'

/** The browser keeps what a service worker imports, so this folder is not precached as well. */
export const JOBS_FOLDER = 'assets/sw'

const SHOW_SNAPSHOT = join(ROOT, 'src/app/snapshot/show-snapshot.ts')

/** Builds the two scripts that the service worker uses: one that does its jobs, and one that it writes into the page. */
export const serviceWorkerScripts = (): Plugin => ({
  name: 'muster:service-worker-scripts',
  async config() {
    const { code } = await transformWithOxc(readFileSync(SHOW_SNAPSHOT, 'utf8'), SHOW_SNAPSHOT, {
      sourceType: 'script',
      target: BROWSER_TARGETS,
    })
    return {
      define: { SHOW_SNAPSHOT_SCRIPT: JSON.stringify(code) },
      worker: {
        format: 'iife',
        plugins: () => [englishFallback()],
        rolldownOptions: { output: { entryFileNames: `${JOBS_FOLDER}/[name]-[hash].js` } },
      },
    }
  },
})

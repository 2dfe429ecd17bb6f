import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { type Plugin, transformWithOxc } from 'vite'
import { LANGUAGES } from '../../src/lib/text/languages.ts'
import { LOCALES_DIR, readWords } from './locales.ts'
import { ROOT } from './project.ts'

/** Where Web Push begins. The iPhone 8 and X stop at iOS 16. */
export const OLDEST_IOS = '16.4'
/** What scripts and styles are compiled for. src/app/browser-check.ts turns away anything older. */
export const BROWSER_TARGETS = [`ios${OLDEST_IOS}`, `safari${OLDEST_IOS}`, 'chrome111', 'firefox115']

export const BROWSER_CHECK = 'browser-check'
const CHECK_SOURCE = join(ROOT, `src/app/${BROWSER_CHECK}.ts`)
const POLYFILLS = join(ROOT, 'src/lib/polyfills.ts')

/** Starts every worker with the polyfills, a library's own too. */
export const polyfilledEntries = (): Plugin => ({
  name: 'muster:polyfilled-entries',
  transform(code, id) {
    return this.getModuleInfo(id)?.isEntry ? { code: `import ${JSON.stringify(POLYFILLS)};${code}`, map: null } : null
  },
})

/** Adds a small script to the page, which tells a browser that is too old so. */
export function browserCheck(): Plugin {
  return {
    name: 'muster:browser-check',
    apply: 'build',
    async buildStart() {
      const words = LANGUAGES.map(({ code }) => ({ code, ...readWords(join(LOCALES_DIR, `${code}.json`)).app.tooOld }))
      const { code } = await transformWithOxc(readFileSync(CHECK_SOURCE, 'utf8'), CHECK_SOURCE, {
        sourceType: 'script',
        target: 'es2015',
        define: { TOO_OLD: JSON.stringify(words) },
      })
      // Without strict mode, the oldest of them refuse `const` in a block.
      this.emitFile({ type: 'asset', name: `${BROWSER_CHECK}.js`, source: `'use strict';${code}` })
    },
    transformIndexHtml: {
      order: 'post',
      handler(_html, { bundle = {} }) {
        const check = Object.keys(bundle).find((name) => name.includes(BROWSER_CHECK))
        if (!check) throw new Error('The browser check was not built')
        // Not deferred, which would make the app wait for it.
        return [{ tag: 'script', attrs: { async: true, src: `/${check}` }, injectTo: 'body' }]
      },
    },
  }
}

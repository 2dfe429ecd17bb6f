import { readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import type { Plugin } from 'vite'
import english from '../../locales/en.json' with { type: 'json' }
import { withEnglish } from '../../src/lib/text/english-fallback.ts'
import { LANGUAGES, primaryTag } from '../../src/lib/text/languages.ts'
import { ROOT } from './project.ts'

export const LOCALES_DIR = join(ROOT, 'locales')

/** A language's file, with English for what it lacks. */
export const readWords = (file: string) =>
  withEnglish(english, basename(file, '.json'), JSON.parse(readFileSync(file, 'utf8')))

/** Fills the gaps as the app is built, so that a device loads the words of one language and no more. */
export const englishFallback = (folder = LOCALES_DIR): Plugin => ({
  name: 'muster:english-fallback',
  enforce: 'pre',
  load(id) {
    const [file = id, query] = id.split('?')
    if (dirname(file) !== folder || !file.endsWith('.json')) return undefined
    const json = JSON.stringify(readWords(file))
    // Vite makes a module of JSON only if the address has no query, and the dev server is asked for `?launch`.
    return query ? `export default ${json}` : json
  },
})

/** For the web app manifest, whose own description is the English one. */
export const localizedDescriptions = () =>
  Object.fromEntries(
    LANGUAGES.filter(({ code }) => code !== 'en').map(({ code }) => [
      primaryTag(code),
      readWords(join(LOCALES_DIR, `${code}.json`)).app.description,
    ]),
  )

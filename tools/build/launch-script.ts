import { writeFileSync } from 'node:fs'
import { relative } from 'node:path'
import type { Plugin, Rolldown } from 'vite'
import { isObject, type JsonObject } from '../../src/lib/json.ts'
import { readWords } from './locales.ts'
import { LAUNCH_MANIFEST, ROOT } from './project.ts'

const WORDS_QUERY = '?launch'

/** What a browser has to load before it can draw the calendar. */
export interface LaunchManifest {
  scripts: string[]
  /** One of these too, for the person's language. */
  words: string[]
  /** The source files in `scripts`. */
  modules: string[]
}

type Chunk = Pick<Rolldown.RenderedChunk, 'fileName' | 'isEntry' | 'imports' | 'modules' | 'moduleIds'>

function launchChunks(all: Chunk[]): Chunk[] {
  const chunks = new Set(all.filter(({ isEntry }) => isEntry))
  for (const { imports } of chunks) for (const chunk of all) if (imports.includes(chunk.fileName)) chunks.add(chunk)
  return [...chunks]
}

const wordsFileOf = ({ moduleIds }: Chunk) =>
  moduleIds.find((id) => id.endsWith(WORDS_QUERY))?.slice(0, -WORDS_QUERY.length)

/** The messages that `code` may name: those whose key starts as one of its strings does, such as `status.${…}`. */
export function wordsNamedIn(code: string, messages: JsonObject): JsonObject {
  const starts = [...new Set(code.match(/(?<=["'`])\w+\.[\w.]*/g))]
  const pick = (section: JsonObject, prefix: string): JsonObject =>
    Object.fromEntries(
      Object.entries(section).flatMap(([name, value]): [string, unknown][] => {
        if (starts.some((start) => (prefix + name).startsWith(start))) return [[name, value]]
        const inner = isObject(value) ? pick(value, `${prefix}${name}.`) : {}
        return Object.keys(inner).length ? [[name, inner]] : []
      }),
    )
  return pick(messages, '')
}

/** Makes `locales/….json?launch` only the words that the first script uses, and lists what a launch loads. */
export const launchScript = (): Plugin => ({
  name: 'muster:launch-script',
  apply: 'build',
  enforce: 'pre',
  load: (id) => (id.endsWith(WORDS_QUERY) ? 'export default {}' : undefined),

  // Only now is it known which code is left in the first script.
  renderChunk(_code, chunk, _options, { chunks }) {
    const file = wordsFileOf(chunk)
    if (!file) return undefined
    const modules = launchChunks(Object.values(chunks)).flatMap((each) => Object.values(each.modules))
    const words = wordsNamedIn(modules.map((module) => module.code).join(), readWords(file))
    return { code: `export default ${JSON.stringify(words)}`, map: null }
  },

  writeBundle(_options, bundle) {
    const all = Object.values(bundle).filter((file) => file.type === 'chunk')
    const first = launchChunks(all)
    const manifest: LaunchManifest = {
      scripts: first.map(({ fileName }) => fileName),
      words: all.filter(wordsFileOf).map(({ fileName }) => fileName),
      modules: first.flatMap(({ moduleIds }) => moduleIds.map((id) => relative(ROOT, id))),
    }
    writeFileSync(LAUNCH_MANIFEST, JSON.stringify(manifest, null, 2))
  },
})

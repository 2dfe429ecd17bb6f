import i18next from 'i18next'
import type { Language } from '../../lib/text/languages.ts'

type WordsFiles = Record<string, () => Promise<object>>

const ALL_WORDS: WordsFiles = import.meta.glob<object>('../../../locales/*.json', { import: 'default' })
/** The part of each file that the first script uses, cut out by tools/build/launch-script.ts. */
const LAUNCH_WORDS: WordsFiles = import.meta.glob<object>('../../../locales/*.json', {
  import: 'default',
  query: '?launch',
})

const loaded = new Set<Language>()

/** Resolves once the screen at this address has its words. The calendar needs few; the rest follow by themselves. */
export async function loadWords(language: Language): Promise<void> {
  if (loaded.has(language)) return
  const add = async (files: WordsFiles) =>
    i18next.addResourceBundle(language, 'translation', await files[`../../../locales/${language}.json`]?.(), true)
  const isOnCalendar = location.pathname === '/' && !location.search
  await add(isOnCalendar ? LAUNCH_WORDS : ALL_WORDS)
  loaded.add(language)
  if (isOnCalendar) void add(ALL_WORDS)
}

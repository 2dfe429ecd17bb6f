import i18next from 'i18next'
import type { Language } from '../../core/text/languages.ts'

type WordsFile = () => Promise<{ default: object }>

const FILES: Record<Language, { launch: WordsFile; all: WordsFile }> = {
  en: { launch: () => import('../../../locales/en.json?launch'), all: () => import('../../../locales/en.json') },
  'fr-CA': {
    launch: () => import('../../../locales/fr-CA.json?launch'),
    all: () => import('../../../locales/fr-CA.json'),
  },
}

/** Resolves once the screen at this address has its words. The calendar needs few; the rest follow by themselves. */
export async function loadWords(language: Language): Promise<void> {
  const add = async (file: WordsFile) =>
    i18next.addResourceBundle(language, 'translation', (await file()).default, true)
  const { launch, all } = FILES[language]
  const isOnCalendar = location.pathname === '/' && !location.search
  await add(isOnCalendar ? launch : all)
  if (isOnCalendar) void add(all)
}

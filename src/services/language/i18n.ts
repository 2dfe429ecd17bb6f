import i18next from 'i18next'
import { initReactI18next } from 'react-i18next'
import type english from '../../../locales/en.json'
import { logged } from '../../lib/error-log.ts'
import { oneFullStop } from '../../lib/text/full-stop.ts'
import { pickLanguage } from '../../lib/text/languages.ts'
import { device } from '../../store/device.ts'
import { loadWords } from './words.ts'

declare module 'i18next' {
  interface CustomTypeOptions {
    resources: { translation: typeof english }
  }
}

async function applySetting(setting: string | undefined): Promise<void> {
  const language = pickLanguage(setting, navigator.languages)
  await loadWords(language)
  await i18next.changeLanguage(language)
  document.documentElement.lang = language
}

export async function startI18n(): Promise<void> {
  // React escapes. No fallback language is loaded, as the build fills each file's gaps with English.
  await i18next
    .use(initReactI18next)
    .use(oneFullStop)
    .init({
      resources: {},
      fallbackLng: false,
      interpolation: { escapeValue: false },
      postProcess: oneFullStop.name,
      react: { bindI18nStore: 'added' },
    })
  const [setting] = await Promise.all([
    // Even with no storage there must be words to say so in.
    device.setting('language').catch(logged('read the language')),
    // Most people keep their browser's language, so its words load while the store opens.
    loadWords(pickLanguage(undefined, navigator.languages)),
  ])
  await applySetting(setting)
}

/** For what must be said while the store has yet to tell the chosen language. */
export async function ensureWords(): Promise<void> {
  if (!i18next.language) await applySetting(undefined)
}

/** Undefined follows the browser. */
export async function chooseLanguage(setting: string | undefined): Promise<void> {
  // Stored first: the write can queue behind a sync, and a reload would then undo what was already on screen.
  await device.setSetting('language', setting).finally(() => applySetting(setting))
}

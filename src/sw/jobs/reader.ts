/// <reference types="vite/types/importMeta.d.ts" />
import { createInstance } from 'i18next'
import type { Reader } from '../../domain/notices/wording.ts'
import { logged } from '../../lib/error-log.ts'
import { pickLanguage, regionalLocale } from '../../lib/text/languages.ts'
import { device } from '../../store/device.ts'

// A service worker cannot import later, so it holds this one section of every language, filled out with English.
const WORDS = import.meta.glob<object>('../../../locales/*.json', { import: 'notifications', eager: true })

/** The person's language and zone as they are now, which may not be as they were when they subscribed. */
export async function currentReader(): Promise<Reader> {
  const language = pickLanguage(
    await device.setting('language').catch(logged('read the language')),
    navigator.languages,
  )
  const notifications = WORDS[`../../../locales/${language}.json`]
  const t = await createInstance().init({
    lng: language,
    resources: { [language]: { translation: { notifications } } },
    // A notification is plain text.
    interpolation: { escapeValue: false },
  })
  const zone = new Intl.DateTimeFormat().resolvedOptions().timeZone
  return { t, locale: regionalLocale(language, navigator.languages), zone }
}

import { createInstance } from 'i18next'
import { notifications as english } from '../../locales/en.json'
import { notifications as french } from '../../locales/fr-CA.json'
import type { Reader } from '../core/notices/wording.ts'
import { type Language, pickLanguage, regionalLocale } from '../core/text/languages.ts'
import { device } from '../store/device.ts'

const WORDS: Record<Language, object> = { en: english, 'fr-CA': french }

/** The person's language and zone as they are now, which may not be as they were when they subscribed. */
export async function currentReader(): Promise<Reader> {
  const language = pickLanguage(await device.setting('language').catch(() => undefined), navigator.languages)
  const t = await createInstance().init({
    lng: language,
    resources: { [language]: { translation: { notifications: WORDS[language] } } },
    // A notification is plain text.
    interpolation: { escapeValue: false },
  })
  const zone = new Intl.DateTimeFormat().resolvedOptions().timeZone
  return { t, locale: regionalLocale(language, navigator.languages), zone }
}

/**
 * The one table of languages. Each has its words in `locales/<code>.json`, and is named in itself, so that anyone can
 * find their own.
 */
export const LANGUAGES = [
  { code: 'en', name: 'English' },
  { code: 'fr-CA', name: 'Français' },
] as const

export type Language = (typeof LANGUAGES)[number]['code']

/** The language without its region or script. */
export const primaryTag = (tag: string): string => tag.toLowerCase().replace(/-.*/, '')

/** The person's setting, then the first of the browser's languages that we have, then English. */
export function pickLanguage(setting: string | undefined, preferred: readonly string[]): Language {
  const matches = [setting ?? '', ...preferred].flatMap((tag) => [
    ...LANGUAGES.filter(({ code }) => code === tag),
    ...LANGUAGES.filter(({ code }) => primaryTag(code) === primaryTag(tag)),
  ])
  return matches[0]?.code ?? 'en'
}

/** The browser's own variant of the language decides clock and date order, so English in London is 24-hour. */
export const regionalLocale = (language: string, preferred: readonly string[]): string =>
  preferred.find((tag) => tag.startsWith(`${primaryTag(language)}-`) && /^[\w-]+$/.test(tag)) ?? language

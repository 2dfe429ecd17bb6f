export { chooseLanguage, ensureWords, startI18n } from './i18n.ts'
export { LANGUAGES } from '../../lib/text/languages.ts'

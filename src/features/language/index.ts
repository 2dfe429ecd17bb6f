export { chooseLanguage, startI18n } from './i18n.ts'
export { LANGUAGES } from '../../core/text/languages.ts'

export * from '../../core/text/languages.ts'

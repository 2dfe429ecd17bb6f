import { html, raw } from 'hono/html'
import { languageDetector } from 'hono/language'
import english from '../../locales/en.json'
import { withEnglish } from '../../src/lib/text/english-fallback.ts'
import { LANGUAGES, pickLanguage, primaryTag } from '../../src/lib/text/languages.ts'
import type { Context } from '../context.ts'

type AllWords = typeof english
export type Words = AllWords['worker']
export type Markup = ReturnType<typeof html>

const STYLE = `
  :root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif;
    background: light-dark(#faf7f2, #171411); color: light-dark(#1f1b16, #f4efe7) }
  main { max-width: 52rem; margin: 0 auto; padding: 1rem 1.125rem 3rem; overflow-wrap: anywhere }
  h2 { margin: 2.25rem 0 0.5rem; font-size: 1.2rem }
  h3 { margin: 1.25rem 0 0.25rem; font-size: 1rem }
  a { color: light-dark(#b23a09, #fb923c) }
  table { width: 100%; border-collapse: collapse; table-layout: fixed }
  th, td { padding: 0.5rem 0.75rem 0.5rem 0; text-align: start; vertical-align: top;
    border-top: 1px solid light-dark(#e7e0d5, #352f28) }
  th { width: 38%; font-weight: 500 }
  small { color: light-dark(#6b6258, #a99f92) }`

export const detectLanguage = languageDetector({
  supportedLanguages: LANGUAGES.flatMap(({ code }) => [code, primaryTag(code)]),
  fallbackLanguage: 'en',
  order: ['querystring', 'header'],
  caches: false,
})

/** The language that `detectLanguage` found. */
export const languageOf = (c: Context) => pickLanguage(c.get('language'), [])

export async function wordsIn<Section extends keyof AllWords>(language: string, section: Section) {
  // The bundler includes every file that this pattern can name.
  const file = (await import(`../../locales/${language}.json`)) as Record<string, unknown>
  return withEnglish(english[section], language, file[section])
}

/** The reader's language, and the Worker's own words in it. */
export async function readerOf(c: Context): Promise<{ language: string; words: Words }> {
  const language = languageOf(c)
  return { language, words: await wordsIn(language, 'worker') }
}

/** Rows of a heading and a value. Those with no value are left out. */
export function factTable(facts: [heading: Markup | string, value: Markup | string | undefined][]): Markup {
  const rows = facts
    .filter(([, value]) => value !== undefined)
    .map(([heading, value]) => html`<tr><th scope="row">${heading}</th><td>${value}</td></tr>`)
  return html`<table>${rows}</table>`
}

/** A page with no script, for operators and developers. */
export function plainPage(c: Context, title: string, body: Markup) {
  c.header('Vary', 'Accept-Language', { append: true })
  return c.html(html`<!doctype html>
    <html lang="${languageOf(c)}">
      <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>${title} · Muster</title>
        <link rel="icon" href="/icon.svg" type="image/svg+xml">
        <style>${raw(STYLE)}</style>
      </head>
      <body><main><h1>${title}</h1>${body}</main></body>
    </html>`)
}

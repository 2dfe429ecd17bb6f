import { readdirSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { withStatus } from '../src/domain/editing/status-label.ts'
import { readEvent } from '../src/domain/event/event.ts'
import { LANGUAGES, pickLanguage } from '../src/lib/text/languages.ts'
import english from './en.json' with { type: 'json' }

const PLURAL = /_(zero|one|two|few|many|other)$/

const flatten = (tree, prefix = '') =>
  Object.entries(tree).flatMap(([key, value]) =>
    typeof value === 'string' ? [[prefix + key, value]] : flatten(value, `${prefix}${key}.`),
  )
const placeholders = (text) =>
  [...text.matchAll(/{{(\w+)/g)].map(([, name]) => name).toSorted((a, b) => a.localeCompare(b))

/** Any other language may lack strings, which are then shown in English. */
const COMPLETE = ['en', 'fr-CA']

test('every file has its row in the table of languages, and every row its file', () => {
  const files = readdirSync(import.meta.dirname).filter((name) => name.endsWith('.json'))
  expect(new Set(files)).toEqual(new Set(LANGUAGES.map(({ code }) => `${code}.json`)))
})

// The type checker holds the source to the English keys; this holds every file to them.
describe.each(LANGUAGES)('$code', async ({ code }) => {
  const strings = new Map(flatten((await import(`./${code}.json`, { with: { type: 'json' } })).default))
  const forms = ['zero', ...new Intl.PluralRules(code).resolvedOptions().pluralCategories]
  const isExpected = (key) => COMPLETE.includes(code) || strings.has(key)

  test('has every key that is expected of it and no other, with a zero form and each form of its plurals', () => {
    const wanted = flatten(english).flatMap(([key]) =>
      PLURAL.test(key) ? forms.map((form) => key.replace(PLURAL, `_${form}`)) : key,
    )
    expect(new Set(strings.keys())).toEqual(new Set(wanted.filter(isExpected)))
  })

  test.each(['cancelled', 'postponed'] as const)('has a label for %s that tells which it is by itself', (status) => {
    const label = strings.get(`status.label.${status}`) ?? english.status.label[status]
    const record = withStatus({ name: 'Quiz' }, status, { cancelled: label, postponed: label })
    expect(readEvent({ ...record, status: 'scheduled' })).toMatchObject({ name: 'Quiz', status })
  })

  test('fills the same placeholders as English', () => {
    const differing = flatten(english).filter(
      ([key, text]) =>
        isExpected(key) && (!strings.get(key) || String(placeholders(strings.get(key))) !== String(placeholders(text))),
    )
    expect(differing).toEqual([])
  })
})

test('French says “vous” and uses Québec’s words', async () => {
  const french = flatten((await import('./fr-CA.json', { with: { type: 'json' } })).default)
  const foreign = /(?<![\p{L}])(tu|ton|ta|tes|toi|e-?mail|week-?end)(?![\p{L}])/iu
  expect(french.filter(([, text]) => foreign.test(text))).toEqual([])
})

test.each([
  ['fr-CA', ['en-GB'], 'fr-CA'],
  [undefined, ['de', 'fr-FR', 'en'], 'fr-CA'],
  [undefined, ['ja'], 'en'],
  ['xx', ['fr'], 'fr-CA'],
])('the setting %s and the browser’s %j give %s', (setting, preferred, language) => {
  expect(pickLanguage(setting, preferred)).toBe(language)
})

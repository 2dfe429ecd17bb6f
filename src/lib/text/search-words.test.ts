import fc from 'fast-check'
import { expect, it } from 'vitest'
import { labelTerms, readQuery, textTerms } from './search-words.ts'

const written = (text) => readQuery(text).words.map((word) => word.map((terms) => terms.join('+')).join('|'))

it.each([
  ['L’ÉTÉ à Noël, l’été!', 'l ete lete a noel', ['l+ete|lete', 'a', 'noel']],
  ['東京都でRust会', '東京 京都 都で で rust 会', ['東京', '京都', '都で', 'rust', '会']],
  ['コーヒー、ＡＩ', 'こー ーひ ひー ー ai', ['こー', 'ーひ', 'ひー', 'ai']],
  ['서울에서', '서울 울에 에서 서', ['서울', '울에', '에서']],
  ['नमस्ते Мир', 'नमस्ते мир', ['नमस्ते', 'мир']],
  ['Köln 3.5', 'koln koeln 3 5', ['koln|koeln', '3+5']],
  ['"a" OR b*', 'a or b', ['a', 'or', 'b']],
])('splits %s', (text, indexed, asked) => {
  expect([[...new Set(textTerms(text))].join(' '), written(text)]).toEqual([indexed, asked])
})

const anyText = fc.string({
  unit: fc.oneof(
    fc.constantFrom(..."aéŀĳİØßł’'-. 東京都サーばｶﾞ서ก้\u0301\u00ad".split('')),
    fc.string({ unit: 'binary', maxLength: 1 }),
  ),
  maxLength: 60,
  size: 'medium',
})

it('finds any text by itself, however its accents are encoded', () => {
  fc.assert(
    fc.property(anyText, (text) => {
      const terms = labelTerms(text)
      const { words, starts } = readQuery(text.normalize('NFD'))
      const has = (term) => terms.some((held) => held.startsWith(term))
      expect([...words, ...starts].filter((word) => !word.some((spelling) => spelling.every(has)))).toEqual([])
    }),
    { seed: 1, numRuns: 2000 },
  )
})

it('makes a few terms of any query, with nothing in them that could be syntax', () => {
  fc.assert(
    fc.property(anyText, (text) => {
      const { words } = readQuery(text)
      expect(words.length).toBeLessThanOrEqual(16)
      for (const term of words.flat(2)) expect(term).toMatch(/^[\p{L}\p{N}\p{M}]+$/u)
    }),
    { seed: 2, numRuns: 2000 },
  )
})

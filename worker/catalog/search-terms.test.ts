import { expect, it } from 'vitest'
import { queryTerms, textTerms } from './search-terms.ts'

it.each([
  ['L’ÉTÉ à Noël, l’été!', 'l ete a noel', ['l', 'ete', 'a', 'noel']],
  ['東京都でRust会', '東京 京都 都で で rust 会', ['東京', '京都', '都で', 'rust', '会']],
  ['コーヒー、ＡＩ', 'コー ーヒ ヒー ー ai', ['コー', 'ーヒ', 'ヒー', 'ai']],
  ['서울에서', '서울 울에 에서 서', ['서울', '울에', '에서']],
  ['नमस्ते Мир', 'नमस्ते мир', ['नमस्ते', 'мир']],
  ['"a" OR b*', 'a or b', ['a', 'or', 'b']],
])('splits %s', (text, indexed, asked) => {
  expect([textTerms(text).join(' '), queryTerms(text)]).toEqual([indexed, asked])
})

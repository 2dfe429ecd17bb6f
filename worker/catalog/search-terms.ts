import { fold } from '../../src/core/text/fold.ts'

const MAX_WORD_LENGTH = 40
const MAX_QUERY_TERMS = 16

// Scripts that put no space between words, or that attach particles to them.
const UNSPACED = ['Han', 'Hiragana', 'Katakana', 'Hangul', 'Thai', 'Lao', 'Khmer', 'Myanmar']
  .map((script) => String.raw`\p{scx=${script}}`)
  .join('')
const LETTER = String.raw`[\p{L}\p{N}\p{M}]`
const RUNS = new RegExp(`([${LETTER}&&[${UNSPACED}]]+)|[${LETTER}--[${UNSPACED}]]+`, 'gv')

/** Each character with the next, so that any two adjacent ones can be found. The last stands alone. */
function pairsOf(run: string): string[] {
  const characters = Array.from(run)
  return characters.map((character, i) => character + (characters[i + 1] ?? ''))
}

function termsOf(text: string, splitUnspaced: (run: string) => string[]): string[] {
  const terms = new Set<string>()
  for (const [word, unspaced] of fold(text).matchAll(RUNS)) {
    if (unspaced) for (const pair of splitUnspaced(unspaced)) terms.add(pair)
    else terms.add(word.length > MAX_WORD_LENGTH ? Array.from(word).slice(0, MAX_WORD_LENGTH).join('') : word)
  }
  return [...terms]
}

/** The words under which a text is found, separated by spaces. */
export const indexedTerms = (text: string): string => termsOf(text, pairsOf).join(' ')

/** The prefixes that a matching text has. They hold only letters and digits, so they cannot be query syntax. */
export const queryTerms = (text: string): string[] =>
  termsOf(text, (run) => {
    const pairs = pairsOf(run)
    return pairs.length > 1 ? pairs.slice(0, -1) : pairs
  }).slice(0, MAX_QUERY_TERMS)

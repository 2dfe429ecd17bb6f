// How a text and a query are cut into terms, for the device's search and the index's alike.
import { fold } from './fold.ts'

const MAX_TERM_LENGTH = 40
const MAX_QUERY_TERMS = 16

// Scripts that put no space between words, or that attach particles to them.
const SCRIPTS = ['Han', 'Hiragana', 'Katakana', 'Hangul', 'Thai', 'Lao', 'Khmer', 'Myanmar']
const UNSPACED = `[${SCRIPTS.map((script) => String.raw`\p{scx=${script}}`).join('')}]`
const RUN = String.raw`(?:(?=[\p{L}\p{N}])${UNSPACED}\p{M}*)+`
const PART = String.raw`(?:(?!${UNSPACED})[\p{L}\p{N}]\p{M}*)+`
const TOKENS = new RegExp(`(${RUN})|${PART}(?:['.&-]${PART}){0,3}`, 'gu')
const HAS_RUN = new RegExp(RUN, 'u')

/** What people type, or leave out, as an apostrophe. The middle dot is Catalan's. */
const APOSTROPHES = /[’‘ʼʻʹ´`·]/g
/** How these are written where they cannot be typed: Köln as Koeln. */
const SPELLED_OUT: Record<string, string> = { ä: 'ae', ö: 'oe', ü: 'ue', ø: 'oe', å: 'aa', đ: 'dj' }

/** Sets the start of a word in a run apart from the same characters elsewhere in it. No text yields it. */
const WORD_START = '‸'

/** Whether a text has any of a script without spaces. */
export const isUnspaced = (text: string): boolean => /[\u0e00-\uffff]/.test(text) && HAS_RUN.test(text)

const tidy = (text: string): string =>
  /[^ -_a-~]/.test(text)
    ? text
        .replace(APOSTROPHES, "'")
        .replace(/\p{DI}/gu, '')
        .normalize('NFKC')
        .replace(/‐/g, '-')
        .toLowerCase()
    : text.toLowerCase()

const termOf = (part: string): string => {
  const term = fold(part)
  return term.length > MAX_TERM_LENGTH ? Array.from(term).slice(0, MAX_TERM_LENGTH).join('') : term
}

/** The ways to write a word, each as its terms: "Xi’an" is "xi" and "an", or "xian". The one with most comes first. */
function spellingsOf(word: string): string[][] {
  if (!/['.&äöüøåđ-]/.test(word)) return [[termOf(word)]].filter(([term]) => term)
  const parts = word.split(/['.&-]/)
  // 3.5 is not 35.
  if (!/\p{L}/u.test(word)) return [parts.map(termOf)]
  const unquoted = word.replaceAll("'", '').split(/[.&-]/)
  const spelledOut = parts.map((part) => part.replace(/[äöüøåđ]/g, (letter) => SPELLED_OUT[letter] ?? letter))
  const spellings = [parts, unquoted, [parts.join('')], spelledOut].map((each) => each.map(termOf).filter(Boolean))
  return [...new Map(spellings.map((terms) => [terms.join(' '), terms])).values()].filter((terms) => terms.length)
}

/** Each character with the next, so that any two adjacent ones can be found. The last stands alone. */
function pairsOf(run: string): string[] {
  const characters = Array.from(fold(run))
  return characters.map((character, i) => character + (characters[i + 1] ?? ''))
}

/** The terms under which a text is found, some of them more than once. */
export function textTerms(text: string): string[] {
  const terms: string[] = []
  // A device does this for every card, and most words need nothing done to them.
  for (const piece of text.toLowerCase().match(/[^ ,\n]+/g) ?? []) {
    if (piece.length <= MAX_TERM_LENGTH && !/[^a-z\d]/.test(piece)) terms.push(piece)
    else if (!/[^a-zß-öø-ž]|[äöüøåđŀŉ]/.test(piece)) terms.push(termOf(piece))
    else
      for (const [word, run] of tidy(piece).matchAll(TOKENS))
        for (const term of run ? pairsOf(run) : spellingsOf(word).flat()) terms.push(term)
  }
  return terms
}

let dictionary: Intl.Segmenter | undefined

/** Firefox has had a dictionary only since 125. Without one, a run is one word. */
function wordOffsets(run: string): number[] {
  if (!('Segmenter' in Intl)) return [0]
  dictionary ??= new Intl.Segmenter('ja', { granularity: 'word' })
  return Array.from(dictionary.segment(run), ({ index }) => index)
}

/** Terms for where the words of unspaced text begin: 東京都 has 京都 in it, but no word that starts so. */
function wordStarts(text: string): string[] {
  if (!isUnspaced(text)) return []
  return [...tidy(text).matchAll(TOKENS)].flatMap(([, run]) =>
    run ? wordOffsets(run).map((offset) => WORD_START + pairsOf(run.slice(offset, offset + 4))[0]) : [],
  )
}

/** The terms of a name or a label, in which a match at the start of a word ranks higher. */
export const labelTerms = (text: string): string[] => textTerms(text).concat(wordStarts(text))

/** A text has a word of a query if, for one of these spellings, it has a term that begins with each of its terms. */
export type QueryWord = string[][]

/** Terms hold no punctuation of ASCII, so they cannot be query syntax. */
export interface Query {
  words: QueryWord[]
  /** What a label also has if its unspaced matches start words. */
  starts: QueryWord[]
}

export function readQuery(text: string): Query {
  const [words, starts] = [new Map<string, QueryWord>(), new Map<string, QueryWord>()]
  let room = MAX_QUERY_TERMS
  const add = (word: QueryWord) => {
    if (room <= 0 || !word[0] || words.has(word.join())) return
    words.set(word.join(), word)
    room -= word[0].length
  }
  for (const [word, run] of tidy(text).matchAll(TOKENS)) {
    if (room <= 0) break
    if (!run) add(spellingsOf(word))
    else {
      const pairs = pairsOf(run)
      for (const pair of pairs.length > 1 ? pairs.slice(0, -1) : pairs) add([[pair]])
      if (pairs[0]) starts.set(pairs[0], [[WORD_START + pairs[0]]])
    }
  }
  return { words: [...words.values()], starts: [...starts.values()].slice(0, MAX_QUERY_TERMS) }
}

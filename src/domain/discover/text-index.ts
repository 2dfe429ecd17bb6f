import SearchableMap from 'minisearch/SearchableMap'
import { fold } from '../../lib/text/fold.ts'

export interface Words {
  name: string[]
  /** Of the place, tags and host. */
  rest: string[]
}

/** How well a document matches, from worst to best. */
export const [UNMATCHED, BY_REST, BY_NAME] = [0, 1, 2]

/** The positions of the documents that have a word. */
type Places = Record<keyof Words, number[]>

/** Scripts without spaces are matched character by character. */
const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{N}\p{M}])+/gu
/** Two swapped letters are two edits. */
const MAX_EDITS = 2

export const wordsOf = (text: string): string[] => fold(text).match(WORD) ?? []

const mayBeMistyped = (word: string): boolean => word.length >= 4 && !/\d/.test(word)

const worseOf = (a: Uint8Array, b: Uint8Array) => a.map((match, i) => Math.min(match, b[i] ?? UNMATCHED))

/**
 * Short fields only: with descriptions, building it takes ten times as long. It uses MiniSearch's word tree without
 * its scoring, which is slow for the thousands of matches that a first letter has.
 */
export class TextIndex {
  readonly #size: number
  readonly #tree: SearchableMap<Places>

  constructor(documents: Words[]) {
    const words = new Map<string, Places>()
    for (const [position, document] of documents.entries()) {
      for (const field of ['name', 'rest'] as const) {
        for (const word of document[field]) {
          if (!words.has(word)) words.set(word, { name: [], rest: [] })
          words.get(word)?.[field].push(position)
        }
      }
    }
    this.#size = documents.length
    this.#tree = SearchableMap.from(words)
  }

  #matches(word: string, edits: number): Uint8Array {
    const near = edits && mayBeMistyped(word) ? [...this.#tree.fuzzyGet(word, edits).values()] : []
    const found = [...this.#tree.atPrefix(word).values(), ...near.map(([places]) => places)]
    const matches = new Uint8Array(this.#size)
    for (const { rest } of found) for (const position of rest) matches[position] = BY_REST
    for (const { name } of found) for (const position of name) matches[position] = BY_NAME
    return matches
  }

  /** How well each document has the start of every word of the text. Typos count only as a last resort. */
  search(text: string): Uint8Array {
    const words = [...new Set(wordsOf(text))]
    for (let edits = 0; words.length && edits <= MAX_EDITS; edits++) {
      const matches = words.map((word) => this.#matches(word, edits)).reduce(worseOf)
      if (matches.includes(BY_NAME) || matches.includes(BY_REST)) return matches
    }
    return new Uint8Array(this.#size)
  }
}

import SearchableMap from 'minisearch/SearchableMap'
import { isUnspaced, type Query, type QueryWord } from '../../lib/text/search-words.ts'

export interface Words {
  name: string[]
  /** Of the place, tags and host. */
  rest: string[]
}

/** How well a document matches, from worst to best. */
export const UNMATCHED = 0
const [NEAR_REST, NEAR_NAME, INSIDE_A_WORD, BY_REST, BY_NAME] = [1, 2, 3, 4, 5]

export const isSimilar = (grade: number): boolean => grade === NEAR_REST || grade === NEAR_NAME

/** The positions of the documents that have a word. */
type Places = Record<keyof Words, number[]>

/** A grade for each document. */
export type Grades = Uint8Array

/** Shorter words are one letter from too many others: walk, talk and wall. */
const MIN_SIMILAR = 5
const MIN_GUESSED = 4
const MAX_GUESSED_EDITS = 2

const mayBeMistyped = (term: string, shortest: number): boolean => term.length >= shortest && !/\d/.test(term)

const worseOf = (a: Grades, b: Grades) => a.map((grade, i) => Math.min(grade, b[i] ?? UNMATCHED))
const betterOf = (a: Grades, b: Grades) => a.map((grade, i) => Math.max(grade, b[i] ?? UNMATCHED))

/** The word with each two neighbouring letters swapped. */
const swapsOf = (term: string): string[] =>
  Array.from({ length: term.length - 1 }, (_, i) => term.slice(0, i) + term[i + 1] + term[i] + term.slice(i + 2))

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

  #graded(term: string, near: Places[]): Grades {
    const exact = [...this.#tree.atPrefix(term).values()]
    const grades = new Uint8Array(this.#size)
    for (const { rest } of near) for (const position of rest) grades[position] = NEAR_REST
    for (const { name } of near) for (const position of name) grades[position] = NEAR_NAME
    for (const { rest } of exact) for (const position of rest) grades[position] = BY_REST
    for (const { name } of exact) for (const position of name) grades[position] = BY_NAME
    return grades
  }

  #withAll(words: QueryWord[], gradesOf: (term: string) => Grades): Grades {
    if (!words.length) return new Uint8Array(this.#size)
    return words
      .map((word) => word.map((terms) => terms.map(gradesOf).reduce(worseOf)).reduce(betterOf))
      .reduce(worseOf)
  }

  /** The words with the same first letter that are one slip away. */
  #similarTo(term: string): Places[] {
    if (!mayBeMistyped(term, MIN_SIMILAR)) return []
    return [...this.#tree.fuzzyGet(term, 1).keys(), ...swapsOf(term)]
      .filter((word) => word[0] === term[0])
      .flatMap((word) => this.#tree.get(word) ?? [])
  }

  #search({ words, starts }: Query): Grades {
    const grades = this.#withAll(words, (term) => this.#graded(term, this.#similarTo(term)))
    if (!starts.length) return grades
    const started = this.#withAll(starts, (term) => this.#graded(term, []))
    return grades.map((grade, i) => Math.min(grade, started[i] || INSIDE_A_WORD))
  }

  #guess(term: string, edits: number): Grades {
    if (isUnspaced(term)) return Array.from(term, (character) => this.#graded(character, [])).reduce(worseOf)
    const near = mayBeMistyped(term, MIN_GUESSED) ? this.#tree.fuzzyGet(term, edits).values() : []
    return this.#graded(
      term,
      Array.from(near, ([places]) => places),
    )
  }

  /**
   * How well each document has the start of every word of the query, or a similar word. Wider guesses follow, for
   * when that finds nothing: more typos, and unspaced characters in any order.
   */
  *searches(query: Query): Generator<Grades> {
    yield this.#search(query)
    for (let edits = 1; edits <= MAX_GUESSED_EDITS; edits++)
      yield this.#withAll(query.words, (term) => this.#guess(term, edits))
  }
}

import MiniSearch from 'minisearch'
import { fold } from '../text/fold.ts'

export interface Searchable {
  id: string
  name: string
  /** Place, tags and host. */
  rest: string
}

/** Scripts without spaces are matched character by character. */
const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{N}\p{M}])+/gu

const wordsOf = (text: string): string[] => fold(text).match(WORD) ?? []

/** Each word after a space, so that " pi" is found only at the start of one. */
const spaced = (text: string): string => ` ${wordsOf(text).join(' ')}`

/** Short fields only: with descriptions, building it takes ten times as long. */
export class TextIndex {
  readonly #fuzzy = new MiniSearch<Searchable>({
    fields: ['name', 'rest'],
    tokenize: wordsOf,
    processTerm: (word) => word,
  })
  readonly #indexed = new Map<string, { document: Searchable; name: string; all: string }>()

  /** Makes the index hold exactly these, reindexing only what changed. */
  update(documents: Searchable[]): void {
    const next = new Map(documents.map((document) => [document.id, document]))
    for (const [id, { document }] of this.#indexed) {
      if (document.name === next.get(id)?.name && document.rest === next.get(id)?.rest) continue
      this.#fuzzy.remove(document)
      this.#indexed.delete(id)
    }
    for (const [id, document] of next) {
      if (this.#indexed.has(id)) continue
      const name = spaced(document.name)
      this.#fuzzy.add(document)
      this.#indexed.set(id, { document, name, all: name + spaced(document.rest) })
    }
  }

  /** A scan, since MiniSearch scores every match, which is slow for the thousands that a first letter has. */
  #startingWith(text: string): Map<string, number> {
    const starts = wordsOf(text).map((word) => ` ${word}`)
    const holdsAll = (words: string) => starts.every((start) => words.includes(start))
    const tiers = new Map<string, number>()
    if (!starts.length) return tiers
    for (const { document, name, all } of this.#indexed.values())
      if (holdsAll(all)) tiers.set(document.id, holdsAll(name) ? 0 : 1)
    return tiers
  }

  /** The IDs that have every word, each with its tier: 0 where the name alone does. Typos count only as a last resort. */
  search(text: string): Map<string, number> {
    const exact = this.#startingWith(text)
    if (exact.size) return exact
    // Two swapped letters are two edits.
    for (const edits of [1, 2]) {
      const fuzzy = (word: string) => word.length >= 4 && !/\d/.test(word) && edits
      const results = this.#fuzzy.search(text, { combineWith: 'AND', prefix: true, fuzzy })
      if (!results.length) continue
      return new Map(
        results.map(({ id, match }) => [
          String(id),
          Object.values(match).every((fields) => fields.includes('name')) ? 0 : 1,
        ]),
      )
    }
    return new Map()
  }
}

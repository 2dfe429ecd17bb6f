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

/** Short fields only: with descriptions, building it takes ten times as long. */
export class TextIndex {
  readonly #index = new MiniSearch<Searchable>({
    fields: ['name', 'rest'],
    tokenize: wordsOf,
    processTerm: (word) => word,
  })
  #indexed = new Map<string, Searchable>()

  /** Makes the index hold exactly these, reindexing only what changed. */
  update(documents: Searchable[]): void {
    const next = new Map(documents.map((document) => [document.id, document]))
    const same = (a: Searchable, b?: Searchable) => a.name === b?.name && a.rest === b.rest
    for (const old of this.#indexed.values()) if (!same(old, next.get(old.id))) this.#index.remove(old)
    this.#index.addAll(documents.filter((document) => !same(document, this.#indexed.get(document.id))))
    this.#indexed = next
  }

  /** The IDs that have every word, each with its tier: 0 where the name alone does. Typos count only as a last resort. */
  search(text: string): Map<string, number> {
    // Two swapped letters are two edits.
    for (const edits of [0, 1, 2]) {
      const fuzzy = (word: string) => word.length >= 4 && !/\d/.test(word) && edits
      const results = this.#index.search(text, { combineWith: 'AND', prefix: true, fuzzy })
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

import { fold } from '../../src/lib/text/fold.ts'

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

/** The words under which a text is found. */
export const textTerms = (text: string): string[] => termsOf(text, pairsOf)

/** The prefixes that a matching text has. They hold only letters and digits, so they cannot be query syntax. */
export const queryTerms = (text: string): string[] =>
  termsOf(text, (run) => {
    const pairs = pairsOf(run)
    return pairs.length > 1 ? pairs.slice(0, -1) : pairs
  }).slice(0, MAX_QUERY_TERMS)

/** A match is as good as the first tier that has all its terms: the name; that and the labels; all the text. */
export const TIERS = [0, 1, 2]

/** A term is filed under its era and tier, so that a search reads only the part of the index that it needs. */
const filed = (term: string, tier: number, archived: boolean): string => `${archived ? 'a' : 'c'}${tier}${term}`

/**
 * To match a prefix, FTS5 first merges the rows of every word that has it. The shortest prefixes are in most events,
 * so up to this length they are filed as terms of their own. The past is larger, and is searched less.
 */
const filedPrefixLength = (archived: boolean): number => (archived ? 1 : 2)

function withPrefixes(term: string, archived: boolean): string[] {
  const start = Array.from(term).slice(0, filedPrefixLength(archived))
  return [term, ...start.map((_, i) => start.slice(0, i + 1).join(''))]
}

const beginsWith = (term: string, tier: number, archived: boolean): string =>
  `"${filed(term, tier, archived)}"${Array.from(term).length > filedPrefixLength(archived) ? '*' : ''}`

/** An event's row in `search`, from the text that each tier adds. */
export function searchDocument(texts: [name: string, labels: string, body: string], archived: boolean): string {
  const added = texts.map((text) => textTerms(text).flatMap((term) => withPrefixes(term, archived)))
  return TIERS.flatMap((tier) =>
    Array.from(new Set(added.slice(0, tier + 1).flat()), (term) => filed(term, tier, archived)),
  ).join(' ')
}

/** The FTS5 query for events that have all the terms in a tier and not in a better one. */
export function tierQuery(terms: string[], tier: number, withArchive: boolean): string {
  const hasAll = (within: number) =>
    (withArchive ? [false, true] : [false])
      .map((archived) => terms.map((term) => beginsWith(term, within, archived)).join(' AND '))
      .join(' OR ')
  return tier ? `(${hasAll(tier)}) NOT (${hasAll(tier - 1)})` : hasAll(tier)
}

import { labelTerms, type Query, type QueryWord, textTerms } from '../../src/lib/text/search-words.ts'

/** Each tier has the terms of the one before: the name; that and the labels; all the text. */
const [NAME, LABELS, ALL] = [0, 1, 2]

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

/** An event's row in `search`. */
export function searchDocument(name: string, labels: string, body: string, archived: boolean): string {
  const tiers = [labelTerms(name), labelTerms(`${name} ${labels}`), textTerms(`${name} ${labels} ${body}`)]
  return tiers
    .flatMap((terms, tier) =>
      Array.from(new Set(terms.flatMap((term) => withPrefixes(term, archived))), (term) => filed(term, tier, archived)),
    )
    .join(' ')
}

/** An FTS5 query for each rank of match, best first. An event is in only one. */
export function rankedQueries({ words, starts }: Query, withArchive: boolean): string[] {
  const hasAll = (wanted: QueryWord[], tier: number) =>
    (withArchive ? [false, true] : [false])
      .map((archived) => {
        const spelt = (terms: string[]) => terms.map((term) => beginsWith(term, tier, archived)).join(' AND ')
        return wanted.map((spellings) => `(${spellings.map(spelt).join(' OR ')})`).join(' AND ')
      })
      .join(' OR ')
  const widening = [
    hasAll([...words, ...starts], NAME),
    hasAll([...words, ...starts], LABELS),
    ...(starts.length ? [hasAll(words, LABELS)] : []),
    hasAll(words, ALL),
  ]
  return widening.map((query, rank) => (rank ? `(${query}) NOT (${widening[rank - 1]})` : query))
}

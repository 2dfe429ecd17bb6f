import { isValidDid } from '@atproto/syntax'
import { type JsonObject, objectOf, objectsOf, textOf } from '../../lib/json.ts'
import { safeLink } from '../../lib/text/links.ts'
import { EVENT_LIMITS } from './event.ts'

const MAX_FACETS = 200

/** A mention or a link that a facet marks, with offsets in UTF-16 units. */
export interface FacetSpan {
  start: number
  text: string
  did?: string
  uri?: string
}

function rawDescription(record: JsonObject): string {
  const text = record.description ?? record.text
  return typeof text === 'string' ? text.slice(0, EVENT_LIMITS.description) : ''
}

/** Apps leave old facets on new text, so one counts only if the text under it still looks like its target. */
function readSpan(bytes: Uint8Array, facet: JsonObject): FacetSpan | undefined {
  const { byteStart, byteEnd } = objectOf(facet.index)
  if (typeof byteStart !== 'number' || typeof byteEnd !== 'number' || byteStart < 0 || byteEnd > bytes.length)
    return undefined
  const decoder = new TextDecoder()
  const text = decoder.decode(bytes.subarray(byteStart, byteEnd))
  const start = decoder.decode(bytes.subarray(0, byteStart)).length
  const feature = objectsOf(facet.features)[0] ?? {}
  if (isValidDid(feature.did) && /^@[\w.-]+$/.test(text)) return { start, text, did: feature.did }
  const uri = safeLink(feature.uri)
  const shortened = text.replace(/(\.{3}|…)$/, '')
  return uri && /^[^\s[\]]+\.[^\s[\]]+$/.test(shortened) && uri.includes(shortened) ? { start, text, uri } : undefined
}

export function readFacets(record: JsonObject): FacetSpan[] {
  const bytes = new TextEncoder().encode(rawDescription(record))
  return objectsOf(record.facets)
    .slice(0, MAX_FACETS)
    .flatMap((facet) => readSpan(bytes, facet) ?? [])
    .toSorted((a, b) => a.start - b.start)
}

/** Whether text that follows `before` is already part of a Markdown link or code span. */
export function insideMarkdownLink(before: string): boolean {
  const line = before.slice(before.lastIndexOf('\n') + 1)
  return /(\]\(|<)$/.test(line) || line.lastIndexOf('[') > line.lastIndexOf(']') || line.split('`').length % 2 === 0
}

/** Only old OpenMeet records hold HTML, and the apps that sign their work with `createdWith` never do. */
export const hasHtmlDescription = (record: JsonObject): boolean =>
  !textOf(record.createdWith) && /<\/(p|div|li|h[1-6]|a|b|strong|span)>|<br ?\/?>/i.test(rawDescription(record))

/** The description as Markdown, with its mentions and links made into Markdown links. */
export function linkedDescription(record: JsonObject, profilePath: (did: string) => string): string {
  const text = rawDescription(record)
  let markdown = ''
  let at = 0
  for (const span of readFacets(record)) {
    if (span.start < at || insideMarkdownLink(text.slice(0, span.start))) continue
    markdown += `${text.slice(at, span.start)}[${span.text}](<${span.did ? profilePath(span.did) : span.uri}>)`
    at = span.start + span.text.length
  }
  return markdown + text.slice(at)
}

import { asMarkdown } from '../../lib/text/as-markdown.ts'
import { decodeStrictly } from '../../lib/text/encodings.ts'
import { type EventDraft, placeDraft } from '../editing/draft.ts'
import type { Locate } from '../place/locate.ts'
import { allIn, microdataOf, type PageElement } from './microdata.ts'
import { parseScript } from './nodes.ts'
import { type PageEvent, readPageEvents } from './read.ts'
import { pageWallTimes } from './times.ts'

/** Gives the root of an inert document, which runs no script and loads nothing. */
export type ParseHtml = (html: string) => PageElement

function textOfPage(bytes: Uint8Array, charset: string | undefined): string {
  const fallback = new TextDecoder('windows-1252').decode(bytes)
  const declared = charset ?? /<meta[^>]{1,200}charset=["']?([\w-]+)/i.exec(fallback)?.[1]
  return decodeStrictly(bytes, 'utf-8') ?? (declared && decodeStrictly(bytes, declared)) ?? fallback
}

/** The events that a web page describes. `charset` is the one that its server named. */
export function readPage(bytes: Uint8Array, parse: ParseHtml, charset?: string): PageEvent[] {
  const root = parse(textOfPage(bytes, charset))
  const scripts = allIn(root, 'script[type]')
    .filter((script) => /ld\+json/i.test(script.getAttribute('type') ?? ''))
    .map(({ textContent }) => parseScript(textContent ?? ''))
  const unescape = (text: string) =>
    text.includes('&') ? (parse(text.replaceAll('<', '&lt;')).textContent ?? text) : text
  return readPageEvents([...scripts, ...microdataOf(root)], unescape)
}

/** With what its coordinates tell: the zone there, and the country if the page names none. */
export function located(event: PageEvent, locate: Locate | undefined): PageEvent & { placeZone?: string } {
  const { place } = event
  const { zone, country } = (place?.point && locate?.(place.point)) ?? {}
  return { ...event, place: place && { ...place, country: place.country ?? country }, placeZone: zone }
}

/** A link within the site means nothing away from it. */
const withWholeLinks = (html: string, page: string | undefined) =>
  html.replace(/\bhref="([^":]*)"/g, (written, path: string) =>
    page && URL.canParse(path, page) ? `href="${new URL(path, page).href}"` : written,
  )

/** What the page does not say is cleared, so that nothing of an earlier event or a suggestion passes for its word. */
export function fieldsOf(event: PageEvent, zone: string) {
  const { name, description = '', mode, status, joinLink = '', url } = event
  return {
    name,
    description: asMarkdown(withWholeLinks(description, url)),
    when: pageWallTimes(event, zone),
    mode,
    status,
    place: placeDraft(event.place),
    joinLink,
    links: url ? [{ uri: url, name: '' }] : [],
    tags: event.tags.join(', '),
  } satisfies Partial<EventDraft>
}

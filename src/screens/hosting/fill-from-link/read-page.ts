import { type Fetched, fetchOutside, OutsideError } from '../../../atproto/api/outside.ts'
import { type EventDraft, placeDraft } from '../../../domain/editing/draft.ts'
import { parseScript } from '../../../domain/schema-org/nodes.ts'
import { type PageEvent, readPageEvents } from '../../../domain/schema-org/read.ts'
import { pageWallTimes } from '../../../domain/schema-org/times.ts'
import { decodeStrictly } from '../../../lib/text/encodings.ts'
import { readZone } from '../../../lib/time/zones.ts'
import { network } from '../../../sync/device-network.ts'
import { convertedDescription } from '../../event/page/index.ts'
import { microdataOf } from './microdata.ts'

export interface FoundEvent extends PageEvent {
  url: string
  /** The zone at its coordinates. */
  placeZone?: string
}

// A parsed document is inert: it runs no script and loads nothing.
const parse = (html: string) => new DOMParser().parseFromString(html, 'text/html')

function unescape(text: string): string {
  return text.includes('&') ? (parse(text.replaceAll('<', '&lt;')).body.textContent ?? text) : text
}

async function textOfPage({ body, charset }: Fetched): Promise<string> {
  const bytes = new Uint8Array(await body.arrayBuffer())
  const fallback = new TextDecoder('windows-1252').decode(bytes)
  const declared = charset ?? /<meta[^>]{1,200}charset=["']?([\w-]+)/i.exec(fallback)?.[1]
  return decodeStrictly(bytes, 'utf-8') ?? (declared && decodeStrictly(bytes, declared)) ?? fallback
}

async function zoneOf({ place }: PageEvent): Promise<string | undefined> {
  if (!place?.point) return undefined
  return readZone((await import('@photostructure/tz-lookup')).default(place.point.lat, place.point.lon))
}

/** The events that a page describes, at least one. Throws an `OutsideError`. */
export async function eventsAt(url: string): Promise<FoundEvent[]> {
  const fetched = await fetchOutside(network.index, 'page', url)
  const page = parse(fetched ? await textOfPage(fetched) : '')
  const scripts = [...page.querySelectorAll('script[type*="ld+json" i]')].map(({ textContent }) =>
    parseScript(textContent),
  )
  const events = readPageEvents([...scripts, ...microdataOf(page)], unescape)
  if (!events.length) throw new OutsideError('WrongContent')
  return Promise.all(
    events.map(async (event) => ({
      ...event,
      url: (events.length > 1 && event.url) || url,
      placeZone: await zoneOf(event),
    })),
  )
}

/** What the page does not say is cleared, so that nothing of an earlier event or a suggestion passes for its word. */
export function fieldsOf(event: FoundEvent, zone: string): Partial<EventDraft> {
  const { name, description = '', mode, status, joinLink = '' } = event
  return {
    name,
    description: convertedDescription({ description }, description) ?? description,
    when: pageWallTimes(event, zone),
    mode,
    status,
    place: placeDraft(event.place),
    joinLink,
    links: [{ uri: event.url, name: '' }],
    tags: event.tags.join(', '),
  }
}

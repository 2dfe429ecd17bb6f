import { compact, isObject, type JsonObject, objectOf, textOf } from '../../lib/json.ts'
import { htmlAsText } from '../../lib/text/as-plain-text.ts'
import { hasHtml } from '../../lib/text/html.ts'
import { safeLink } from '../../lib/text/links.ts'
import { withoutStrayEscapes } from '../../lib/text/stray-escapes.ts'
import { readZone } from '../../lib/time/zones.ts'
import { EVENT_LIMITS, type Mode, readTags, type Status } from '../event/event.ts'
import { ADDRESS, GEO, type Place, readPlace } from '../place/place.ts'
import { Graph, termOf, typesOf } from './nodes.ts'
import { readPagePlace } from './places.ts'
import { asWholeDays, type PageTimes, readPageTime } from './times.ts'

const MAX_EVENTS = 50

const MODES = new Map<string, Mode>([
  ['OfflineEventAttendanceMode', 'inperson'],
  ['OnlineEventAttendanceMode', 'virtual'],
  ['MixedEventAttendanceMode', 'hybrid'],
])
const STATUSES = new Map<string, Status>([
  ['EventCancelled', 'cancelled'],
  ['EventPostponed', 'postponed'],
  ['EventRescheduled', 'rescheduled'],
])

/** An event as a web page describes it. */
export interface PageEvent extends PageTimes {
  name: string
  /** Plain text or HTML. */
  description?: string
  /** A start that is there and cannot be read. */
  unreadableStart?: string
  mode: Mode
  status: Status
  place?: Place
  joinLink?: string
  url?: string
  tags: string[]
}

class Reader {
  readonly #graph: Graph
  readonly #unescape: (text: string) => string

  constructor(graph: Graph, unescape: (text: string) => string) {
    this.#graph = graph
    this.#unescape = unescape
  }

  /** A node stands for its name, as a Country does. */
  #texts(node: JsonObject, property: string, max?: number): string[] {
    return this.#graph.valuesOf(node, property).flatMap((value) => {
      const inner = isObject(value) ? (value.name ?? value['@id']) : value
      const text = textOf(typeof inner === 'number' ? String(inner) : inner, max)
      return (text && textOf(withoutStrayEscapes(this.#unescape(text)), max)) ?? []
    })
  }

  #text(node: JsonObject, property: string, max?: number): string | undefined {
    return this.#texts(node, property, max)[0]
  }

  #node(node: JsonObject, property: string): JsonObject | undefined {
    return this.#graph.valuesOf(node, property).find(isObject)
  }

  #place(location: JsonObject): Place | undefined {
    const address = this.#node(location, 'address') ?? location
    const geo = this.#node(location, 'geo') ?? location
    const [latitude, longitude] = ['latitude', 'longitude'].map((name) => this.#text(geo, name)?.replace(',', '.'))
    const parts = {
      $type: ADDRESS,
      name: this.#text(location, 'name'),
      street: this.#text(address, 'streetAddress') ?? this.#text(location, 'address'),
      locality: this.#text(address, 'addressLocality'),
      region: this.#text(address, 'addressRegion'),
      postalCode: this.#text(address, 'postalCode'),
      country: this.#text(address, 'addressCountry'),
    }
    // Sites write 0,0 for a place that they could not find.
    const point = Number(latitude) || Number(longitude) ? [{ $type: GEO, latitude, longitude }] : []
    return readPlace({ locations: [parts, ...point] })
  }

  #where(node: JsonObject): Pick<PageEvent, 'mode' | 'place' | 'joinLink'> {
    const locations = this.#graph
      .valuesOf(node, 'location')
      .map((value) => (typeof value === 'string' ? { name: value } : objectOf(value)))
    const isVirtual = (location: JsonObject) => typesOf(location).includes('VirtualLocation')
    const virtual = locations.find(isVirtual)
    const call = virtual && safeLink(this.#text(virtual, 'url'))
    const found = locations.flatMap((location) =>
      isVirtual(location) ? [] : readPagePlace(this.#place(location), this.#text(location, 'url')),
    )
    const place = found.find((each) => each.place)?.place
    const isOnline = virtual ?? found.some((each) => each.isOnline)
    const implied = isOnline ? (place ? 'hybrid' : 'virtual') : 'inperson'
    const stated = MODES.get(termOf(this.#text(node, 'eventAttendanceMode')))
    // Many sites call every event offline, even one whose only place is "Online".
    const mode = stated === 'inperson' && implied === 'virtual' && !virtual ? implied : (stated ?? implied)
    return {
      mode,
      place: mode === 'virtual' ? undefined : place,
      joinLink: mode === 'inperson' ? undefined : (call ?? found.find((each) => each.joinLink)?.joinLink),
    }
  }

  #when(node: JsonObject): Pick<PageEvent, 'start' | 'end' | 'unreadableStart'> {
    const written = this.#text(node, 'startDate', 100)
    const start = readPageTime(written)
    const zone = readZone(this.#text(this.#node(node, 'eventSchedule') ?? {}, 'scheduleTimezone'))
    return {
      ...asWholeDays({
        start: start && { ...start, zone: start.zone ?? zone },
        end: readPageTime(this.#text(node, 'endDate', 100)),
      }),
      unreadableStart: start ? undefined : written,
    }
  }

  event(node: JsonObject): PageEvent | undefined {
    const written = this.#text(node, 'name', EVENT_LIMITS.name) ?? ''
    // A name is plain text, so tags and a second layer of entities in it were never meant to show.
    const name = textOf(this.#unescape(hasHtml(written) ? htmlAsText(written).replace(/\s+/g, ' ') : written))
    if (!name) return undefined
    return compact({
      name,
      description: this.#text(node, 'description', EVENT_LIMITS.description),
      ...this.#when(node),
      ...this.#where(node),
      status: STATUSES.get(termOf(this.#text(node, 'eventStatus'))) ?? 'scheduled',
      url: safeLink(this.#text(node, 'url')),
      tags: readTags(this.#texts(node, 'keywords').flatMap((keywords) => keywords.split(','))),
    })
  }
}

/**
 * The events in a page's JSON-LD values and microdata items. Those with no date are left out if any has one, since
 * they are mostly mentions of a series. `unescape` undoes HTML entities, which many sites leave in their JSON.
 */
export function readPageEvents(roots: unknown[], unescape: (text: string) => string): PageEvent[] {
  const graph = new Graph(roots)
  const reader = new Reader(graph, unescape)
  const events = graph.events.slice(0, 10 * MAX_EVENTS).flatMap((node) => reader.event(node) ?? [])
  const dated = events.filter(({ start }) => start)
  // Pages often say the same thing in both syntaxes.
  const alike = Map.groupBy(dated.length ? dated : events, ({ name, start }) => [name, start?.date, start?.time].join())
  return [...alike.values()].flatMap(([first]) => first ?? []).slice(0, MAX_EVENTS)
}

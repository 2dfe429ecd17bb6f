import type { Point } from '../../lib/geo/sphere.ts'
import { compact, textOf } from '../../lib/json.ts'
import { safeLink } from '../../lib/text/links.ts'
import { GEO, readPlace } from '../place/place.ts'
import { type Component, keywordOf, propertiesNamed, propertyOf } from './components.ts'
import { textValue, unescapeText } from './content-line.ts'

const MAX_DESCRIPTION = 100_000
const MAX_CALENDAR_NAME = 100
const MAX_CATEGORIES = 50
const CONTROL_CHARACTERS = /[^\P{Cc}\t\n]/gu

/** RFC 7986 5.11, and what Google, Microsoft and others wrote before it. */
const CONFERENCE =
  /^(CONFERENCE|X-[\w-]*(CONFERENCE(-URL)?|CONFLINK|MEETING-?(URL|LINK|EXTERNALLINK)|JOIN-?(URL|LINK)))$/

/** What an event says apart from when it is. Nothing here can spoil an event. */
export interface Details {
  uid?: string
  sequence: number
  name?: string
  description?: string
  location?: string
  point?: Point
  /** The link to its call. */
  conference?: string
  /** The IANA zone of its calendar. */
  calendarZone?: string
  url?: string
  categories?: string[]
  cancelled: boolean
  private: boolean
}

function textIn(event: Component, name: string, max?: number): string | undefined {
  const property = propertyOf(event, name)
  return property && textOf(textValue(property).replace(CONTROL_CHARACTERS, ''), max)
}

function pointAt([latitude, longitude]: string[]): Point | undefined {
  const point = readPlace({ locations: [{ $type: GEO, latitude, longitude }] })?.point
  // Sites write 0;0 for a place that they could not find.
  return point?.lat === 0 && point.lon === 0 ? undefined : point
}

function readPoint(event: Component): Point | undefined {
  const geo = textIn(event, 'GEO')
  const pair = geo?.includes(';') ? geo.replaceAll(',', '.').split(';') : geo?.split(',')
  const apple = /geo:([^,]+),([^,;?]+)/i.exec(textIn(event, 'X-APPLE-STRUCTURED-LOCATION') ?? '')
  return (pair && pointAt(pair)) ?? (apple ? pointAt(apple.slice(1)) : undefined)
}

/** A call may list a number to dial, a chat and its moderator's own link beside the one for its guests. */
function readConference({ properties }: Component): string | undefined {
  const links = properties
    .filter(({ name, value }) => CONFERENCE.test(name) && /^https?:/i.test(value))
    .map((property) => ({ link: safeLink(textValue(property)), features: property.parameters.get('FEATURE') ?? '' }))
    .filter(({ features }) => !/MODERATOR/i.test(features))
  return (links.find(({ features }) => /VIDEO/i.test(features)) ?? links[0])?.link
}

function readCategories(event: Component): string[] | undefined {
  const names = propertiesNamed(event, 'CATEGORIES')
    .flatMap(({ value }) => textOf(value)?.match(/(?:\\.|[^,])+/g) ?? [])
    .flatMap((name) => textOf(unescapeText(name)) ?? [])
  return names.length ? [...new Set(names)].slice(0, MAX_CATEGORIES) : undefined
}

export const readCalendarName = (calendar: Component): string | undefined =>
  textIn(calendar, 'NAME', MAX_CALENDAR_NAME) ?? textIn(calendar, 'X-WR-CALNAME', MAX_CALENDAR_NAME)

/** `withdrawn` says that the calendar is itself a notice of cancellation. */
export function readDetails(
  event: Component,
  { withdrawn, calendarZone }: { withdrawn: boolean; calendarZone?: string },
): Details {
  const sequence = Number(propertyOf(event, 'SEQUENCE')?.value)
  return compact({
    uid: textIn(event, 'UID'),
    sequence: Number.isSafeInteger(sequence) ? sequence : 0,
    name: textIn(event, 'SUMMARY'),
    description: textIn(event, 'DESCRIPTION', MAX_DESCRIPTION) ?? textIn(event, 'X-ALT-DESC', MAX_DESCRIPTION),
    location: textIn(event, 'LOCATION'),
    point: readPoint(event),
    conference: readConference(event),
    calendarZone,
    url: safeLink(textIn(event, 'URL')),
    categories: readCategories(event),
    cancelled: withdrawn || /^CANCELL?ED$/.test(keywordOf(event, 'STATUS') ?? ''),
    // An unknown class is private (RFC 5545 3.8.1.3).
    private: propertiesNamed(event, 'CLASS').some(({ value }) => value.toUpperCase() !== 'PUBLIC'),
  })
}

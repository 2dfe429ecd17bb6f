import type { Point } from '../../lib/geo/sphere.ts'
import { safeLink } from '../../lib/text/links.ts'
import { GEO, readPlace } from './place.ts'

export const LINK_IN_TEXT =
  /(?:https?:\/\/|\b(?:[\w-]{1,63}\.)?zoom\.us\/|\bmeet\.google\.com\/)[^\s<>"]*[^\s<>".,;:!?)\]]/gi

export const linksIn = (text = ''): string[] => (text.match(LINK_IN_TEXT) ?? []).flatMap((link) => safeLink(link) ?? [])

const CALL =
  /^https?:\/\/(([\w-]+\.)*(zoom(gov)?\.(us|com)\/(j|w|s|my|wc|meeting|webinar)\/|teams\.(microsoft|live)\.com\/(l\/meetup-join|meet)\/|(webex\.com|whereby\.com|gotomeeting\.com|gotomeet\.me|8x8\.vc|chime\.aws|facetime\.apple\.com|join\.skype\.com)\/.)|(meet|call|jitsi|bbb|visio)\.[\w-]+\.[\w.-]+\/.)/i
const MAP =
  /^https?:\/\/((www\.)?(google\.[a-z.]+\/maps|goo\.gl\/maps|bing\.com\/maps|openstreetmap\.org|osm\.org|waze\.com|what3words\.com|w3w\.co|mapy\.(cz|com)|g\.page|naver\.me)|maps?\.)/i
const COORDINATES = [
  /!3d(-?[\d.]+)!4d(-?[\d.]+)/,
  /mlat=(-?[\d.]+)&mlon=(-?[\d.]+)/,
  /[=@/](-?\d+\.\d+)(?:,|%2C|\/|~)\+?(-?\d+\.\d+)/i,
]

/** Whether a link is to one of the usual services for calls. */
export const isCallLink = (link: string): boolean => CALL.test(link)

export const isMapLink = (link: string): boolean => MAP.test(link)

function pointIn(text: string, patterns: RegExp[]): Point | undefined {
  const [, latitude, longitude] = patterns.map((pattern) => pattern.exec(text)).find(Boolean) ?? []
  return readPlace({ locations: [{ $type: GEO, latitude, longitude }] })?.point
}

export const pointInMapLink = (link: string): Point | undefined => pointIn(link, COORDINATES)

/** Of a text that is only a pair of coordinates, or a geo: link. */
export const pointWrittenAs = (text: string): Point | undefined =>
  pointIn(text, [/^(?:geo:)?(-?\d+\.\d+), ?(-?\d+\.\d+)(?:[;,?]\S*)?$/i])

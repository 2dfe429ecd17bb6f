// Other calendars have one line for where an event is. It may hold a venue, a call, a map, a notice or several of them.
import type { Point } from '../../lib/geo/sphere.ts'
import { compact } from '../../lib/json.ts'
import type { Mode } from '../event/event.ts'
import { isCallLink, isMapLink, LINK_IN_TEXT, linksIn, pointInMapLink } from './link-kinds.ts'
import { nameKey } from './place-names.ts'

const anyOf = (words: string) => `(?:${words.split(', ').map(nameKey).join('|')})`

const ONLINE = anyOf(
  'online, on line, virtual, virtually, remote, internet, webinar, livestream, live stream, video call, video conference, videoconference, en ligne, virtuel, virtuelle, à distance, webinaire, visio, visioconférence, en línea, virtuell, virtuale, オンライン, 온라인, 线上, 線上, онлайн, zoom, teams, google meet, google hangouts, hangouts, webex, jitsi, skype, discord, whereby, gotomeeting, gotowebinar, bigbluebutton, facetime, twitch, youtube',
)
const FILLER = anyOf(
  'microsoft, ms, cisco, meet, meeting, event, call, video, live, only, link, join, us, via, on, over, by, this, is, an, for business, réunion, événement, sur, par, lien, reunión, evento, de, besprechung, veranstaltung, per, 会議, 開催',
)
/** Every word must be one of these, since "Zoom Gallery" and "Virtual Reality Lab" are venues. */
const ONLY_ONLINE = new RegExp(`^(?:${FILLER} )*${ONLINE}(?: (?:${ONLINE}|${FILLER}))*$`)
const CALL_DETAILS =
  /^(meeting id|id|passcode|password|pin|code)\b|^(lien|link) (a venir|to follow|in (the )?description)$/

const PLACE_WORD = '(address|location|venue|adresse|lieu|direccion|ubicacion|ort)'
const NOTICES = [
  `^(please )?(register|rsvp|sign up|log in|join|book|inscrivez vous|registrate) (to|for|pour|para) .*${PLACE_WORD}`,
  `^(the )?(exact |full )?${PLACE_WORD} .*\\b(after|upon|once|when|on (request|registration|booking)|(to|for) (registered|confirmed|approved|members|attendees|guests|ticket)|apres|aux inscrits|nach|tras)`,
  `^(${PLACE_WORD} )?(tba|tbd|tbc|to be (announced|confirmed|determined)|a (venir|confirmer|determiner|preciser))$`,
  `^(secret|hidden|private|undisclosed|no|needs a) ${PLACE_WORD}$|^${PLACE_WORD} (is )?(hidden|secret|secrete)$`,
].map((pattern) => new RegExp(pattern))

export const saysOnline = (text: string): boolean => ONLY_ONLINE.test(nameKey(text.slice(0, 200)))

/** Such as "Register to see address". */
const isNotice = (text: string): boolean => NOTICES.some((notice) => notice.test(nameKey(text)))

const SEPARATOR = /(\s[-–—/+&]\s|\s(?:and|or|et|ou|und)\s|[;|,\n()[\]]|:(?!\d)|\/(?=\p{L}))/u
const LOOSE_ENDS = /^(?:[\s,;:|/+&–—-]|(?:and|or|et|ou|und)\s)+|(?:[\s,;:|/+&–—-]|\s(?:and|or|et|ou|und)(?=\s))+$/g

/** Each part once. The same name twice running, further on, is a town and its region. */
function withoutRepeats(address: string): string {
  const parts = address.split(/\s*[,\n][\s,]*/)
  const keys = parts.map(nameKey)
  return parts.filter((_, i) => keys.indexOf(keys[i] ?? '') === i || (i > 1 && keys[i] === keys[i - 1])).join(', ')
}

function readLine(line: string): { venue?: string; saysOnline: boolean } {
  const pieces = line
    .replace(LINK_IN_TEXT, '')
    .replace(/\s{2,}/g, ' ')
    .split(SEPARATOR)
  const isOnline = pieces.some(saysOnline)
  const isNoVenue = (piece: string) => saysOnline(piece) || isNotice(piece)
  const details = isOnline ? pieces.findIndex((piece) => CALL_DETAILS.test(nameKey(piece))) : -1
  const rest = pieces.slice(0, details < 0 ? undefined : details).filter((piece) => !isNoVenue(piece))
  const venue = rest
    .join('')
    .replace(/\(\W*\)|\[\W*\]|<>|\(\W*$/g, '')
    .replace(LOOSE_ENDS, '')
  return { venue: nameKey(venue) ? withoutRepeats(venue) : undefined, saysOnline: isOnline }
}

export interface Whereabouts {
  mode: Mode
  /** The venue, perhaps with its address. */
  venue?: string
  point?: Point
  joinLink?: string
  /** A map, or a page that tells more of the place. */
  placeLink?: string
}

export interface WhereClues {
  location?: string
  point?: Point
  /** A link that is said to be the call's. */
  conference?: string
  url?: string
  description?: string
}

export function readWhereabouts({ location = '', point, conference, url, description }: WhereClues): Whereabouts {
  const line = readLine(location)
  const { venue } = line
  const links = linksIn(location)
  const map = links.find(isMapLink)
  const spot = point ?? (map ? pointInMapLink(map) : undefined)
  const isSomewhere = !!(venue ?? spot ?? map)
  // Beside a place, an unknown link is that place's page. Sites that hide an address give their own, with a rough point.
  const inLine =
    links.find(isCallLink) ?? (line.saysOnline || !isSomewhere ? links.find((link) => !isMapLink(link)) : undefined)
  const mentioned = () => [...linksIn(url), ...linksIn(description?.replaceAll('&amp;', '&'))].find(isCallLink)
  const joinLink = conference ?? inLine ?? (line.saysOnline || !isSomewhere ? mentioned() : undefined)
  const placeLink = links.find((link) => link !== joinLink && !isCallLink(link))
  if (!joinLink && !line.saysOnline) return compact({ mode: 'inperson', venue, point: spot, placeLink })
  // An online event's point is only where its group is from.
  const meets = venue ?? map ?? (spot && !line.saysOnline && !inLine)
  return compact(meets ? { mode: 'hybrid', venue, point: spot, joinLink, placeLink } : { mode: 'virtual', joinLink })
}

// Other calendars have one line for where an event is. It may hold a venue, a call, a map, a notice or several of them.
import type { Point } from '../../lib/geo/sphere.ts'
import { LINK_IN_TEXT, pointWrittenAs } from './link-kinds.ts'
import { nameKey } from './place-names.ts'

const anyOf = (words: string) => `(?:${words.split(', ').map(nameKey).join('|')})`

const ONLINE = anyOf(
  'online, on line, virtual, virtually, remote, internet, webinar, livestream, live stream, video call, video conference, videoconference, en ligne, virtuel, virtuelle, à distance, webinaire, visio, visioconférence, en línea, virtuell, virtuale, オンライン, 온라인, 线上, 線上, онлайн, zoom, teams, google meet, google hangouts, hangouts, webex, jitsi, skype, discord, whereby, gotomeeting, gotowebinar, bigbluebutton, facetime, twitch, youtube',
)
const FILLER = anyOf(
  'microsoft, ms, cisco, meet, meeting, event, session, class, call, video, live, stream, server, channel, only, link, join, us, via, on, over, by, this, is, an, for business, réunion, événement, sur, par, lien, reunión, evento, de, besprechung, veranstaltung, per, 会議, 開催',
)
const CALL_CODE = anyOf('meeting id, id, passcode, password, pin, code')
const WAY_IN = anyOf('link, links, url, details, instructions, invite, invitation, lien, détails, enlace, zugangsdaten')
const LATER = anyOf(
  'will, to be, to follow, to come, sent, emailed, provided, shared, available, given, in description, in the description, below, after, upon, on registration, on request, tba, tbd, tbc, à venir, envoyé, fourni, sera, dans la description, folgt',
)
/** How to get in is told somewhere else. */
const POINTER = `(?:(?:the |a |le )?${WAY_IN} (?:\\S+ )?${LATER}\\b|(?:please )?(?:see|check|voir|siehe) (?:\\S+ ){0,2}(?:${WAY_IN}|description|website|below|email|page|beschreibung)\\b|(?:please )?(?:register|rsvp|sign up) (?:for|to) (?:\\S+ ){0,2}${WAY_IN}\\b|(?:registration|rsvp) required$)`
/** Every word must be one of these, since "Zoom Gallery" and "Virtual Reality Lab" are venues. */
const ONLY_ONLINE = new RegExp(
  `^(?:${FILLER} )*${ONLINE}(?: (?:${ONLINE}|${FILLER}))*(?:$| ${POINTER}| (?:${CALL_CODE} )?\\d{3} ?\\d{3})`,
)
const CALL_DETAILS = new RegExp(`^${CALL_CODE}\\b`)
const HYBRID = new RegExp(`^${anyOf('hybrid, hybrid event, hybride, híbrido')}$`)
const IN_PERSON = new RegExp(
  `^${anyOf('in person, on site, onsite, en personne, en présentiel, sur place, vor ort, presencial')}$`,
)

const PLACE_WORD = '(address|location|venue|adresse|lieu|direccion|ubicacion|ort)'
const NOTICES = [
  `^(please )?(register|rsvp|sign up|log in|join|book|inscrivez vous|registrate) (to|for|pour|para) .*${PLACE_WORD}`,
  `^(the )?(exact |full )?${PLACE_WORD} .*\\b(after|upon|once|when|on (request|registration|booking)|(to|for) (registered|confirmed|approved|members|attendees|guests|ticket)|apres|aux inscrits|nach|tras)`,
  `^(${PLACE_WORD} )?(tba|tbd|tbc|to be (announced|confirmed|determined)|a (venir|confirmer|determiner|preciser))$`,
  `^(secret|hidden|private|undisclosed|no|needs a) ${PLACE_WORD}$|^${PLACE_WORD} (hidden|secret|secrete)$`,
  `\\b${PLACE_WORD} (is|est) (hidden|secret|secrete|private|privee?)\\b`,
  `^${POINTER}|^(n a|none|unknown)$`,
].map((pattern) => new RegExp(pattern))

/** Some words can be read two ways, so a long run of them would take the pattern very long. */
const saysOnline = (text: string): boolean => ONLY_ONLINE.test(nameKey(text).slice(0, 80))

/** Such as "Register to see address". */
const isNotice = (text: string): boolean => NOTICES.some((notice) => notice.test(nameKey(text.slice(0, 200))))

const SEPARATOR = /(\s[-–—/+&]\s|\s(?:and|or|et|ou|und)\s|[;|,\n()[\]]|:(?!\d)|\/(?=\p{L}{2}))/u
const LOOSE_ENDS = /^(?:[\s,;:|/+&–—-]|(?:and|or|et|ou|und)\s)+|(?:[\s,;:|/+&–—-]|\s(?:and|or|et|ou|und)(?=\s))+$/g

/** Each part once. The same name twice running, further on, is a town and its region. */
function withoutRepeats(address: string): string {
  const parts = address.replace(/^([^,]{1,100}) - (?=\1,)/, '').split(/\s*[,\n][\s,]*/)
  const keys = parts.map(nameKey)
  return parts.filter((_, i) => keys.indexOf(keys[i] ?? '') === i || (i > 1 && keys[i] === keys[i - 1])).join(', ')
}

interface Line {
  venue?: string
  point?: Point
  saysOnline?: boolean
  saysInPerson?: boolean
}

export function readLine(line: string): Line {
  const point = pointWrittenAs(line)
  if (point) return { point }
  const pieces = line
    .replace(LINK_IN_TEXT, '')
    .replace(/\s{2,}/g, ' ')
    .split(SEPARATOR)
  const isHybrid = (piece: string) => HYBRID.test(nameKey(piece))
  const isInPerson = (piece: string) => isHybrid(piece) || IN_PERSON.test(nameKey(piece))
  const isOnline = pieces.some((piece) => saysOnline(piece) || isHybrid(piece))
  const isNoVenue = (piece: string) => saysOnline(piece) || isNotice(piece) || isInPerson(piece)
  const details = isOnline ? pieces.findIndex((piece) => CALL_DETAILS.test(nameKey(piece))) : -1
  const rest = pieces.slice(0, details < 0 ? undefined : details).filter((piece) => !isNoVenue(piece))
  const venue = rest
    .join('')
    .replace(/\(\W*\)|\[\W*\]|<>|\(\W*$/g, '')
    .replace(LOOSE_ENDS, '')
  return {
    venue: nameKey(venue) ? withoutRepeats(venue) : undefined,
    saysOnline: isOnline,
    saysInPerson: pieces.some(isInPerson),
  }
}

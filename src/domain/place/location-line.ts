// Other calendars have one line for where an event is. It may hold a venue, a call, a map, a notice or several of them.
import type { Point } from '../../lib/geo/sphere.ts'
import { countryCode } from './countries.ts'
import { LINK_IN_TEXT, pointWrittenAs } from './link-kinds.ts'
import { nameKey } from './place-names.ts'

const anyOf = (words: string) => `(?:${words.split(', ').map(nameKey).join('|')})`

const ONLINE = anyOf(
  'online, on line, virtual, virtually, remote, internet, webinar, livestream, live stream, video call, video conference, videoconference, en ligne, virtuel, virtuelle, à distance, webinaire, visio, visioconférence, en línea, virtuell, virtuale, オンライン, 온라인, 线上, 線上, онлайн, zoom, teams, google meet, google hangouts, hangouts, webex, jitsi, skype, discord, whereby, gotomeeting, gotowebinar, bigbluebutton, facetime, twitch, youtube, facebook, instagram, vimeo, slack, nextcloud talk, element call, proton meet, web conference, conference call, teleconference, digitaal, digitalt, videokonferenz, videoconferencia, videollamada, en distanciel, distanciel, 腾讯会议, 在线, ウェビナー',
)
const FILLER = anyOf(
  'microsoft, ms, cisco, meet, meeting, event, session, class, call, video, live, stream, server, channel, only, link, join, us, via, on, over, by, this, is, an, for business, réunion, événement, sur, par, lien, reunión, evento, de, besprechung, veranstaltung, per, workshop, seminar, course, talk, huddle, platform, atelier, conférence, riunione, di, reunião, do, vergadering, möte, møde, kokous, spotkanie, w aplikacji, schůzka, toplantısı, собрание, 会議, 開催, 配信, イベント, ミーティング, 会议, 會議, 活动, 活動, 直播, 모임, 회의',
)
const CALL_CODE = anyOf('meeting id, id, passcode, password, pin, code')
const WAY_IN = anyOf('link, links, url, details, instructions, invite, invitation, lien, détails, enlace, zugangsdaten')
const LATER = anyOf(
  'will, to be, to follow, to come, sent, emailed, provided, shared, available, given, in description, in the description, below, after, upon, on registration, on request, tba, tbd, tbc, à venir, envoyé, fourni, sera, dans la description, folgt',
)
/** How to get in is told somewhere else. */
const POINTER = `(?:(?:the |a |le )?${WAY_IN} (?:\\S+ )?${LATER}\\b|(?:please )?(?:see|check|voir|siehe) (?:\\S+ ){0,2}(?:${WAY_IN}|description|website|below|email|page|beschreibung)\\b|(?:please )?(?:register|rsvp|sign up) (?:for|to) (?:\\S+ ){0,2}${WAY_IN}\\b|(?:registration|rsvp) required$)`
/** Every word must be one of these, since "Zoom Gallery" is a venue. German and Japanese run them together. */
const ONLY_ONLINE = new RegExp(
  `^(?:${FILLER} )*${ONLINE}(?: ?(?:${ONLINE}|${FILLER}))*(?:$| ${POINTER}| (?:${CALL_CODE} )?\\d{3} ?\\d{3})`,
)
const CALL_DETAILS = new RegExp(`^${CALL_CODE}\\b`)
/** What is said beside "Online" and is no place to meet. */
const ASIDE = new RegExp(
  `^(?:${anyOf('worldwide, global, anywhere, everywhere, free, utc, gmt, bst, cet, cest')}|[ecmp][sd]?t|\\w+ time)$`,
)
const HYBRID = new RegExp(`^${anyOf('hybrid, hybrid event, hybride, híbrido')}$`)
const IN_PERSON = new RegExp(
  `^${anyOf('in person, on site, onsite, en personne, en présentiel, sur place, vor ort, presencial')}$`,
)

const PLACE_WORD = anyOf(
  'address, location, venue, adresse, lieu, dirección, ubicación, lugar, ort, veranstaltungsort, luogo, indirizzo, locatie, adres, local, endereço, 場所, 会場, 장소',
)
const UNDECIDED = anyOf(
  'tba, tbd, tbc, to be announced, to be confirmed, to be determined, to be decided, to follow, coming soon, à venir, à confirmer, à déterminer, à préciser, à définir, por confirmar, por definir, por determinar, a definir, a confirmar, da definire, da confermare, folgt, wird noch bekannt gegeben, wird noch bekanntgegeben, wird bekannt gegeben, volgt, nog niet bekend, 未定, 待定, 미정',
)
const NOTICES = [
  `^(please )?(register|rsvp|sign up|log in|join|book|inscrivez vous|registrate|((dm|message|email|contact|ask)( us| me| the \\w+)?)) (to|for|pour|para) .*\\b${PLACE_WORD}\\b`,
  `^(the )?(exact |full )?(?!local )${PLACE_WORD} .*\\b(after|upon|once|when|on (request|registration|booking)|(to|for|with) (registered|confirmed|approved|members|attendees|guests|ticket)|apres|aux inscrits|nach|tras|dopo|apos)`,
  `^(${PLACE_WORD} ?)?${UNDECIDED}$`,
  `^(secret|hidden|private|undisclosed|no|needs a) ${PLACE_WORD}$|^${PLACE_WORD} (hidden|secret|secrete)$`,
  `\\b${PLACE_WORD} (is|est) (hidden|secret|secrete|private|privee?)\\b`,
  `^${POINTER}|^(n a|none|unknown|null|undefined)$`,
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
  // "NJ 07701" has said both "NJ" and "07701".
  const halves = keys.map((key) => /^(\d{4,6}) (\D+)$|^(\D+) (\d{4,6})$/.exec(key)?.slice(1) ?? [])
  const isNew = (key: string, i: number) =>
    (keys.indexOf(key) === i || (i > 1 && key === keys[i - 1])) && !halves.slice(1, i).flat().includes(key)
  // A bracket that closes the address stays, though its last part goes.
  return parts
    .map((part, i) => (isNew(keys[i] ?? '', i) ? `, ${part}` : (/^[^(]*(\))$/.exec(part)?.[1] ?? '')))
    .join('')
    .slice(2)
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
  const isNoVenue = (piece: string) =>
    saysOnline(piece) || isNotice(piece) || isInPerson(piece) || (isOnline && ASIDE.test(nameKey(piece)))
  const details = isOnline ? pieces.findIndex((piece) => CALL_DETAILS.test(nameKey(piece))) : -1
  const rest = pieces.slice(0, details < 0 ? undefined : details).filter((piece) => !isNoVenue(piece))
  const venue = rest
    .join('')
    .replace(/\(\W*\)|\[\W*\]|<>|\(\W*$/g, '')
    .replace(LOOSE_ENDS, '')
  return {
    // A country beside "Online" is only where the event is run from.
    venue: nameKey(venue) && !(isOnline && venue.length > 2 && countryCode(venue)) ? withoutRepeats(venue) : undefined,
    saysOnline: isOnline,
    saysInPerson: pieces.some(isInPerson),
  }
}

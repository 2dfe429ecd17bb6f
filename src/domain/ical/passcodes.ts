// An invitation to a call carries what lets anyone in, and an event's page is read by strangers.
import type { WhereClues } from '../place/whereabouts.ts'

const NAMES =
  "pass ?code|password|pin(?: code)?|access code|conference id|code secret|mot de passe|code d[’']accès|nip|kenncode|passwort|zugangscode|contraseña|código de acceso|senha|codice d[’']accesso|wachtwoord|toegangscode|lösenord|hasło|пароль|パスコード|パスワード|会议密码|密码|密碼|암호|비밀번호"
const TAG = /(?:<|&lt;)\/?[a-z]{1,6}(?:\s(?:(?!&[lg]t;)[^<>]){0,300}|\/)?(?:>|&gt;)/gi
const GAP = `(?:\\s|&nbsp;|\\*\\*|${TAG.source})`
const PATTERNS = [
  /(?<=[?&;])(?:pwd|passcode|password|pin)=[^&\s"<>]+&?/gi,
  /(?<=teams\.(?:microsoft|live)\.com\/meet\/\d{1,20}\?)p=[^&\s"<>]+&?/gi,
  // It may be in bold, or on the next line.
  new RegExp(
    `(?<!\\p{L})(?:${NAMES})(?:${GAP}{0,4}[:：=]${GAP}{0,8}(?:[\\d #\\u202a-\\u202c]{4,}(?!\\w)|(?:(?!&lt;)[^\\s<])+)|(?: is| est| ist| [-–])?${GAP}{1,4}\\d{4,})`,
    'giu',
  ),
  // Dialled after a number, for joining in one tap.
  /,{2,}\*\d+#/g,
]

/** Tags stay, since their other halves do. */
const tagsIn = (found: string) => found.match(TAG)?.join('') ?? ''

const stripped = (text: string | undefined) =>
  text && PATTERNS.reduce((left, pattern) => left.replace(pattern, tagsIn), text)

/** A link is left with no dangling `?`. */
const strippedLink = (link: string | undefined) =>
  stripped(link) === link ? link : stripped(link)?.replace(/[?&]$/, '')

export const withoutPasscodes = <Entry extends WhereClues>(entry: Entry): Entry => ({
  ...entry,
  location: strippedLink(entry.location),
  conference: strippedLink(entry.conference),
  url: strippedLink(entry.url),
  description: stripped(entry.description),
})

export const hasPasscode = ({ location, conference, url, description }: WhereClues): boolean =>
  [location, conference, url, description].some((text) => stripped(text) !== text)

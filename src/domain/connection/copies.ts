// A copy is an event's entry in the "Muster" calendar at a provider. Each bears a stamp of what was written and from
// what, so that any of a person's devices can tell who has changed it since, with no state that they share.
import { compact, objectOf, textOf } from '../../lib/json.ts'
import { htmlAsText } from '../../lib/text/as-plain-text.ts'
import { wideHashOf } from '../../lib/text/hash.ts'
import { endOf } from '../../lib/time/schedule.ts'
import { parseJson } from '../attest/crypto/encoding.ts'
import type { StatusLabels } from '../editing/status-label.ts'
import { type CalendarEvent, isCalledOff } from '../event/event.ts'
import { exportedEvent } from '../ical/from-event.ts'

export const COPY_FIELDS = ['name', 'time', 'place', 'description'] as const
export type CopyField = (typeof COPY_FIELDS)[number]
export type Digests = Record<CopyField, string>

/** Google cuts a description at 8,192 characters, and Outlook a name or a place at 255. */
const LIMITS = { line: 255, description: 6000 }

/** All-day times are midnights in UTC. */
export interface CopyContent {
  name: string
  startsAt: number
  endsAt: number
  allDay: boolean
  timezone?: string
  location: string
  description: string
}

export interface Stamp {
  account: string
  uri: string
  /** The revision of the host's repository that it was written from. */
  rev: string
  /** Of the event then, in no language. */
  from: Digests
  /** Of what was written. */
  as: Digests
  sealed?: true
  /** It is there for an answer that only the Worker holds. */
  discreet?: true
  /** The connection that takes changes to it back. Other devices leave those for it. */
  keeper?: string
}

/** What is written to a provider. */
export interface CopyDraft extends CopyContent {
  /** Google hides what it calls cancelled, so an event that is called off says so in its name and frees its time. */
  isFree: boolean
  stamp: Stamp
}

export interface Copy {
  id: string
  etag: string
  createdAt?: number
  stamp: Stamp
  /** How it reads, if someone has changed it there. */
  edited?: CopyContent
  /** That change has been queued here. */
  isTaken?: true
}

/** Providers respace a text, and turn it into HTML and back. Twice, since what is text here is escaped there. */
const wordsOf = (text: string) => htmlAsText(htmlAsText(text)).replace(/\s/g, '')

export function digestsOf({ name, startsAt, endsAt, allDay, location, description }: CopyContent): Digests {
  const minutes = [startsAt, endsAt].map((instant) => Math.floor(instant / 60_000))
  const [a = '', b = '', c = ''] = [name, location, description].map((text) => wideHashOf(wordsOf(text)))
  return { name: a, time: wideHashOf([...minutes, allDay].join()), place: b, description: c }
}

export const differing = (a: Digests, b: Digests): CopyField[] => COPY_FIELDS.filter((field) => a[field] !== b[field])

export const isCutShort = ({ description = '' }: CalendarEvent): boolean => description.length > LIMITS.description

/** Undefined if the event has no date. */
export function contentOf(
  uri: string,
  event: CalendarEvent,
  origin: string,
  labels: StatusLabels,
): CopyContent | undefined {
  const description = isCutShort(event) ? `${textOf(event.description, LIMITS.description)}…` : event.description
  const exported = exportedEvent(uri, { ...event, description }, origin, 0)
  if (!exported) return undefined
  const { startsAt, allDay, location } = exported
  return {
    name: textOf((isCalledOff(event.status) ? labels[event.status] : '') + event.name, LIMITS.line) ?? '',
    startsAt,
    endsAt: endOf(exported) ?? startsAt,
    allDay,
    timezone: event.timezone,
    location: textOf(location, LIMITS.line) ?? '',
    description: exported.description ?? '',
  }
}

/** Devices that differ only in their language or the app's address must agree that a copy is current. */
export function sourceDigests(uri: string, event: CalendarEvent): Digests | undefined {
  const content = contentOf(uri, event, '', { cancelled: 'cancelled', postponed: 'postponed' })
  return content && digestsOf(content)
}

function readDigests(value: unknown): Digests {
  const [name = '', time = '', place = '', description = ''] = COPY_FIELDS.map((field) =>
    textOf(objectOf(value)[field]),
  )
  return { name, time, place, description }
}

export function readStamp(text: string | null | undefined): Stamp | undefined {
  const written = objectOf(parseJson(text ?? ''))
  const [account, uri, rev = '', keeper] = [written.account, written.uri, written.rev, written.keeper].map((value) =>
    textOf(value),
  )
  if (!account || !uri) return undefined
  const [sealed, discreet] = [written.sealed, written.discreet].map((flag) => flag === true || undefined)
  return compact({
    account,
    uri,
    rev,
    from: readDigests(written.from),
    as: readDigests(written.as),
    sealed,
    discreet,
    keeper,
  })
}

/** An entry as a provider has it. One with no stamp is not Muster's. */
export interface FoundCopy extends Pick<Copy, 'id' | 'etag' | 'createdAt'> {
  stamp?: Stamp
  content: CopyContent
}

/** Undefined unless it is one of this account's. */
export function copyOf({ stamp, content, ...identity }: FoundCopy, account: string): Copy | undefined {
  if (stamp?.account !== account) return undefined
  return compact({ ...identity, stamp, edited: differing(stamp.as, digestsOf(content)).length ? content : undefined })
}

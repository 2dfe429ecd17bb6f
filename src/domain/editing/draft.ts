import type { Point } from '../../lib/geo/sphere.ts'
import { type JsonObject, objectOf } from '../../lib/json.ts'
import { type WallTimes, wallTimesOf } from '../../lib/time/wall-times.ts'
import { type Question, readQuestions } from '../admission/questions.ts'
import { type Entry, isServerIssuer, readTerms } from '../admission/terms.ts'
import { readIssuers } from '../attest/authority.ts'
import type { CalendarEvent, Mode, Status } from '../event/event.ts'
import { type CoHost, readCoHosts } from '../event/permissions.ts'
import { countryCode } from '../place/countries.ts'
import type { Place } from '../place/place.ts'
import { coverEntry } from '../records/pictures.ts'
import { type Audience, sealOf } from '../sealed/seal.ts'
import type { Repeat } from '../series/repeat.ts'

export interface PlaceDraft {
  name: string
  street: string
  locality: string
  region: string
  postalCode: string
  /** An ISO 3166 code. */
  country: string
  point?: Point
}

export interface CoverDraft {
  /** A blob reference, as JSON. */
  content: JsonObject
  aspectRatio?: JsonObject
  alt: string
}

/** Its options are one to a line. */
export type QuestionDraft = Omit<Question, 'options'> & { options: string }

/** A draft that the first release stored has `approval`, and none of the other optional fields. */
export interface AdmissionDraft {
  /** Absent while the event sets no terms. */
  entry?: Entry
  approval?: boolean
  capacity: string
  waitlist: boolean
  /** The server may confirm a free event's guests. */
  byServer?: boolean
  friends?: number
  questions?: QuestionDraft[]
}

/** What the editor's fields hold. It is plain data, so that it can be stored as it is typed. */
export interface EventDraft {
  name: string
  description: string
  when: WallTimes
  repeat?: Repeat
  mode: Mode
  status: Status
  place: PlaceDraft
  joinLink: string
  links: { uri: string; name: string }[]
  /** Separated by commas. */
  tags: string
  cover?: CoverDraft
  listed: boolean
  sealed?: Audience
  rsvpExpected: boolean
  admission: AdmissionDraft
  hosts?: CoHost[]
  /** DIDs, separated by spaces or commas. */
  issuers: string
}

export type DraftField =
  | 'name'
  | 'description'
  | 'start'
  | 'end'
  | 'timezone'
  | 'interval'
  | 'until'
  | 'count'
  | 'country'
  | 'joinLink'
  | 'links'
  | 'tags'
  | 'entry'
  | 'capacity'
  | `question ${string}`
  | `options ${string}`
  | 'issuers'

export interface DraftProblem {
  field: DraftField
  reason:
    | 'required'
    | 'tooLong'
    | 'tooMany'
    | 'incomplete'
    | 'skipped'
    | 'beforeStart'
    | 'unknownZone'
    | 'notALink'
    | 'notACount'
    | 'outOfRange'
    | 'beforeFirst'
    | 'notAnAccount'
    | 'tooFew'
    | 'needsPublic'
}

export function placeDraft(place: Place = {}): PlaceDraft {
  const { name = '', street = '', locality = '', region = '', postalCode = '', point } = place
  return { name, street, locality, region, postalCode, country: countryCode(place.country) ?? '', point }
}

function admissionDraft(record: JsonObject): AdmissionDraft {
  const { entry, capacity, waitlist, friends } = readTerms(record) ?? {}
  return {
    entry,
    capacity: String(capacity ?? ''),
    waitlist: capacity === undefined || !!waitlist,
    byServer: entry !== 'free' || !!sealOf(record) || readIssuers(record).some(isServerIssuer),
    friends,
    questions: readQuestions(record).map((question) => ({ ...question, options: question.options.join('\n') })),
  }
}

/** An event with no terms shows as free, and becomes so when any of them is changed. */
export const entryOf = ({ admission: { entry, approval }, issuers }: EventDraft): Entry =>
  entry ?? (approval ? 'approval' : issuers.split(/[\s,]+/).some(isServerIssuer) ? 'ticket' : 'free')

export function blankDraft(timezone: string): EventDraft {
  return {
    name: '',
    description: '',
    when: wallTimesOf({}, timezone),
    mode: 'inperson',
    status: 'scheduled',
    place: placeDraft(),
    joinLink: '',
    links: [],
    tags: '',
    listed: true,
    rsvpExpected: true,
    admission: admissionDraft({}),
    issuers: '',
  }
}

export function draftOf(record: JsonObject, event: CalendarEvent, viewerZone: string): EventDraft {
  const cover = coverEntry(record)
  return {
    name: event.name,
    description: event.description ?? '',
    when: wallTimesOf(event, viewerZone),
    mode: event.mode,
    status: event.status,
    place: placeDraft(event.place),
    joinLink: event.joinLink ?? '',
    links: event.links.map(({ uri, name = '' }) => ({ uri, name })),
    tags: event.tags.join(', '),
    cover: cover && {
      content: objectOf(cover.content),
      aspectRatio: cover.aspect_ratio ? objectOf(cover.aspect_ratio) : undefined,
      alt: (event.cover ?? event.sealedCover)?.alt ?? '',
    },
    listed: event.listed,
    sealed: event.sealed,
    rsvpExpected: event.rsvpExpected,
    admission: admissionDraft(record),
    hosts: readCoHosts(record),
    issuers: readIssuers(record).join(' '),
  }
}

/** One person's edit: only what differs between the two is written. */
export interface Edit {
  before: EventDraft
  after: EventDraft
}

/** Fields to set on a record, where undefined clears one, and what stands in the way. */
export interface Patch {
  fields?: JsonObject
  problems?: DraftProblem[]
}

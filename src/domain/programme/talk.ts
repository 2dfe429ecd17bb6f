// A conference and its talks, in atmo.rsvp's shapes. Each talk is an event of its own.
import { compact, type JsonObject, objectOf, sameJson, textOf } from '../../lib/json.ts'
import { readInstant, writeInstant } from '../../lib/time/instants.ts'
import { inCurrentShape } from '../editing/current-shape.ts'
import { blankEvent } from '../editing/write-event.ts'
import { readEvent } from '../event/event.ts'
import { unlabelledName } from '../event/extensions.ts'
import { readSpeakers, type Speaker } from './speakers.ts'

export const TALK_TYPES = ['talk', 'presentation', 'workshop', 'lightning-talk', 'panel'] as const
export type TalkType = (typeof TALK_TYPES)[number]

/** When it is written over an earlier version, what is absent stays as it was and what is empty is cleared. */
export interface Talk {
  name: string
  startsAt: number
  endsAt?: number
  room?: string
  type?: TalkType
  speakers?: Speaker[]
  description?: string
  /** What the file that it came from knows it by. */
  sourceId?: string
}

export interface ListedTalk extends Talk {
  uri: string
}

/** Undefined if it has no start. */
export function readTalk(uri: string, record: JsonObject | undefined): ListedTalk | undefined {
  const { name = '', startsAt, endsAt, room, description } = readEvent(record) ?? {}
  if (startsAt === undefined) return undefined
  const data = objectOf(record?.additionalData)
  const [type, sourceId] = [TALK_TYPES.find((known) => known === data.type), textOf(data.sourceId)]
  return compact({ uri, name, startsAt, endsAt, room, description, type, sourceId, speakers: readSpeakers(record) })
}

export interface TalkContext {
  conferenceUri: string
  zone: string
  createdWith: string
  now: number
}

/** Unlisted, so that Discover and the host's profile show the conference and not its every talk. */
export const blankTalk = ({ conferenceUri: uri, zone, createdWith, now }: TalkContext): JsonObject => ({
  ...blankEvent(now, createdWith),
  timezone: zone,
  preferences: { showInDiscovery: false },
  additionalData: { type: 'talk', parentEvent: { uri } },
})

/** Touches only what differs, so that writing the same talk again changes nothing. */
export function writeTalk(base: JsonObject, talk: Talk): JsonObject {
  const before = readTalk('', base)
  const length = before?.endsAt === undefined ? undefined : before.endsAt - before.startsAt
  const time = (written: unknown, instant: number | undefined) =>
    instant === undefined || instant === readInstant(written) ? written : writeInstant(instant)
  const label = unlabelledName(base) === base.name ? '' : String(base.statusLabel)
  const { room, type, speakers, description, sourceId } = talk
  return inCurrentShape({
    ...base,
    name: label + talk.name,
    startsAt: time(base.startsAt, talk.startsAt),
    endsAt: time(base.endsAt, talk.endsAt ?? (length === undefined ? undefined : talk.startsAt + length)),
    ...(description !== undefined && description !== (before?.description ?? '') && { description, facets: undefined }),
    additionalData: compact({
      ...objectOf(base.additionalData),
      ...compact({ type, sourceId }),
      ...(room !== undefined && { room: room || undefined }),
      ...(speakers && !sameJson(speakers, before?.speakers) && { speakers }),
    }),
  })
}

export const writeConference = (base: JsonObject, rooms: string[]): JsonObject =>
  inCurrentShape({ ...base, additionalData: { ...objectOf(base.additionalData), type: 'conference', rooms } })

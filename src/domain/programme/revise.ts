// Laying a file's talks over those that a conference has. A talk that keeps its record keeps those who picked it.
import { sameJson } from '../../lib/json.ts'
import { fold } from '../../lib/text/fold.ts'
import { dayIn } from '../../lib/time/zones.ts'
import { isSameSpeaker } from './speakers.ts'
import { type ListedTalk, readTalk, type Talk, writeTalk } from './talk.ts'

export interface Revision {
  /** Each as it is to be written, with the talk that it replaces. */
  talks: { talk: Talk; earlier?: ListedTalk; isChanged: boolean }[]
  /** Those that the file does not have. */
  missing: ListedTalk[]
}

const plain = (text = '') => fold(text).replace(/\s+/g, ' ')

/** Ways to tell that two are one talk, the surest first. The last finds one that was only renamed. */
const keysIn = (zone: string): ((talk: Talk) => unknown[] | undefined)[] => [
  ({ sourceId, startsAt }) => (sourceId ? [sourceId, startsAt] : undefined),
  ({ sourceId }) => (sourceId ? [sourceId] : undefined),
  ({ name, startsAt, room }) => [plain(name), startsAt, plain(room)],
  ({ name, startsAt }) => [plain(name), startsAt],
  ({ name, startsAt, room }) => [plain(name), dayIn(startsAt, zone), plain(room)],
  ({ name, startsAt }) => [plain(name), dayIn(startsAt, zone)],
  ({ name }) => [plain(name)],
  ({ startsAt, room, speakers }) =>
    speakers?.length ? [startsAt, plain(room), speakers.map(({ name }) => plain(name))] : undefined,
]

function match(incoming: Talk[], existing: ListedTalk[], zone: string): Map<Talk, ListedTalk> {
  const matches = new Map<Talk, ListedTalk>()
  for (const keyOf of keysIn(zone)) {
    const taken = new Set(matches.values())
    const free = Map.groupBy(
      existing.filter((each) => !taken.has(each)),
      (each) => JSON.stringify(keyOf(each)),
    )
    for (const talk of incoming) {
      const earlier = !matches.has(talk) && keyOf(talk) && free.get(JSON.stringify(keyOf(talk)))?.shift()
      if (earlier) matches.set(talk, earlier)
    }
  }
  return matches
}

/** A speaker who was linked by hand stays linked, though the file has only their name. */
const withLinks = (talk: Talk, earlier: Talk | undefined): Talk => ({
  ...talk,
  speakers: talk.speakers?.map((speaker) => {
    const id = speaker.id ?? earlier?.speakers?.find((each) => isSameSpeaker(each, speaker))?.id
    return id ? { ...speaker, id } : speaker
  }),
})

/** One spelling for each room: the conference's own, or else the file's first. */
function inKnownRooms(talks: Talk[], rooms: string[]): Talk[] {
  const spellings = new Map(
    [...rooms, ...talks.flatMap(({ room }) => room ?? [])].toReversed().map((room) => [plain(room), room]),
  )
  return talks.map((talk) => ({ ...talk, room: talk.room && spellings.get(plain(talk.room)) }))
}

function changes(earlier: ListedTalk, talk: Talk): boolean {
  const record = writeTalk({}, earlier)
  return !sameJson(readTalk('', record), readTalk('', writeTalk(record, talk)))
}

export function revise(existing: ListedTalk[], rooms: string[], file: Talk[], zone: string): Revision {
  const inOrder = <Item extends Talk>(talks: Item[]) => talks.toSorted((a, b) => a.startsAt - b.startsAt)
  const incoming = inKnownRooms(file, rooms)
  const matches = match(inOrder(incoming), inOrder(existing), zone)
  const kept = new Set(matches.values())
  return {
    talks: incoming.map((read) => {
      const earlier = matches.get(read)
      const talk = withLinks(read, earlier)
      return { talk, earlier, isChanged: !earlier || changes(earlier, talk) }
    }),
    missing: existing.filter((talk) => !kept.has(talk)),
  }
}

// An event's key gives an endless row of tags, and each sealed answer or note bears one that is free. To anyone without
// the key they are noise, and no two are alike. With it, the index can be asked for just this event's records.
import { tagger } from './cipher.ts'

const WINDOW = 128
/** A writer moves on to the next window at this many, so that two who write at once seldom take the same tag. */
const FULL_AT = 48
/** Enough for 19,000 records. */
const MAX_WINDOWS = 400

/** Gives the records that bear any of the tags. */
export type TagLookUp<Found> = (tags: string[]) => Promise<Found[]>

export interface TagWindow<Found> {
  tags: string[]
  found: Found[]
}

/** The event's windows of tags with what bears them, up to the first that is empty. */
export async function readWindows<Found extends { tag: string }>(
  answerKey: string,
  eventUri: string,
  lookUp: TagLookUp<Found>,
): Promise<TagWindow<Found>[]> {
  const tag = await tagger(answerKey)
  const windows: TagWindow<Found>[] = []
  while (windows.length < MAX_WINDOWS && windows.every(({ found }) => found.length)) {
    // Two at a time, so that most events take one request.
    const first = windows.length * WINDOW
    const both = await Promise.all(Array.from({ length: 2 * WINDOW }, (_, i) => tag(['slot', eventUri, first + i])))
    const found = await lookUp(both)
    for (const tags of [both.slice(0, WINDOW), both.slice(WINDOW)])
      windows.push({ tags, found: found.filter((each) => tags.includes(each.tag)) })
  }
  return windows
}

/** The tag that the record at `uri` has already, or else any that is free in the first window with room. */
export function tagFor(uri: string, windows: TagWindow<{ tag: string; uri: string }>[]): string | undefined {
  const own = windows.flatMap(({ found }) => found).find((each) => each.uri === uri)
  const { tags = [], found = [] } = windows.find((window) => window.found.length < FULL_AT) ?? {}
  const free = tags.filter((tag) => !found.some((each) => each.tag === tag))
  const [random = 0] = crypto.getRandomValues(new Uint32Array(1))
  return own?.tag ?? free[random % free.length]
}

// atmo.rsvp keeps an event's comments as the replies to a Bluesky post, which the event names in `bskyPostRef`.
import { arrayOf, compact, type JsonObject, objectOf, objectsOf, textOf } from '../../lib/json.ts'
import { readInstant, writeInstant } from '../../lib/time/instants.ts'
import { can, type HostedEvent } from '../event/permissions.ts'
import { POST } from '../records/nsids.ts'
import { coverEntry } from '../records/pictures.ts'
import type { Person } from '../records/profile.ts'
import { addressOf, referencedUri, repoOf } from '../records/uris.ts'
import { sealOf } from '../sealed/seal.ts'

export const MAX_POST = 300
const MAX_THUMB_BYTES = 1_000_000

/** The post whose replies are to show on an event. Anyone's post could be named, so only a host's counts. */
export function postOf(record: JsonObject | undefined, event: HostedEvent): string | undefined {
  const uri = referencedUri(record?.bskyPostRef, (collection) => collection === POST)
  const isShown = objectOf(record?.bskyPostRef).showComments === true && !sealOf(record)
  return uri && isShown && can(repoOf(uri), 'announce', event) ? uri : undefined
}

export const postLink = (uri: string): string => `https://bsky.app/profile/${repoOf(uri)}/post/${addressOf(uri).rkey}`

export interface PostDraft {
  text: string
  facets: JsonObject[]
  card: { uri: string; title: string; description: string }
}

/** A post with the event as its link card. The cover is in the repository already, so it is only referred to. */
export function writePost({ text, facets, card }: PostDraft, event: JsonObject, now: number): JsonObject {
  const cover = objectOf(coverEntry(event)?.content)
  const thumb = cover.$type === 'blob' && Number(cover.size) <= MAX_THUMB_BYTES && !event.labels ? cover : undefined
  return compact({
    $type: POST,
    text: text.trim(),
    facets: facets.length ? facets : undefined,
    embed: { $type: 'app.bsky.embed.external', external: compact({ ...card, thumb }) },
    createdAt: writeInstant(now),
  })
}

export interface BlueskyReply {
  uri: string
  author: Pick<Person, 'did' | 'handle' | 'displayName'>
  text: string
  facets: JsonObject[]
  at: number
  /** Who wrote the replies above it, up to the post. It is not shown without them. */
  under: string[]
}

const MAX_REPLIES = 200
/** The thread is fetched with no sign-in, so whoever has asked not to be shown that way is left out too. */
const WITHHELD = new Set<unknown>(['!hide', '!takedown', '!warn', '!no-unauthenticated', 'porn', 'sexual', 'spam'])

function repliesUnder(node: JsonObject, hidden: unknown[], under: string[]): BlueskyReply[] {
  return objectsOf(node.replies)
    .flatMap((reply) => {
      const { uri: written, author, record, labels, indexedAt } = objectOf(reply.post)
      const uri = referencedUri(written, (collection) => collection === POST)
      const { handle, displayName, labels: theirs } = objectOf(author)
      const isWithheld = [...objectsOf(labels), ...objectsOf(theirs)].some(({ val }) => WITHHELD.has(val))
      if (!uri || isWithheld || hidden.includes(uri)) return []
      const { text, facets } = objectOf(record)
      const shown = {
        uri,
        author: { did: repoOf(uri), handle: textOf(handle, 253), displayName: textOf(displayName, 128) },
        text: typeof text === 'string' ? text.slice(0, 10 * MAX_POST) : '',
        facets: objectsOf(facets),
        at: readInstant(indexedAt) ?? 0,
        under,
      }
      return { reply, shown }
    })
    .toSorted((a, b) => a.shown.at - b.shown.at)
    .flatMap(({ reply, shown }) => [shown, ...repliesUnder(reply, hidden, [...under, shown.author.did])])
}

/** The replies in an answer of `getPostThread`, in reading order. An AppView leaves it to us to drop those that the host has hidden. */
export function readReplies(answer: unknown): BlueskyReply[] {
  const { thread, threadgate = objectOf(objectOf(thread).post).threadgate } = objectOf(answer)
  const hidden = arrayOf(objectOf(objectOf(threadgate).record).hiddenReplies)
  return repliesUnder(objectOf(thread), hidden, []).slice(0, MAX_REPLIES)
}

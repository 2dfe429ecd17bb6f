import { getNotes, type NotesPage } from '../../atproto/api/notes-api.ts'
import { getReplies } from '../../atproto/social/app-view.ts'
import { writtenAt } from '../../domain/note/note.ts'
import { readInstant } from '../../lib/time/instants.ts'
import type { LiveRow } from '../../store/engine/records.ts'
import { applyNotes } from '../../store/note/apply-notes.ts'
import { storeReplies } from '../../store/note/bluesky.ts'
import { rememberPeople } from '../../store/people/remember-people.ts'
import { Network } from '../network.ts'

export const NOTES_PER_PAGE = 50

/** Fetches a page of a public event's notes, or of one author's on it. A sealed event's come with its answers. */
export async function refreshNotes(
  network: Network,
  eventUri: string,
  asked: { cursor?: string; author?: string } = {},
): Promise<NotesPage> {
  const { store, index } = network
  const askedAt = network.now()
  const page = await getNotes(index, { eventUri, limit: NOTES_PER_PAGE, ...asked })
  const since = readInstant(page.since) ?? -Infinity
  // Only the first page says where its stretch of time ends.
  const wouldBeListed = (row: LiveRow) =>
    !asked.cursor && !asked.author && writtenAt(row) > since && !page.crowded.includes(row.did)
  await store.write(['records', 'people'], async () => {
    await applyNotes(store, eventUri, page.notes, askedAt, { wouldBeListed })
    await rememberPeople(store, page.people)
  })
  return page
}

/** Fetches the replies to an event's post on Bluesky. */
export async function refreshReplies(network: Network, uri: string): Promise<void> {
  const { appViewUrl } = await network.config()
  if (!appViewUrl) return
  const replies = await getReplies({ origin: appViewUrl, fetch: network.index.fetch }, uri)
  await storeReplies(network.store, { uri, replies, fetchedAt: network.now() })
}
